package model

import (
	"strings"

	"hdlgen/gen/code"
	"hdlgen/gen/gf2"
)

// This is the only file that knows the generator's types. It copies out what the user gave, and nothing that
// the generator has worked out from that. depguard and a test hold this.

// FromPoly returns the n lowest coefficients of p.
func FromPoly(p gf2.Poly, n int) Bits {
	b := make(Bits, n)
	for e := range p.Terms() {
		if e < n {
			b[n-1-e] = 1
		}
	}
	return b
}

func coefficients(g gf2.Poly) Bits { return FromPoly(g, g.Degree()+1) }

// NewCodec returns the model of a code.
func NewCodec(c code.Block) *Codec {
	given := blockCode{generator: coefficients(c.Generator), length: c.N, extended: c.Extended, erased: c.Erased}
	if c.Extended {
		given.length--
	}
	given.mask = FromPoly(c.Mask, c.N)[:given.length]
	return newCodec(given)
}

// Block is a Codec.
//
// Deprecated: use Codec. A block is a run of data.
type Block = Codec

// NewBlock returns the model of a code.
//
// Deprecated: use NewCodec.
func NewBlock(c code.Block) *Codec { return NewCodec(c) }

// LFSR returns the state of a shift register, top bit first, after it has taken the input.
func LFSR(g gf2.Poly, galois bool, state, input Bits) Bits {
	return shift(coefficients(g), galois, state, input)
}

// NewCRC returns the CRC of no data.
func NewCRC(c code.CRC) CRC {
	width := c.Poly.Degree()
	init := FromPoly(c.Init, width)
	return CRC{
		divisor: coefficients(c.Poly), init: init, xorOut: FromPoly(c.XorOut, width), reflected: c.RefOut,
		register: init,
	}
}

// NewScrambler returns a scrambler as it is after reset.
func NewScrambler(s code.Sequence) *Scrambler {
	past := FromPoly(s.Init, s.Poly.Degree())
	if s.Galois.Degree() >= 0 {
		past = galoisPast(coefficients(s.Poly).Reversed(), FromPoly(s.Galois, len(past)))
	}
	return newScrambler(coefficients(s.Poly), past, s.Invert, s.SelfSync)
}

// NewChecker returns a checker of width bits a beat, whose count has countWidth bits, after reset.
func NewChecker(s code.Sequence, width, countWidth int) *Checker {
	return newChecker(NewScrambler(s), width, countWidth)
}

// NewMajority returns the model of a code, from its columns as the header's command has them.
func NewMajority(c code.Majority) Majority {
	var m Majority
	for g := range m {
		for digits := range strings.SplitSeq(c.Group(g), ",") {
			m[g] = append(m[g], fromDigits(digits))
		}
	}
	return m
}

// NewMemory returns the model of a code with k bits of data, from the mask of each check bit, and the constant
// that is then added to them.
func NewMemory(k int, masks []gf2.Poly, inverse gf2.Poly) Memory {
	var rows []Bits
	for _, mask := range masks {
		rows = append(rows, FromPoly(mask, k+len(masks)))
	}
	return newMemory(rows, FromPoly(inverse, len(masks)))
}
