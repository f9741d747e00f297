package verify

import (
	"math/big"
	"math/bits"

	"hdlgen/gen"
	"hdlgen/gen/code"
	"hdlgen/internal/stimulus"
	"hdlgen/verify/model"
)

// input is a block for a block device.
type input struct {
	word, erased model.Bits
	pin          bool // in_locate or in_flush
}

// answer is what a block device must give for an input.
type answer struct {
	data   model.Bits
	status []*big.Int
	failed bool // only the failure flag is defined
}

// contract is the behaviour of a block device.
type contract struct {
	inBits, outBits int
	erasures        bool
	pin             string // read with the first bit if pinFirst, else with the last
	pinFirst        bool
	status          []stimulus.Field
	gaps            bool // there are idle clocks between blocks
	answer          func(input) answer
	inputs          func(m *maker, count int) []input // sets m.coverage
	gates           int                               // a rough size, which sets how long it is tested
}

func status(name string, width int) stimulus.Field {
	return stimulus.Field{Port: bus(name, width), Role: stimulus.Status, Beat: -1, Bits: width}
}

func loose(f stimulus.Field) stimulus.Field {
	f.Loose = true
	return f
}

func contractOf(p *gen.Plan) contract {
	if p.Majority != nil {
		return majorityContract(p)
	}
	b, codec := *p.Block, model.NewCodec(*p.Block)
	lanes := min(b.N, p.Spec.Width)
	if lanes == gen.Word {
		lanes = b.N
	}
	c := contract{inBits: b.N, outBits: b.K, gates: b.Checks() * (2 + lanes)}
	switch p.Spec.Device {
	case "encoder", "parallel-encoder":
		c.inBits, c.outBits, c.inputs, c.gates = b.K, b.N, messages(b.K), c.gates/4
		c.answer = func(in input) answer { return answer{data: codec.Encode(in.word)} }
		if p.Spec.Device == "parallel-encoder" {
			c = withParallelOutput(c, p)
		}
	case "decoder":
		c.status = []stimulus.Field{loose(status("out_errors", bits.Len(uint(p.Spec.T)))), status("out_fail", 1)}
		c.answer = func(in input) answer {
			message, errors, ok := codec.Decode(in.word, p.Spec.T)
			return answer{message, []*big.Int{number(min(errors, p.Spec.T)), truth(!ok)}, !ok}
		}
		c.inputs = randomErrors(b, codec, p.Spec.T)
		if p.Spec.Arch == "three-stage" {
			c.gates += tableGates(b, p.Spec.T, lanes)
		}
	case "erasure-decoder":
		d := b.Distance().Min
		c.erasures, c.status, c.inputs = true, []stimulus.Field{status("out_fail", 1)}, erasures(b, codec, d)
		c.gates += 2 * tableGates(b, (d-1)/2, lanes)
		c.answer = func(in input) answer {
			message, ok := codec.DecodeErasures(in.word, in.erased, d)
			return answer{message, []*big.Int{truth(!ok)}, !ok}
		}
	case "burst-decoder":
		c.status, c.inputs = []stimulus.Field{status("out_error", 1), status("out_fail", 1)}, bursts(b, codec, p.Spec.Burst)
		c.gates += 2 * b.Checks() * p.Spec.Burst
		c.answer = func(in input) answer {
			message, ok := codec.DecodeBurst(in.word, p.Spec.Burst)
			return answer{message, []*big.Int{truth(!codec.Clean(in.word)), truth(!ok)}, !ok}
		}
	default:
		c = locatorContract(p, codec)
	}
	return c
}

// tableGates estimates the work per clock of a table of message errors, which changes once a word.
func tableGates(b code.Block, t, lanes int) int {
	return int(patternCount(b.K, t).Int64()) * b.Checks() * lanes / b.N
}

func withParallelOutput(c contract, p *gen.Plan) contract {
	parity := status("out_parity", p.Block.Checks())
	parity.Beat = p.Block.K
	c.status = []stimulus.Field{parity, {Port: bit("out_parity_valid"), Role: stimulus.Marker, Beat: p.Block.K}}
	c.gaps, c.gates = true, p.Block.Checks()*p.Block.Checks()/4
	if p.Spec.Arch == "switched" {
		c.pin, c.pinFirst = "in_flush", true
	}
	encode := c.answer
	c.answer = func(in input) answer {
		a := encode(in)
		a.status = []*big.Int{a.data[p.Block.K:].Int()}
		return a
	}
	return c
}

func majorityContract(p *gen.Plan) contract {
	codec, n, k := model.NewMajority(*p.Majority), p.Majority.N(), p.Majority.K()
	if p.Spec.Device == "majority-encoder" {
		return contract{inBits: k, outBits: n, gates: n, inputs: messages(k), answer: func(in input) answer { return answer{data: codec.Encode(in.word)} }}
	}
	return contract{inBits: n, outBits: k, gates: 4 * n, status: []stimulus.Field{status("out_error", 1)}, inputs: majorityWords(codec, n, k),
		answer: func(in input) answer {
			message, detected := codec.Decode(in.word)
			return answer{data: message, status: []*big.Int{truth(detected)}}
		}}
}

// widths returns the bits per beat, in and out.
func (c contract) widths(width int) (in, out int) {
	if width == gen.Word {
		return c.inBits, c.outBits
	}
	return width, width
}
