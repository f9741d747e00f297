package verify

import (
	"math/big"
	"slices"

	"hdlgen/gen/code"
	"hdlgen/internal/core"
	"hdlgen/verify/model"
)

type lockingJob interface {
	LocksOn() (s code.Sequence, countWidth int)
}

func init() {
	serve(func(job lockingJob, face core.Interface) reference {
		sequence, countWidth := job.LocksOn()
		return checkerReference{line{sequence, face.In.Width()}, countWidth}
	})
}

type checkerReference struct {
	line
	countWidth int
}

// checkerScript drives a checker, and follows it with the model.
type checkerScript struct {
	*maker
	checkerReference
	checker *model.Checker
}

func (c checkerReference) start(m *maker) *checkerScript {
	m.script(m.Interface.All(core.In, core.Valid, core.Data), m.Interface.All(core.Out, core.Status))
	s := &checkerScript{maker: m, checkerReference: c}
	s.restart()
	return s
}

func (s *checkerScript) restart() {
	s.reset()
	s.checker = model.NewChecker(s.sequence, s.width, s.countWidth)
}

// clock adds a clock with a beat of the line, or with junk if that is nil.
func (s *checkerScript) clock(beat model.Bits) {
	data := beat
	if beat == nil {
		data = s.random(s.width)
	}
	in := []*big.Int{truth(beat != nil), s.turned(data).Int()}
	s.step(in, truth(s.checker.Locked), new(big.Int).SetUint64(s.checker.Errors))
	s.checker.Clock(beat)
}

func (c checkerReference) test(m *maker) error {
	s, w := c.start(m), c.width
	rules, source := c.sequence.LockRules(w), model.NewScrambler(c.sequence)
	locking, window := (2*(rules.Seed+4)+rules.Confirm+4)*w, rules.Window*w
	for round := range 2 * m.effort {
		send := func(bits model.Bits) {
			for beat := range slices.Chunk(bits, w) {
				for round%2 == 1 && m.chance(4) {
					s.clock(nil)
				}
				s.clock(beat)
			}
		}
		wrong := func(size, errors int) { send(source.Scramble(m.scatter(size, errors, 0, size))) }
		send(slices.Concat(zeros(locking), ones(locking), m.random(locking)))
		wrong(locking, 0)
		half := rules.Loss / 2
		for _, errors := range []int{1, 3, half, half, half, 0, rules.Loss - 1,
			0, rules.Loss, rules.Loss, 2 * rules.Loss} {
			wrong(window, errors)
		}
		for range 3 {
			wrong(locking, 1)
		}
		wrong(locking, 0)
		send(source.Scramble(ones(2 * window)))
		wrong(locking, 0)
		source.Scramble(zeros(1)) // the line slips by a bit
		wrong(2*window+locking, 0)
		send(zeros(3 * window))
		wrong(locking, 0)
		wrong(window, 2)
		s.restart()
	}
	m.coverage = "sampled: stuck, noisy, clean and slipping lines, " +
		"with single errors and error rates around the limit; gaps with junk, and resets"
	return nil
}

func (c checkerReference) run(m *maker, data Data) (presenter, error) {
	if err := data.beats(c.width, "beats"); err != nil {
		return nil, err
	}
	s := c.start(m)
	for beat := range slices.Chunk(c.inOrder(data, data.bits), c.width) {
		s.clock(beat)
	}
	for range m.Interface.Latency.Clocks {
		s.clock(nil)
	}
	return func(rows [][]*big.Int) []result { return m.statuses(data, rows[len(rows)-1]) }, nil
}
