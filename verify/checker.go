package verify

import (
	"math/big"
	"slices"

	"hdlgen/gen/code"
	"hdlgen/internal/core"
	"hdlgen/internal/stimulus"
	"hdlgen/verify/model"
)

type lockingJob interface {
	LocksOn() (s code.Sequence, countWidth, bitsWidth int)
	CountsIn() (errors, bits string)
}

func init() {
	serve(func(job lockingJob, face core.Interface) reference {
		c := checkerReference{line: line{width: face.In.Width()}}
		c.sequence, c.errors.Width, c.bits.Width = job.LocksOn()
		c.errors.Name, c.bits.Name = job.CountsIn()
		return c
	})
}

type checkerReference struct {
	line
	errors, bits stimulus.Register // that hold the counts; only a monitor has any width for the second
}

func (c checkerReference) isMonitor() bool { return c.bits.Width > 0 }

func allOnes(width int) uint64 { return ^uint64(0) >> (64 - width) }

// checkerScript drives a checker, and follows it with the model.
type checkerScript struct {
	*maker
	checkerReference
	checker *model.Checker
	source  *model.Scrambler // of the line
	rules   code.LockRules   // only steer the choice of inputs
	gaps    bool             // there are clocks with no beat
	clear   bool             // a monitor's Clear is high in the next clock
}

func (c checkerReference) start(m *maker) *checkerScript {
	face := m.Interface
	m.script(append(face.All(core.In, core.Valid, core.Data), face.All(core.Neither, core.Clear)...),
		face.All(core.Out, core.Status))
	s := &checkerScript{maker: m, checkerReference: c, rules: c.sequence.LockRules(c.width)}
	s.source = model.NewScrambler(c.sequence)
	s.restart()
	return s
}

func (s *checkerScript) restart() {
	s.reset()
	s.checker = model.NewChecker(s.sequence, s.width, s.errors.Width)
	s.checker.SetLatency(s.latency)
	if s.isMonitor() {
		s.checker.Monitor = &model.Monitor{MostBits: allOnes(s.bits.Width)}
	}
}

// inputs returns those of a clock with a beat of the line, or with junk if that is nil.
func (s *checkerScript) inputs(beat model.Bits) []*big.Int {
	data := beat
	if beat == nil {
		data = s.random(s.width)
	}
	in := []*big.Int{truth(beat != nil), core.OnPort(s.Interface.In, data).Int()}
	if s.isMonitor() {
		in = append(in, truth(s.clear))
	}
	return in
}

func (s *checkerScript) outputs() []*big.Int {
	c := s.checker
	out := []*big.Int{truth(c.Locked), new(big.Int).SetUint64(c.Errors)}
	if s.isMonitor() {
		out = append(out, new(big.Int).SetUint64(c.Monitor.Bits), truth(c.Locked && c.Monitor.Inverted))
	}
	return out
}

func (s *checkerScript) clock(beat model.Bits) {
	c := s.checker
	s.step(s.inputs(beat), s.outputs()...)
	c.Clock(beat)
	if s.clear {
		c.Errors, c.Monitor.Bits, s.clear = 0, 0, false
	}
}

func (c checkerReference) run(m *maker, data Data) (presenter, error) {
	if err := data.beats(c.width, "beats"); err != nil {
		return nil, err
	}
	s := c.start(m)
	for beat := range slices.Chunk(c.inOrder(data, data.bits), c.width) {
		s.clock(beat)
	}
	for range s.latency {
		s.clock(nil)
	}
	return func(rows [][]*big.Int) []result { return m.statuses(data, rows[len(rows)-1]) }, nil
}
