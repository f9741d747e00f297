package verify

import (
	"fmt"
	"slices"

	"hdlgen/internal/prose"
	"hdlgen/verify/model"
)

// deck deals out positions in a word, so that every lane of a beat gets as many as the others.
type deck struct {
	*maker
	length, lanes int
	left          []int // the lanes that are not dealt yet in this round
}

func newDeck(m *maker, length, lanes int) *deck {
	return &deck{maker: m, length: length, lanes: min(lanes, length)}
}

// deal returns count different indices.
func (d *deck) deal(count int) (indices []int) {
	for len(indices) < min(count, d.length) {
		if len(d.left) == 0 {
			d.left = d.rng.Perm(d.lanes)
		}
		lane := d.left[0]
		d.left = d.left[1:]
		index := lane + d.lanes*d.rng.IntN((d.length-lane-1)/d.lanes+1)
		if !slices.Contains(indices, index) {
			indices = append(indices, index)
		}
	}
	return indices
}

const aboutHuddles = "with patterns of errors in neighbouring lanes"

// huddles returns sets of at most t indices. Between them, each group of four lanes has every pattern of two or
// more errors in some beat, which the count of errors must add up.
func (d *deck) huddles(t int) (sets [][]int) {
	const group = 4
	var set []int
	for _, pattern := range everyPattern(group, t) {
		lanes := where(pattern, 1)
		for first := d.lanes - group; len(lanes) > 1 && first+lanes[0] >= 0; first -= group {
			start := first + d.lanes*d.rng.IntN(d.length/d.lanes)
			isInGroup := func(index int) bool { return start <= index && index < start+group }
			if len(set)+len(lanes) > t || slices.ContainsFunc(set, isInGroup) {
				sets, set = append(sets, set), nil
			}
			for _, lane := range lanes {
				set = append(set, start+lane)
			}
		}
	}
	if set != nil {
		sets = append(sets, set)
	}
	return sets
}

// report says how many errors every lane has had at least, in patterns of up to t.
func (d *deck) report(patterns []model.Bits, t int) string {
	counts := make([]int, d.lanes)
	for _, errors := range patterns {
		if errors.Weight() <= t {
			for _, index := range where(errors[:d.length], 1) {
				counts[index%d.lanes]++
			}
		}
	}
	if d.lanes == 1 {
		return prose.Count(counts[0], "error") + " to correct"
	}
	return fmt.Sprintf("%d or more errors to correct in each of %d lanes", slices.Min(counts), d.lanes)
}
