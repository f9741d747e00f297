package verify

import (
	"fmt"
	"math/big"
	"slices"

	"hdlgen/internal/arith"
	"hdlgen/internal/stimulus"
	"hdlgen/verify/model"
)

// onPort returns a beat of a sequence, given in the order sent, as a port carries it.
func (m *maker) onPort(beat model.Bits) *big.Int {
	if m.Sequence.LSBFirst {
		beat = beat.Reversed()
	}
	return beat.Int()
}

// scramble opens the stream of a generator, scrambler or descrambler, with a case for each beat of data.
func (m *maker) scramble(data model.Bits) {
	w := m.Spec.Width
	s := &stimulus.Stream{Out: []stimulus.Field{dataField("out_data", w, 1)}, InBeats: 1, OutBeats: 1, Gapless: true}
	if m.Spec.Device != "prbs" {
		s.In = []stimulus.Field{dataField("in_data", w, 1)}
	}
	m.stream(s)
	end := model.NewScrambler(*m.Sequence)
	step := end.Scramble
	if m.Spec.Device == "descrambler" {
		step = end.Descramble
	}
	for beat := range slices.Chunk(data, w) {
		s.Cases = append(s.Cases, stimulus.Case{In: []*big.Int{m.onPort(beat)}[:len(s.In)], Out: []*big.Int{m.onPort(step(beat))}})
	}
}

func testScrambler(m *maker) {
	r, w := m.Poly.Degree(), m.Spec.Width
	// From all ones, a long register takes a while to look random.
	count := max(32, arith.CeilDiv(3*r, w), min(m.clocks(w*(4+r/8))/4, 1000*m.effort))
	data := m.random(count * w)
	if m.Spec.Device == "prbs" {
		data = zeros(count * w)
	}
	m.scramble(data)
	m.Stream.Runs = []stimulus.Run{
		{Count: count, Pace: stimulus.Full, Reset: true},
		{Count: count, Pace: stimulus.Random, Abort: 9, Reset: true},
		{Count: count, Pace: stimulus.Random, Reset: true},
		{Count: count, Pace: stimulus.Jammed, Abort: 6, Reset: true},
		{Count: count / 8, Pace: stimulus.SlowSink, Reset: true},
		{Count: count / 8, Pace: stimulus.SlowSource},
	}
	m.coverage = fmt.Sprintf("sampled: the first %d bits after reset; stalls, junk while valid is low, and resets in mid-stream", count*w)
}
