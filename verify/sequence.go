package verify

import (
	"fmt"
	"math/big"
	"slices"

	"hdlgen/internal/stimulus"
	"hdlgen/verify/model"
)

// lfsrScript drives an lfsr, and follows its state.
type lfsrScript struct {
	*maker
	state model.Bits
}

func newLFSRScript(m *maker) *lfsrScript {
	m.script([]stimulus.Port{bit("in_valid"), bus("in_data", m.Spec.Width)}, []stimulus.Port{bus("out_state", m.Poly.Degree()), bit("out_nonzero")})
	s := &lfsrScript{maker: m}
	s.restart()
	return s
}

func (s *lfsrScript) restart() {
	s.reset()
	s.state = model.FromPoly(s.Init, s.Poly.Degree())
}

func (s *lfsrScript) after(data model.Bits) model.Bits {
	return model.LFSR(s.Poly, s.Spec.Form == "galois", s.state, data)
}

func (s *lfsrScript) clock(valid bool, data model.Bits) {
	s.step([]*big.Int{truth(valid), data.Int()}, s.state.Int(), truth(s.state.Weight() > 0))
	if valid {
		s.state = s.after(data)
	}
}

// steer sends random bits, and then those that leave the register in a given state.
func (s *lfsrScript) steer(target model.Bits) {
	r, w := len(target), s.Spec.Width
	data := slices.Concat(s.random(beatsOf(r, w)*w-r), zeros(r))
	tail, now := data[len(data)-r:], s.after(data[:len(data)-r])
	if s.Spec.Form == "galois" {
		copy(tail, s.after(data).Xor(target))
	} else {
		for i := range tail {
			tail[i] = model.LFSR(s.Poly, false, now, zeros(1))[r-1] ^ target[i]
			now = model.LFSR(s.Poly, false, now, tail[i:i+1])
		}
	}
	for beat := range slices.Chunk(data, w) {
		s.clock(true, beat)
	}
}

func testLFSR(m *maker) {
	s := newLFSRScript(m)
	r, w := m.Poly.Degree(), m.Spec.Width
	budget := min(m.clocks(r*w/2+r), 3000*m.effort)
	m.coverage = "sampled: seeded random input, and input that leads to the zero state"
	if r+w < 20 && (beatsOf(r, w)+1)<<(r+w) <= budget {
		for _, both := range everyPattern(r+w, r+w) {
			s.steer(both[:r])
			s.clock(true, both[r:])
		}
		m.coverage = fmt.Sprintf("exhaustive: all %d pairs of state and input", 1<<(r+w))
	}
	for i := range max(100, min(budget/2, 600*m.effort)) {
		s.clock(!m.chance(4), m.random(w))
		if i == 10 || i == 40 {
			s.steer(zeros(r))
			s.steer(m.scatter(r, 1, 0, r))
		} else if i%90 == 60 {
			s.restart()
		}
	}
	m.coverage += "; junk while valid is low, and resets"
}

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
	count := max(32, beatsOf(3*r, w), min(m.clocks(w*(4+r/8))/4, 1000*m.effort))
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

// checkerScript drives a checker, and follows it with the model.
type checkerScript struct {
	*maker
	checker *model.Checker
}

func newCheckerScript(m *maker) *checkerScript {
	m.script([]stimulus.Port{bit("in_valid"), bus("in_data", m.Spec.Width)}, []stimulus.Port{bit("out_locked"), bus("out_errors", m.Spec.CountWidth)})
	s := &checkerScript{maker: m}
	s.restart()
	return s
}

func (s *checkerScript) restart() {
	s.reset()
	s.checker = model.NewChecker(*s.Sequence, s.Spec.Width, s.Spec.CountWidth)
}

// clock adds a clock with a beat of the line, or with junk if that is nil.
func (s *checkerScript) clock(beat model.Bits) {
	data := beat
	if beat == nil {
		data = s.random(s.Spec.Width)
	}
	s.step([]*big.Int{truth(beat != nil), s.onPort(data)}, truth(s.checker.Locked), new(big.Int).SetUint64(s.checker.Errors))
	s.checker.Clock(beat)
}

func testChecker(m *maker) {
	s, w := newCheckerScript(m), m.Spec.Width
	rules, source := m.Sequence.LockRules(w), model.NewScrambler(*m.Sequence)
	locking, window := (2*(rules.Seed+4)+rules.Confirm+4)*w, rules.Window*w
	for round := range 2 * m.effort {
		line := func(bits model.Bits) {
			for beat := range slices.Chunk(bits, w) {
				for round%2 == 1 && m.chance(4) {
					s.clock(nil)
				}
				s.clock(beat)
			}
		}
		wrong := func(size, errors int) { line(source.Scramble(m.scatter(size, errors, 0, size))) }
		line(slices.Concat(zeros(locking), ones(locking), m.random(locking)))
		wrong(locking, 0)
		for _, errors := range []int{1, 3, rules.Loss / 2, rules.Loss / 2, rules.Loss / 2, 0, rules.Loss - 1, 0, rules.Loss, rules.Loss, 2 * rules.Loss} {
			wrong(window, errors)
		}
		for range 3 {
			wrong(locking, 1)
		}
		wrong(locking, 0)
		line(source.Scramble(ones(2 * window)))
		wrong(locking, 0)
		source.Scramble(zeros(1)) // the line slips by a bit
		wrong(2*window+locking, 0)
		line(zeros(3 * window))
		wrong(locking, 0)
		wrong(window, 2)
		s.restart()
	}
	m.coverage = "sampled: stuck, noisy, clean and slipping lines, with single errors and error rates around the limit; gaps with junk, and resets"
}
