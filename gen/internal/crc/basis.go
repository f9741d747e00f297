package crc

import (
	"math/rand/v2"

	"hdlgen/gen/gf2"
)

// basis is a change of basis in which the step of a whole beat is nearly a shift (Derby, 2001).
type basis struct {
	from, to gf2.Matrix // the remainder is from·z, and z is to·remainder
}

// krylov takes as its basis v, step·v, step²·v, ... for as long as these are independent, and then
// starts a new chain. Within a chain, step is a shift; only the end of each chain feeds back.
func krylov(step gf2.Matrix, rng *rand.Rand) (b basis, chains int) {
	r := step.Columns
	reduced := make([]gf2.Poly, r) // by degree: a sum of the vectors so far
	independent := func(v gf2.Poly) bool {
		for !v.IsZero() && !reduced[v.Degree()].IsZero() {
			v = v.Add(reduced[v.Degree()])
		}
		if !v.IsZero() {
			reduced[v.Degree()] = v
		}
		return !v.IsZero()
	}
	var vectors []gf2.Poly
	for len(vectors) < r {
		var v gf2.Poly
		for v.Degree() < r {
			v = v.Shift(64).Add(gf2.FromUint(rng.Uint64()))
		}
		before := len(vectors)
		for v = v.Low(r); independent(v); v = step.Apply(v) {
			vectors = append(vectors, v)
		}
		chains += min(1, len(vectors)-before)
	}
	b.from = gf2.FromColumns(r, vectors)
	b.to, _ = b.from.LeftInverse() // the vectors are independent
	return b, chains
}

// lightBasis tries many bases, and returns one with the fewest chains and the fewest XORs around the loop.
func lightBasis(step, enter gf2.Matrix) basis {
	const work = 1 << 22
	rng := rand.New(rand.NewPCG(1, 1))
	var best basis
	fewest, lightest := step.Columns+1, 0
	for range max(1, min(2048, work/(step.Columns*(step.Columns+enter.Columns)))) {
		b, chains := krylov(step, rng)
		weight := b.from.Weight() + b.to.Mul(enter).Weight()
		if chains < fewest || chains == fewest && weight < lightest {
			best, fewest, lightest = b, chains, weight
		}
	}
	return best
}
