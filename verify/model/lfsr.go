package model

import (
	"slices"

	"hdlgen/gen/code"
	"hdlgen/gen/gf2"
)

// LFSR returns the state of a shift register, top bit first, after it has taken the input.
func LFSR(g gf2.Poly, galois bool, state, input Bits) Bits {
	if galois {
		return remainder(slices.Concat(state, input), coefficients(g))
	}
	for _, u := range input {
		for i, s := range state { // s(i+1) is tapped by the coefficient of x^i
			if g.Has(i) {
				u ^= s
			}
		}
		state = slices.Concat(state[1:], Bits{u})
	}
	return state
}

// CRC is a running CRC.
type CRC struct {
	model    code.CRC
	register Bits
}

// NewCRC returns the CRC of no data.
func NewCRC(c code.CRC) CRC { return CRC{c, FromPoly(c.Init, c.Width())} }

// Add returns the CRC after more bits, given in the order in which they enter.
func (c CRC) Add(data Bits) CRC {
	dividend := slices.Concat(data, make(Bits, len(c.register)))
	c.register = remainder(dividend.Xor(c.register), coefficients(c.model.Poly))
	return c
}

// Value returns the finished CRC.
func (c CRC) Value() Bits {
	return c.reflect(c.register).Xor(FromPoly(c.model.XorOut, len(c.register)))
}

func (c CRC) reflect(b Bits) Bits {
	if c.model.RefOut {
		return b.Reversed()
	}
	return b
}

// Trailer returns the finished CRC in the order in which it is sent after the data.
func (c CRC) Trailer() Bits { return c.reflect(c.Value()) }

// Matches reports whether the data ended with its own CRC.
func (c CRC) Matches() bool {
	empty := NewCRC(c.model)
	return slices.Equal(c.register, empty.Add(empty.Trailer()).register)
}
