package verify

import (
	"math/big"
	"slices"

	"hdlgen/internal/stimulus"
	"hdlgen/verify/model"
)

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
