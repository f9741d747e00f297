package code

import (
	"math/bits"

	"hdlgen/gen/gf2"
)

// CRC is a model in the terms of the RevEng catalogue, except that Poly has its top term.
type CRC struct {
	Poly, Init, XorOut gf2.Poly
	RefIn, RefOut      bool
}

// Width returns the bits in the CRC.
func (c CRC) Width() int { return c.Poly.Degree() }

// Reflect returns the register v in the bit order of the result, or the other way round.
func (c CRC) Reflect(v gf2.Poly) gf2.Poly {
	if c.RefOut {
		return v.Reverse(c.Width())
	}
	return v
}

// Check returns the CRC of the text "123456789".
func (c CRC) Check() gf2.Poly {
	register := c.Init
	for _, b := range []byte("123456789") {
		if c.RefIn {
			b = bits.Reverse8(b)
		}
		register = register.Shift(8).Add(gf2.FromUint(uint64(b)).Shift(c.Width())).Mod(c.Poly)
	}
	return c.Reflect(register).Add(c.XorOut)
}

// Residue returns the result, before XorOut is added, for any message followed by its own CRC.
func (c CRC) Residue() gf2.Poly {
	return c.Reflect(c.Reflect(c.XorOut).Shift(c.Width()).Mod(c.Poly))
}
