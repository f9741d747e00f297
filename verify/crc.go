package verify

import (
	"fmt"
	"math/big"
	"slices"

	"hdlgen/internal/arith"
	"hdlgen/internal/stimulus"
	"hdlgen/verify/model"
)

// crcScript drives a CRC core, and expects each result as many clocks later as the header says.
type crcScript struct {
	*maker
	width, unit int // the bits of a beat, and those that a packet's length is a multiple of
	running     model.CRC
	due         [][]*big.Int // the outputs of the coming clocks
}

func newCRCScript(m *maker) *crcScript {
	s := &crcScript{maker: m, width: m.Spec.Width, unit: m.Spec.Width}
	in := []stimulus.Port{bit("in_valid"), bus("in_data", s.width), bit("clear")}
	out := []stimulus.Port{bus("out_crc", m.CRC.Width()), bit("out_match")}
	if m.Spec.Packet {
		in[2], out = bit("in_last"), append(out, bit("out_valid"))
		if s.width%8 == 0 && s.width > 8 {
			in, s.unit = append(in, bus("in_keep", s.width/8)), 8
		}
	}
	m.script(in, out)
	s.restart()
	return s
}

func (s *crcScript) restart() {
	s.reset()
	s.running = model.NewCRC(*s.CRC)
	s.due = slices.Repeat([][]*big.Int{s.outputs(false)}, max(1, s.latency))
	if s.Spec.Pipeline && !s.Spec.Packet && !s.Async { // the reset takes two more clocks to reach the outputs
		copy(s.due, [][]*big.Int{{nil, nil}, {nil, nil}})
	}
}

func (s *crcScript) outputs(end bool) []*big.Int {
	switch {
	case !s.Spec.Packet:
		return []*big.Int{s.running.Value().Int(), truth(s.running.Matches())}
	case end:
		return []*big.Int{s.running.Value().Int(), truth(s.running.Matches()), truth(true)}
	}
	return []*big.Int{nil, nil, truth(false)}
}

// onBus returns a beat, given in the order in which its bits enter, as in_data carries it.
func (s *crcScript) onBus(beat model.Bits) *big.Int {
	size := 8
	if s.width%8 != 0 {
		size = s.width
	}
	lanes := slices.Collect(slices.Chunk(beat, size))
	for i := range lanes {
		if s.CRC.RefIn {
			lanes[i] = lanes[i].Reversed()
		}
	}
	if s.Spec.Lanes == "little" {
		slices.Reverse(lanes)
	}
	return slices.Concat(lanes...).Int()
}

// clock adds a clock. data is nil if in_valid is low; control is clear or in_last.
func (s *crcScript) clock(data model.Bits, control bool) {
	in := []*big.Int{truth(data != nil), s.onBus(slices.Concat(data, s.random(s.width-len(data)))), truth(control)}
	end := s.Spec.Packet && control && data != nil
	if s.unit != s.width {
		keep := s.random(s.width / 8)
		if end || data != nil && s.chance(2) {
			keep = solid(s.width/8, 0, len(data)/8)
		}
		if s.Spec.Lanes == "little" {
			keep = keep.Reversed()
		}
		in = append(in, keep.Int())
	}
	if s.running = s.running.Add(data); control && !s.Spec.Packet {
		s.running = model.NewCRC(*s.CRC)
	}
	s.due = append(s.due, s.outputs(end))
	s.step(in, s.due[0]...)
	if s.due = s.due[1:]; end {
		s.running = model.NewCRC(*s.CRC)
	}
}

func (s *crcScript) idle() { s.clock(nil, s.Spec.Packet && s.chance(2)) }

// send adds a message, with a clear before it or in_last on its end.
func (s *crcScript) send(message model.Bits, gaps bool) {
	if !s.Spec.Packet {
		var ignored model.Bits
		if gaps {
			ignored = s.random(s.width)
		}
		s.clock(ignored, true)
	}
	for len(message) > 0 {
		for gaps && s.chance(4) {
			s.idle()
		}
		size := min(s.width, len(message))
		s.clock(message[:size], s.Spec.Packet && size == len(message))
		message = message[size:]
	}
}

func (s *crcScript) drain() {
	for range s.due {
		s.idle()
	}
}

// checked returns a message of size bits that ends with its own CRC, if it has room for that.
func (s *crcScript) checked(size int) model.Bits {
	if size < s.CRC.Width() {
		return s.random(size)
	}
	data := s.random(size - s.CRC.Width())
	return slices.Concat(data, model.NewCRC(*s.CRC).Add(data).Trailer())
}

func testCRC(m *maker) {
	s := newCRCScript(m)
	r := m.CRC.Width()
	s.drain()
	lengths := s.width/s.unit + arith.CeilDiv(r, s.unit) + 2
	for units := 1; units <= lengths; units += 1 + units/64*min(1, s.unit/s.width) {
		s.send(s.checked(units*s.unit), false)
	}
	messages := lengths
	for budget := min(m.clocks(r*s.width/2), 1200*m.effort) + len(m.Script.Steps); len(m.Script.Steps) < budget; messages++ {
		size := (1 + m.rng.IntN(2*lengths)) * s.unit
		switch messages % 4 {
		case 0:
			s.send(m.random(size), m.chance(2))
		case 1:
			s.send(s.checked(size).Xor(m.scatter(size, 1, max(0, size-r), size)), m.chance(2))
		default:
			s.send(s.checked(size), m.chance(2))
		}
		if m.chance(12) {
			s.clock(m.random(s.width), false)
			s.restart()
			s.clock(m.random(s.width), m.Spec.Packet)
		}
	}
	s.drain()
	m.coverage = fmt.Sprintf("sampled: %d clocks of seeded random messages, with and without their own CRC; gaps with junk, and resets in mid-message", len(m.Script.Steps))
	if m.Spec.Packet {
		m.coverage += "; every tail length, back to back"
	}
}
