package xor

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"hdlgen/gen/gf2"
)

// MostCovered is the most columns that Cover takes.
const MostCovered = 12

// Cover factors a tall, narrow matrix as picks·terms. terms has the identity, and then as few rows as it can
// find, each of at most fanIn inputs, so that no row of picks takes more than most of them. The result depends on
// its arguments alone.
func Cover(m gf2.Matrix, fanIn, most int) (picks, terms gf2.Matrix) {
	const work = 10_000_000
	rows := valuesOf(m)
	best := bestCovering(newCovering(m.Columns, nil), rows, fanIn, most, work)
	terms, picks = gf2.Matrix{Columns: m.Columns}, gf2.Matrix{Columns: len(best.terms)}
	for _, term := range best.terms {
		terms.Rows = append(terms.Rows, gf2.FromUint(term))
	}
	for _, row := range rows {
		picks.Rows = append(picks.Rows, gf2.FromUint(best.ways[row]))
	}
	return picks, terms
}

func valuesOf(m gf2.Matrix) (rows []uint64) {
	for _, row := range m.Rows {
		rows = append(rows, row.Uint())
	}
	return rows
}

// bestCovering adds to start as few terms as it can find, each of at most fanIn inputs.
func bestCovering(start covering, rows []uint64, fanIn, most, work int) covering {
	var candidates []uint64
	for value := range uint64(len(start.ways)) {
		if weight := bits.OnesCount64(value); weight > 1 && weight <= fanIn {
			candidates = append(candidates, value)
		}
	}
	distinct, dice := slices.Compact(slices.Sorted(slices.Values(rows))), rand.New(rand.NewPCG(1, 1))
	best := start.complete(distinct, candidates, most, dice)
	for range min(300, work/(len(candidates)*len(distinct)+len(best.terms)*len(best.ways))) { // drop a few, and go on
		extras := slices.Clone(best.terms[len(start.terms):])
		if len(extras) == 0 {
			break
		}
		dice.Shuffle(len(extras), func(i, j int) { extras[i], extras[j] = extras[j], extras[i] })
		c := start
		for _, term := range extras[:max(0, len(extras)-2-dice.IntN(3))] {
			c = c.with(term)
		}
		c = c.complete(distinct, candidates, most, dice)
		if len(c.terms) <= len(best.terms) {
			best = c
		}
	}
	return best
}

// mostTerms is the bits of a way.
const mostTerms = 64

// covering is some terms, with the shortest way to add them up to each value.
type covering struct {
	terms []uint64
	ways  []uint64 // by value: a bit for each term that it takes
}

func newCovering(columns int, extras []uint64) covering {
	c := covering{ways: make([]uint64, 1<<columns)}
	for i := range columns {
		c.terms = append(c.terms, 1<<i)
	}
	for value := range c.ways {
		c.ways[value] = uint64(value)
	}
	for _, term := range extras {
		c = c.with(term)
	}
	return c
}

func (c covering) length(value uint64) int { return bits.OnesCount64(c.ways[value]) }

func (c covering) with(term uint64) covering {
	next := covering{append(slices.Clip(c.terms), term), slices.Clone(c.ways)}
	for value := range uint64(len(c.ways)) {
		if c.length(value^term)+1 < c.length(value) {
			next.ways[value] = c.ways[value^term] | 1<<len(c.terms)
		}
	}
	return next
}

// complete adds the term that shortens the most rows which are too long, until none is or there is no room.
func (c covering) complete(rows, candidates []uint64, most int, dice *rand.Rand) covering {
	for {
		rows = slices.DeleteFunc(slices.Clone(rows), func(row uint64) bool { return c.length(row) <= most })
		if len(rows) == 0 || len(c.terms) == mostTerms {
			return c
		}
		var best uint64
		bestScore := 0
		for _, term := range candidates {
			shortened := 0
			for _, row := range rows {
				shortened += max(0, c.length(row)-max(most, c.length(row^term)+1))
			}
			if score := shortened<<10 + dice.IntN(1<<10); shortened > 0 && score > bestScore {
				best, bestScore = term, score
			}
		}
		c = c.with(best)
	}
}
