package verify

import (
	"fmt"
	"math/big"

	"hdlgen/gen/code"
	"hdlgen/internal/arith"
	"hdlgen/internal/core"
	"hdlgen/internal/stimulus"
	"hdlgen/verify/model"
)

// input is a block for a block device.
type input struct {
	word, erased model.Bits
	setting      bool       // for a core that has a Setting
	sent         model.Bits // the message, if the word is known to be within the reach of its code
}

// answer is what a block device must give for an input.
type answer struct {
	data    model.Bits
	status  []*big.Int // a value for each Status of the interface but its Failure, in their order
	latency int        // exactly, where the header gives one for this sort of input
	failed  bool       // only the statuses that are not Void are defined
}

// blockReference is the reference of a device that answers each block by itself. The ports, the beats
// and the timing come from the core's interface.
type blockReference struct {
	inBits, outBits int
	padOnes         bool
	gates           int  // a rough size, which sets how long the core is tested
	usualSetting    bool // for a user's data

	answer func(input) answer
	inputs func(m *maker, a allowance) []input // sets m.coverage
	law    func(m *maker, in input, a answer)  // checks an answer, if there is more to check than requireSent does
}

// decoding starts the reference of a device that takes words and gives messages.
func decoding(b code.Block, face core.Interface) blockReference {
	return blockReference{inBits: b.N, outBits: b.K, padOnes: b.Erased, gates: dividerGates(b, face)}
}

// lanes returns the bits of a word that are handled in a clock.
func lanes(b code.Block, face core.Interface) int {
	return min(b.N, max(face.In.Width(), face.Out.Width()))
}

func dividerGates(b code.Block, face core.Interface) int { return b.Checks() * (2 + lanes(b, face)) }

// tableGates estimates the work per clock of a table of message errors, which changes once a word.
func tableGates(b code.Block, t int, face core.Interface) int {
	return int(patternCount(b.K, t).Int64()) * b.Checks() * lanes(b, face) / b.N
}

// open starts the stream with a case for each input.
func (r blockReference) open(m *maker, inputs []input) error {
	face := m.Interface
	if face.In.Bits() != r.inBits || face.Out.Bits() != r.outBits {
		return fmt.Errorf("the interface has blocks of %d and %d bits, and the reference model of %d and %d",
			face.In.Bits(), face.Out.Bits(), r.inBits, r.outBits)
	}
	m.stream(face.In.Beats(), face.Out.Beats())
	for _, in := range inputs {
		m.Stream.Cases = append(m.Stream.Cases, r.caseOf(m, in))
	}
	return nil
}

// caseOf returns the case of an input, with junk in its padding.
func (r blockReference) caseOf(m *maker, in input) stimulus.Case {
	face, a := m.Interface, r.answer(in)
	m.requireSent(in, a)
	if r.law != nil {
		r.law(m, in, a)
	}
	c := stimulus.Case{Loose: a.failed, Latency: a.latency}
	for _, f := range m.Stream.In {
		switch f.Role {
		case core.Data:
			c.In = append(c.In, onPort(face.In, pad(in.word, f.Width, m.random)).Int())
		case core.Erased:
			c.In = append(c.In, onPort(face.In, pad(in.erased, f.Width, m.random)).Int())
		default:
			c.In = append(c.In, truth(in.setting))
		}
	}
	c.Out = r.outputs(m, a)
	return c
}

// outputs returns an answer as the ports carry it.
func (r blockReference) outputs(m *maker, a answer) (values []*big.Int) {
	framing, padding := m.Interface.Out, zeros
	if r.padOnes {
		padding = ones
	}
	if a.failed {
		a.data = zeros(r.outBits)
	}
	for _, f := range m.Stream.Valued() {
		switch {
		case f.Role == core.Data:
			values = append(values, onPort(framing, pad(a.data, f.Width, padding)).Int())
		case f.Role == core.Keep:
			values = append(values, byteMarks(framing, framing.Beats(), arith.CeilDiv(r.outBits, 8)).Int())
		case f.Meaning == core.Failure:
			values = append(values, truth(a.failed))
		case len(a.status) > 0: // the testbench reports a row that is short
			values, a.status = append(values, a.status[0]), a.status[1:]
		}
	}
	return values
}

// allowance is how many blocks a test may have.
type allowance struct {
	usual int // that take a second or two
	most  int // where directed inputs need them
}

func (r blockReference) test(m *maker) error {
	const fewest, mostBits = 12, 1 << 22
	// Directed inputs may stretch the test, and further still where few blocks would fit.
	const stretch, longStretch, few = 4, 10, 40
	beats := max(m.Interface.In.Beats(), m.Interface.Out.Beats())
	budget := m.clocks(r.gates)
	stored := m.effort * mostBits / (r.inBits + r.outBits)
	if m.External {
		stored *= stretch
	}
	usual := max(fewest, min(budget/beats, stored))
	most := min(stored, max(stretch*budget/beats, min(few, longStretch*budget/beats)))
	if err := r.open(m, r.inputs(m, allowance{usual, max(usual, most)})); err != nil {
		return err
	}
	var resets string
	if budget/beats < fewest/2 {
		resets = m.addFewRuns()
	} else {
		sent := m.addPacedRuns()
		m.addSeams(budget / 10)
		resets = m.addResets(sent, max(budget, len(m.Stream.Cases)*beats)/2)
	}
	m.coverage += "; stalls on both sides, junk while valid is low, and " + resets
	return nil
}

func (r blockReference) run(m *maker, data Data) (presenter, error) {
	inputs, unclean, err := data.blocks(r.inBits, r.padOnes, m.Interface.In.Order.LowBitFirst)
	if unclean {
		where := "hex is left-aligned, so if the value is not, shift it up"
		if m.Interface.In.Order.LowBitFirst {
			where = "it is in the top bits of the last byte"
		}
		m.notes = append(m.notes, fmt.Sprintf("warning: a block has %d bits, and the padding after them is ignored, "+
			"though it is not zeros; %s", r.inBits, where))
	}
	if err == nil && !m.Interface.Has(core.In, core.Erased) {
		err = data.whole(1, "")
	}
	if err != nil {
		return nil, err
	}
	for i := range inputs {
		inputs[i].setting = r.usualSetting
	}
	if err := r.open(m, inputs); err != nil {
		return nil, err
	}
	m.runOnce()
	return func(rows [][]*big.Int) (results []result) {
		for block, row := range rows {
			for i, f := range m.Stream.Valued() {
				name := f.Name
				if len(rows) > 1 {
					name = fmt.Sprintf("block %d %s", block+1, name)
				}
				if f.Role != core.Keep {
					results = append(results, result{name, r.show(m.Interface.Out, data, f, row[i])})
				}
			}
		}
		return results
	}, nil
}

func (r blockReference) show(framing core.Framing, data Data, f stimulus.Field, value *big.Int) string {
	switch {
	case value == nil:
		return ""
	case f.Role == core.Data:
		return data.showSent(onPort(framing, bitsOf(value, f.Bits))[:r.outBits], framing.Order.LowBitFirst)
	case f.Meaning == core.Pattern:
		return data.show(bitsOf(value, f.Bits))
	}
	return value.String()
}
