package model

import (
	"slices"
)

// berlekampMassey returns the errors that the textbook algorithm finds, with division and all 2t
// steps. Beyond t errors they may be wrong; the caller checks them against the code.
func (b *Codec) berlekampMassey(word Bits, run *roots, t int) Bits {
	f := run.field
	rest := remainder(word, b.generator)
	syndromes := make([]uint16, 2*t)
	for j := range syndromes {
		root := f.alpha(run.first + j*run.step)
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
	step, x := f.alpha(-run.step), uint16(1)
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
