package verify

import (
	"math/big"
	"slices"

	"hdlgen/gen/gf2"
	"hdlgen/internal/core"
	"hdlgen/internal/rscode"
	"hdlgen/verify/internal/claims"
	"hdlgen/verify/model"
)

type (
	symbolEncodingJob   interface{ EncodesSymbols() rscode.Code }
	symbolCorrectingJob interface {
		receivingJob
		CorrectsSymbols() (c rscode.Code, erasures bool)
	}
)

func init() {
	serve(symbolEncoderReference)
	serve(symbolDecoderReference)
}

func symbolEncoderReference(job symbolEncodingJob, face core.Interface) reference {
	c := newSymbolCode(job.EncodesSymbols())
	return blockReference{
		inBits: c.blockBits(c.K), outBits: c.blockBits(c.N),
		gates:  c.Checks() * c.Bits() * (c.Depth + min(face.In.Lanes, c.K*c.Depth)) / 2,
		inputs: messages(c.blockBits(c.K)),
		answer: func(in input) answer { return answer{data: c.codec.Encode(in.word)} },
		law:    func(m *maker, in input, a answer) { c.requireCodeword(m, in.word, a.data) },
		claims: func(s *claims.Set) { claimEncoder(s, c.forClaims()) },
	}
}

func symbolDecoderReference(job symbolCorrectingJob, face core.Interface) reference {
	given, erasures := job.CorrectsSymbols()
	c, lanes := newSymbolCode(given), min(face.In.Lanes, given.N*given.Depth)
	gates := c.Checks() * c.Bits() * (c.Depth + lanes) * max(1, 2*c.Checks()/face.In.Beats())
	if erasures {
		gates += gates / 2
	}
	answerTo := func(in input) answer {
		message, errors, ok := c.codec.Decode(in.word, in.erased)
		return answer{data: message, status: []*big.Int{number(errors)}, failed: !ok}
	}
	return blockReference{
		inBits: c.blockBits(c.N), outBits: c.blockBits(c.K), gates: gates,
		inputs: func(m *maker, a allowance) []input {
			return symbolWords{m, c, erasures, newDeck(m, c.N*c.Depth, lanes)}.inputs(a)
		},
		answer: answerTo,
		claims: func(s *claims.Set) {
			if erasures {
				s.Leave(claims.Results, "symbols that may be erased give too many cases")
				claimReceiver(s, job, c.forClaims())
				return
			}
			claimDecoder(s, job, c.forClaims(), answerTo)
		},
	}
}

// symbolCode is a Reed-Solomon code with its model, and with other arithmetic than the model's, for laws and inputs.
type symbolCode struct {
	rscode.Code
	codec *model.ReedSolomon
	field *gf2.Field
}

func newSymbolCode(c rscode.Code) symbolCode {
	field, _ := gf2.NewField(gf2.FromUint(c.Field)) // the device has checked it
	return symbolCode{c, model.NewReedSolomon(c), field}
}

func (c symbolCode) forClaims() claims.Code {
	return claims.Code{K: c.blockBits(c.K), SymbolBits: c.Bits(), Encode: c.codec.Encode}
}

func (c symbolCode) blockBits(symbols int) int { return symbols * c.Depth * c.Bits() }

// power returns α^(Spacing·e).
func (c symbolCode) power(e int) uint16 { return c.field.Exp(c.Spacing * e) }

func (c symbolCode) divide(a, b uint16) uint16 {
	for range c.Bits() - 1 { // the inverse of b is b^2·b^4·b^8 and so on
		b = c.field.Mul(b, b)
		a = c.field.Mul(a, b)
	}
	return a
}

// symbol returns an element as a port carries it.
func (c symbolCode) symbol(element uint16) (symbol uint16) {
	if !c.Dual {
		return element
	}
	for bit, column := range rscode.IntoDual() {
		symbol ^= element >> bit & 1 * column
	}
	return symbol
}

// requireCodeword holds a block to the definition of its code.
func (c symbolCode) requireCodeword(m *maker, message, block model.Bits) {
	m.require(slices.Equal(block[:len(message)], message), "a codeword begins with its message")
	elements := make([]uint16, 1<<c.Bits())
	for element := range uint16(len(elements)) {
		elements[c.symbol(element)] = element
	}
	sums, j := make([]uint16, c.Depth*c.Checks()), 0
	for bits := range slices.Chunk(block, c.Bits()) {
		element := elements[bits.Int().Uint64()]
		for i, sum := range sums[j%c.Depth*c.Checks():][:c.Checks()] {
			sums[j%c.Depth*c.Checks()+i] = c.field.Mul(sum, c.power(c.FirstRoot+i)) ^ element
		}
		j++
	}
	m.require(slices.Max(sums) == 0, "a codeword is zero at the generator's roots")
}
