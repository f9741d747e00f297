package verify

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"

	"hdlgen/gen"
	"hdlgen/internal/arith"
	"hdlgen/internal/sheet"
	"hdlgen/internal/stimulus"
	"hdlgen/templates"
	"hdlgen/verify/model"
)

// maker makes the testbench of one design.
type maker struct {
	*gen.Plan
	*stimulus.Bench
	latency  int // as the header states it, or 0
	effort   int
	rng      *rand.Rand
	coverage string
}

// device is how one kind of design is tested: by a whole testbench, or on a user's data.
type device struct {
	test func(m *maker)
	run  func(m *maker, data Data) (trial, error)
}

func deviceOf(name string) device {
	switch name {
	case "lfsr":
		return device{testLFSR, runLFSR}
	case "crc":
		return device{testCRC, runCRC}
	case "prbs", "scrambler", "descrambler":
		return device{testScrambler, runScrambler}
	case "prbs-checker":
		return device{testChecker, runChecker}
	}
	return device{testBlocks, runBlocks}
}

func newMaker(t Target, o Options) *maker {
	s := t.Plan.Spec
	return &maker{
		Plan: t.Plan, latency: t.Latency, effort: max(1, o.Effort), rng: rand.New(rand.NewPCG(o.Seed, 1)),
		Bench: &stimulus.Bench{Module: s.Name, Async: s.Reset != "sync", ResetLow: s.Reset == "async-low", External: o.Verilator},
	}
}

func makeBench(t Target, o Options) *maker {
	m := newMaker(t, o)
	deviceOf(m.Spec.Device).test(m)
	m.Sheet = sheet.Sheet{Command: t.Plan.Command, Title: "Self-checking testbench. The expected values come from hdlgen's reference model.", Facts: []sheet.Fact{
		{Label: sheet.TestbenchLabel, Text: "for module " + m.Module + "."},
		{Label: "Covers", Text: m.coverage + "."},
		{Label: "Run", Text: fmt.Sprintf("iverilog -o sim %s.v %[1]s_tb.v && vvp -N sim", m.Module)},
		{Label: "Result", Text: fmt.Sprintf("The last line is PASS with %d checks. A mismatch, an X or a hang ends it with a status that is not 0.", m.Checks())},
	}}
	return m
}

// Testbench returns one self-contained Verilog file that tests the target as Check does by default.
func Testbench(t Target) ([]byte, error) {
	text, _, err := templates.Testbench(makeBench(t, Options{}).Bench)
	return text, err
}

// clocks returns how many clocks to spend on a design of about so many gates.
func (m *maker) clocks(gates int) int {
	const work, overhead = 12_000_000, 60
	clocks := m.effort * work / (overhead + gates)
	if m.External { // Verilator runs large designs far faster
		clocks *= 1 + min(50, gates/overhead)
	}
	return clocks
}

func (m *maker) random(n int) model.Bits {
	b := make(model.Bits, n)
	for i := range b {
		b[i] = byte(m.rng.Uint32() & 1)
	}
	return b
}

// scatter returns n bits with count ones, all from index from up to index to.
func (m *maker) scatter(n, count, from, to int) model.Bits {
	b := make(model.Bits, n)
	for count = min(count, to-from); count > 0; {
		if at := from + m.rng.IntN(to-from); b[at] == 0 {
			b[at], count = 1, count-1
		}
	}
	return b
}

// solid returns n bits with count ones from index from on, wrapping around.
func solid(n, from, count int) model.Bits {
	b := make(model.Bits, n)
	for i := range count {
		b[(from+i)%n] = 1
	}
	return b
}

func (m *maker) chance(oneIn int) bool { return m.rng.IntN(oneIn) == 0 }

func number(v int) *big.Int { return big.NewInt(int64(v)) }

func truth(v bool) *big.Int {
	if v {
		return number(1)
	}
	return number(0)
}

func bit(name string) stimulus.Port { return stimulus.Port{Name: name, Width: 1} }

func bus(name string, width int) stimulus.Port { return stimulus.Port{Name: name, Width: width} }

// script starts a test that goes clock by clock.
func (m *maker) script(in, out []stimulus.Port) {
	m.Script = &stimulus.Script{In: in, Out: out}
	if m.Stream == nil {
		m.Inputs, m.Outputs = in, out
	}
}

// step adds a clock: its inputs, and the outputs that show during it.
func (m *maker) step(in []*big.Int, out ...*big.Int) {
	m.Script.Steps = append(m.Script.Steps, stimulus.Step{In: in, Out: out})
}

// reset adds a reset, with junk on the inputs.
func (m *maker) reset() {
	step := stimulus.Step{Reset: true, Out: make([]*big.Int, len(m.Script.Out))}
	for _, p := range m.Script.In {
		step.In = append(step.In, m.random(p.Width).Int())
	}
	m.Script.Steps = append(m.Script.Steps, step)
}

// stream starts a test through valid and ready.
func (m *maker) stream(s *stimulus.Stream) {
	m.Stream, s.Latency = s, m.latency
	s.Patience = 200 + max(m.latency, 4*max(s.InBeats, s.OutBeats))
	m.Inputs, m.Outputs = []stimulus.Port{bit("out_ready")}, []stimulus.Port{bit("out_valid")}
	if len(s.In) > 0 {
		m.Inputs, m.Outputs = append(m.Inputs, bit("in_valid")), append(m.Outputs, bit("in_ready"))
	}
	for _, f := range s.In {
		m.Inputs = append(m.Inputs, f.Port)
	}
	for _, f := range s.Out {
		m.Outputs = append(m.Outputs, f.Port)
	}
}

func dataField(name string, width, beats int) stimulus.Field {
	return stimulus.Field{Port: bus(name, width), Role: stimulus.Data, Bits: width * beats}
}

// pad fills up the last beat of b.
func pad(b model.Bits, width int, fill func(n int) model.Bits) model.Bits {
	return slices.Concat(b, fill(arith.CeilDiv(len(b), width)*width-len(b)))
}

func zeros(n int) model.Bits { return make(model.Bits, n) }

func ones(n int) model.Bits { return solid(n, 0, n) }
