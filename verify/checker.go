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
	CountsIn() string
}

func init() {
	serve(func(job lockingJob, face core.Interface) reference {
		sequence, countWidth := job.LocksOn()
		return checkerReference{line{sequence, face.In.Width()}, countWidth, job.CountsIn()}
	})
}

type checkerReference struct {
	line
	countWidth int
	register   string // that holds the count
}

// checkerScript drives a checker, and follows it with the model.
type checkerScript struct {
	*maker
	checkerReference
	checker *model.Checker
	source  *model.Scrambler // of the line
	rules   code.LockRules   // only steer the choice of inputs
	gaps    bool             // there are clocks with no beat
}

func (c checkerReference) start(m *maker) *checkerScript {
	m.script(m.Interface.All(core.In, core.Valid, core.Data), m.Interface.All(core.Out, core.Status))
	s := &checkerScript{maker: m, checkerReference: c, rules: c.sequence.LockRules(c.width)}
	s.source = model.NewScrambler(c.sequence)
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
	in := []*big.Int{truth(beat != nil), onPort(s.Interface.In, data).Int()}
	s.step(in, truth(s.checker.Locked), new(big.Int).SetUint64(s.checker.Errors))
	s.checker.Clock(beat)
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
