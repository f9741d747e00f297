package model

import (
	"math/bits"
	"slices"

	"hdlgen/gen/code"
)

// field is GF(2^m) by logarithms, which it finds by shifting.
type field struct {
	order    int
	exp, log []uint16 // exp goes round twice, so that a sum of two logarithms needs no remainder
}

func newField(modulus uint64) field {
	top := uint64(1) << (bits.Len64(modulus) - 1)
	f := field{order: int(top) - 1, exp: make([]uint16, 2*top), log: make([]uint16, top)}
	power := uint64(1)
	for e := range f.order {
		f.exp[e], f.exp[e+f.order], f.log[power] = uint16(power), uint16(power), uint16(e)
		power <<= 1
		if power&top != 0 {
			power ^= modulus
		}
	}
	return f
}

func (f field) mul(a, b uint16) uint16 {
	if a == 0 || b == 0 {
		return 0
	}
	return f.exp[int(f.log[a])+int(f.log[b])]
}

// alpha returns a power of the primitive element.
func (f field) alpha(e int) uint16 { return f.exp[(e%f.order+f.order)%f.order] }

func (f field) inverse(a uint16) uint16 { return f.alpha(-int(f.log[a])) }

// berlekampMassey returns the errors that the textbook algorithm finds, with division and all 2t
// steps. Beyond t errors they may be wrong; the caller checks them against the code.
func (b *Codec) berlekampMassey(word Bits, roots code.Roots, t int) Bits {
	f := b.field()
	rest := remainder(word, b.generator)
	syndromes := make([]uint16, 2*t)
	for j := range syndromes {
		root := f.alpha(roots.First + j*roots.Step)
		for _, bit := range rest {
			syndromes[j] = f.mul(syndromes[j], root) ^ uint16(bit)
		}
	}
	locator, before := make([]uint16, 2*t+1), make([]uint16, 2*t+1)
	locator[0], before[0] = 1, 1
	degree, gap, scale := 0, 1, uint16(1)
	for n, discrepancy := range syndromes {
		for i := 1; i <= degree; i++ {
			discrepancy ^= f.mul(locator[i], syndromes[n-i])
		}
		old, factor := slices.Clone(locator), f.mul(discrepancy, f.inverse(scale))
		for i := gap; i < len(locator); i++ {
			locator[i] ^= f.mul(factor, before[i-gap])
		}
		gap++
		if discrepancy != 0 && 2*degree <= n {
			degree, gap, scale, before = n+1-degree, 1, discrepancy, old
		}
	}
	errors := make(Bits, len(word))
	step, x := f.alpha(-roots.Step), uint16(1)
	for i := len(word) - 1; i >= 0 && degree > 0 && degree <= t; i, x = i-1, f.mul(x, step) {
		var value uint16
		for _, c := range slices.Backward(locator[:degree+1]) {
			value = f.mul(value, x) ^ c
		}
		if value == 0 {
			errors[i] = 1
		}
	}
	return errors
}
