package verify

import (
	"math/big"
	"slices"

	"hdlgen/internal/core"
	"hdlgen/internal/stimulus"
)

// A block device with no ready takes a whole word in any clock, or has no clock at all. So the time of each answer
// is known, and its cases become a script.

func (m *maker) isUnstalled() bool { return !m.Interface.Has(core.Out, core.Ready) }

// wordScript sends cases, and expects each answer as many clocks later as the header says.
type wordScript struct {
	*maker
	outputs []stimulus.Field
	due     [][]*big.Int
}

// unstream takes the cases out of the stream, and starts a script in its place.
func (m *maker) unstream() (*wordScript, []stimulus.Case) {
	stream, face := m.Stream, m.Interface
	s := &wordScript{maker: m, outputs: stream.Valued()}
	m.Stream = nil
	m.script(append(portsOf(stream.In), face.All(core.In, core.Valid)...),
		append(portsOf(s.outputs), face.All(core.Out, core.Valid)...))
	m.Inputs = face.All(core.In, core.Valid, core.Data, core.Erased, core.Setting)
	m.Outputs = face.All(core.Out, core.Valid, core.Data, core.Status)
	s.restart()
	return s, stream.Cases
}

func portsOf(fields []stimulus.Field) (ports []core.Port) {
	for _, f := range fields {
		ports = append(ports, f.Port)
	}
	return ports
}

func (s *wordScript) restart() {
	if s.Interface.IsClocked() {
		s.reset()
		s.due = slices.Repeat([][]*big.Int{s.nothing()}, s.latency)
	}
}

// nothing returns the outputs of a clock that has no answer.
func (s *wordScript) nothing() []*big.Int {
	return append(make([]*big.Int, len(s.outputs)), truth(false))
}

func (s *wordScript) clock(in, out []*big.Int) {
	s.due = append(s.due, out)
	s.step(in, s.due[0]...)
	s.due = s.due[1:]
}

func (s *wordScript) send(c stimulus.Case) {
	out := openWhereLoose(c, s.outputs)
	if s.Interface.IsClocked() {
		s.clock(append(slices.Clip(c.In), truth(true)), append(out, truth(true)))
	} else {
		s.clock(c.In, out)
	}
}

// idle adds a clock with junk on the inputs.
func (s *wordScript) idle() {
	var in []*big.Int
	for _, p := range s.Script.In[:len(s.Script.In)-1] {
		in = append(in, s.random(p.Width).Int())
	}
	s.clock(append(in, truth(false)), s.nothing())
}

func (s *wordScript) drain() {
	for range s.latency {
		s.idle()
	}
}

// testUnstalled sends every case, and returns what else it does, for the report.
func (m *maker) testUnstalled() string {
	const resets = 24
	s, cases := m.unstream()
	isClocked := m.Interface.IsClocked()
	for i, c := range cases {
		for isClocked && i < samples && m.chance(4) {
			s.idle()
		}
		s.send(c)
	}
	if !isClocked {
		return ""
	}
	for i := range resets { // with every pattern of words on their way
		s.drain()
		for stage := range m.latency {
			if i>>stage&1 == 1 {
				s.send(cases[i%len(cases)])
			} else {
				s.idle()
			}
		}
		s.restart()
	}
	s.drain()
	return "; junk while valid is low, and resets with words on their way"
}

// runUnstalled sends the cases, and returns how many rows come before that of the first.
func (m *maker) runUnstalled() (skipped int) {
	s, cases := m.unstream()
	for _, c := range cases {
		s.send(c)
	}
	s.drain()
	return m.latency
}
