package verify

import (
	"fmt"
	"slices"

	"hdlgen/gen/gf2"
	"hdlgen/internal/arith"
	"hdlgen/verify/model"
)

// checked returns a message of size bits that ends with its own CRC, if it has room for that.
func (s *crcScript) checked(size int) model.Bits {
	if size < s.crc.Width() {
		return s.random(size)
	}
	data := s.random(size - s.crc.Width())
	return slices.Concat(data, model.NewCRC(s.crc).Add(data).Trailer())
}

// nearly returns a message of size bits whose remainder differs from the residue by off.
func (s *crcScript) nearly(size int, off gf2.Poly) model.Bits {
	g := s.crc.Poly
	errors := model.FromPoly(off.Mul(gf2.PowerOfX(-g.Degree(), g)).Mod(g), size)
	message := s.checked(size).Xor(errors)
	good, near := model.NewCRC(s.crc).Add(message.Xor(errors)), model.NewCRC(s.crc).Add(message)
	s.require(good.Matches() && !near.Matches(), "only data that ends with its own CRC matches")
	s.require(good.Value().Xor(near.Value()).Weight() == off.Weight(), "a CRC is linear in its data")
	return message
}

// interrupt resets the core with results on their way, at each distance from the last of them.
func (s *crcScript) interrupt() {
	for wait := range len(s.due) + 1 {
		for range 2 {
			s.clock(s.random(s.width), s.packets)
		}
		s.clock(s.random(s.width), wait%2 == 0)
		for range wait / 2 * (wait % 2) {
			s.idle()
		}
		s.restart()
		for range wait % 3 {
			s.idle()
		}
		s.clock(s.random(s.width), s.packets)
		s.drain()
	}
}

func (c crcReference) test(m *maker) error {
	s := c.start(m)
	r := s.crc.Width()
	s.drain()
	shortest := arith.CeilDiv(r, s.unit) // that has room for a CRC
	lengths := s.width/s.unit + shortest + 2
	for units := 1; units <= lengths; units += 1 + units/64*min(1, s.unit/s.width) {
		s.send(s.checked(units*s.unit), false)
	}
	budget := m.clocks(r * s.width / 2)
	offs := slices.Concat(gf2.Identity(r).Rows, c.basis())
	near, about := direct(m, max(64, 5*budget/(arith.CeilDiv(r, s.width)+2)),
		scattered(m, "residues that are one bit off", len(offs), func(i int) model.Bits {
			return s.nearly((shortest+m.rng.IntN(s.width/s.unit))*s.unit, offs[i])
		}))
	for _, message := range near {
		s.send(message, false)
	}
	s.drain()
	s.interrupt()
	for end := min(budget, 1200*m.effort) + len(m.Script.Steps); len(m.Script.Steps) < end; {
		size := (1 + m.rng.IntN(2*lengths)) * s.unit
		if m.chance(2) {
			s.send(m.random(size), m.chance(2))
		} else {
			s.send(s.checked(size), m.chance(2))
		}
		if m.chance(12) {
			s.clock(m.random(s.width), false)
			s.restart()
			s.clock(m.random(s.width), s.packets)
		}
	}
	s.drain()
	m.coverage = fmt.Sprintf("sampled: %d clocks of seeded random messages, with and without their own CRC; %s; "+
		"gaps with junk, and resets with results on their way", len(m.Script.Steps), about)
	if s.packets {
		m.coverage += "; every tail length, back to back"
	}
	return nil
}
