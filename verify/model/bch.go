package model

import (
	"slices"

	"hdlgen/gen/code"
)

// field is GF(2^m) by shifting and adding, with no tables.
type field struct {
	modulus, top uint32
}

func (f field) mul(a, b uint32) (product uint32) {
	for ; b != 0; b >>= 1 {
		product ^= a * (b & 1)
		a <<= 1
		if a&f.top != 0 {
			a ^= f.modulus
		}
	}
	return product
}

func (f field) pow(a uint32, e int) uint32 {
	order := int(f.top) - 1
	out := uint32(1)
	for e = (e%order + order) % order; e > 0; e >>= 1 {
		if e&1 == 1 {
			out = f.mul(out, a)
		}
		a = f.mul(a, a)
	}
	return out
}

// berlekampMassey returns the errors that the textbook algorithm finds, with division and all 2t
// steps. Beyond t errors they may be wrong; the caller checks them against the code.
func (b *Codec) berlekampMassey(word Bits, roots code.Roots, t int) Bits {
	const alpha = 2
	f := field{uint32(roots.Field.Modulus().Uint()), 1 << roots.Field.Bits()}
	rest := remainder(word, b.generator)
	syndromes := make([]uint32, 2*t)
	for j := range syndromes {
		root := f.pow(alpha, roots.First+j*roots.Step)
		for _, bit := range rest {
			syndromes[j] = f.mul(syndromes[j], root) ^ uint32(bit)
		}
	}
	locator, before := make([]uint32, 2*t+1), make([]uint32, 2*t+1)
	locator[0], before[0] = 1, 1
	degree, gap, scale := 0, 1, uint32(1)
	for n, discrepancy := range syndromes {
		for i := 1; i <= degree; i++ {
			discrepancy ^= f.mul(locator[i], syndromes[n-i])
		}
		old, factor := slices.Clone(locator), f.mul(discrepancy, f.pow(scale, -1))
		for i := gap; i < len(locator); i++ {
			locator[i] ^= f.mul(factor, before[i-gap])
		}
		gap++
		if discrepancy != 0 && 2*degree <= n {
			degree, gap, scale, before = n+1-degree, 1, discrepancy, old
		}
	}
	errors := make(Bits, len(word))
	step, x := f.pow(alpha, -roots.Step), uint32(1)
	for i := len(word) - 1; i >= 0 && degree > 0 && degree <= t; i, x = i-1, f.mul(x, step) {
		var value uint32
		for _, c := range slices.Backward(locator[:degree+1]) {
			value = f.mul(value, x) ^ c
		}
		if value == 0 {
			errors[i] = 1
		}
	}
	return errors
}
