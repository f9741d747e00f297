package info

import (
	"math"
	"math/bits"
	"math/rand/v2"

	"hdlgen/gen/code"
	"hdlgen/gen/gf2"
)

// The search for a light word may take a few seconds, which is more than generating a core can spend on a distance.
const (
	mostProbes = 400_000_000 // for all weights together
	mostStored = 1 << 22
	crowded    = 1 << 18 // each time that so many more sums are stored, a probe costs as much again
)

// deeperDistance takes a lower bound on the distance of a code further, a weight at a time.
func deeperDistance(b code.Block) code.Distance {
	d := b.Distance()
	if d.Exact || b.Extended {
		return d
	}
	s := lightWords{columns: fingerprints(b), probes: mostProbes}
	for ; d.Min < b.Generator.Weight(); d.Min++ {
		if b.Even() && d.Min%2 == 1 {
			continue
		}
		if found, finished := s.find(d.Min); found || !finished {
			return code.Distance{Min: d.Min, Exact: found && b.Checks() <= 64} // else it may be a false match
		}
	}
	return code.Distance{Min: d.Min, Exact: true} // the generator is a word
}

// fingerprints returns the syndrome of each bit, mapped linearly to 64 bits. One of no more bits keeps them all.
func fingerprints(b code.Block) []uint64 {
	dice, images := rand.New(rand.NewPCG(1, 1)), make([]uint64, b.Checks())
	for i := range images {
		images[i] = 1 << (i % 64)
		if i >= 64 {
			images[i] = dice.Uint64()
		}
	}
	prints := make([]uint64, b.N)
	for i, column := range gf2.Powers(0, b.N, b.Generator) {
		for bit := range column.Terms() {
			prints[i] ^= images[bit]
		}
	}
	return prints
}

// lightWords looks for words of a code by meeting in the middle.
type lightWords struct {
	columns []uint64
	probes  int // that are left
}

// find looks for a word of a weight, given that none is lighter. A word can be shifted to end at bit 0, so it tries
// each top bit in turn: the sums of some bits between the two are stored, and those of the others looked up.
func (s *lightWords) find(weight int) (found, finished bool) {
	inner := weight - 2
	stored, sums := (inner+1)/2, newSumSet()
	for top := 1; top < len(s.columns); top++ {
		between := s.columns[1:top]
		work := choices(len(between), inner-stored) * float64(1+len(sums.values)/crowded)
		if work > float64(s.probes) || choices(len(between), stored) > mostStored {
			return false, false
		}
		s.probes -= int(work)
		if sums.hasAny(between, inner-stored, s.columns[0]^s.columns[top]) {
			return true, true
		}
		sums.addAll(between, stored-1, s.columns[top])
	}
	return false, true
}

func choices(n, k int) float64 {
	ways := 1.0
	for i := range k {
		ways *= float64(max(0, n-i)) / float64(i+1)
	}
	return math.Round(ways)
}

// sumSet is a set behind a filter, which turns most other values away without leaving the processor's cache.
type sumSet struct {
	filter []uint64
	values map[uint64]struct{}
}

const filterBits = 23

func newSumSet() sumSet {
	return sumSet{make([]uint64, 1<<filterBits/64), map[uint64]struct{}{}}
}

// place returns the word of the filter that a value has, and two bits in it.
func (s sumSet) place(value uint64) (word *uint64, marks uint64) {
	hash := value * 0x9E3779B97F4A7C15
	return &s.filter[hash>>(64-filterBits+6)], bits.RotateLeft64(1, int(hash>>32)) | bits.RotateLeft64(1, int(hash>>26))
}

// addAll adds base plus each sum of count of the terms.
func (s sumSet) addAll(terms []uint64, count int, base uint64) {
	if count == 0 {
		word, marks := s.place(base)
		*word |= marks
		s.values[base] = struct{}{}
		return
	}
	for i, term := range terms {
		s.addAll(terms[i+1:], count-1, base^term)
	}
}

// hasAny reports whether base plus some sum of count of the terms is in the set.
func (s sumSet) hasAny(terms []uint64, count int, base uint64) bool {
	if count == 0 {
		return s.has(base)
	}
	for i, term := range terms {
		if count == 1 && s.has(base^term) || count > 1 && s.hasAny(terms[i+1:], count-1, base^term) {
			return true
		}
	}
	return false
}

func (s sumSet) has(value uint64) bool {
	if word, marks := s.place(value); *word&marks != marks {
		return false
	}
	_, isIn := s.values[value]
	return isIn
}
