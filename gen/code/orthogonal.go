package code

import (
	"math/rand/v2"
	"slices"

	"hdlgen/gen/gf2"
)

// OrthogonalSums returns want check sums, or fewer if it finds no more, that are orthogonal on
// x^(Length-1): each is a set of powers whose bits add to zero in every word, and no other power is in
// two of them. The sums belong to the cyclic code that b is shortened from, whose length is period.
func (b Block) OrthogonalSums(want int) (sums []gf2.Poly, period int) {
	const longestSearched = 1365
	period, ok := b.Generator.PeriodWithin(longestSearched)
	if !ok || period < b.Length() || want < 1 {
		return nil, period
	}
	light := lightDualWords(b.Generator, period)
	top := b.Length() - 1
	var through []gf2.Poly
	seen := map[string]bool{}
	for _, word := range light {
		// The sums share one bit and split the others, which leaves no room for a heavy one.
		if len(through) >= mostCandidates || (want-1)*(light[0].Weight()-1)+word.Weight() > period {
			break
		}
		for e := range word.Terms() {
			turned := word.Shift((top - e + period) % period)
			turned = turned.Low(period).Add(turned.Shift(-period))
			key := string(turned.Int().Bytes())
			if seen[key] { // then so are all its other rotations
				break
			}
			seen[key], through = true, append(through, turned.Add(gf2.X(top)))
		}
	}
	for _, rest := range disjoint(through, want) {
		sums = append(sums, rest.Add(gf2.X(top)))
	}
	return sums, period
}

const mostCandidates = 2048

// lightDualWords returns words of the dual code, lightest first. It reduces the
// parity-check matrix on random sets of columns, which leaves light rows with good odds.
func lightDualWords(g gf2.Poly, n int) []gf2.Poly {
	const workBudget = 1 << 20
	rows := gf2.FromColumns(g.Degree(), gf2.Powers(0, n, g)).Rows
	rng := rand.New(rand.NewPCG(1, 1))
	var light []gf2.Poly
	for range max(1, min(64, workBudget/(len(rows)*len(rows)))) {
		done := 0
		for _, column := range rng.Perm(n) {
			at := slices.IndexFunc(rows[done:], func(row gf2.Poly) bool { return row.Has(column) })
			if at < 0 {
				continue
			}
			rows[done], rows[done+at] = rows[done+at], rows[done]
			for i, row := range rows {
				if i != done && row.Has(column) {
					rows[i] = row.Add(rows[done])
				}
			}
			done++
		}
		light = append(light, rows...)
	}
	slices.SortStableFunc(light, func(a, b gf2.Poly) int { return a.Weight() - b.Weight() })
	return light
}

// disjoint returns the most sets, up to want, that share no member, by a bounded backtracking search.
func disjoint(sets []gf2.Poly, want int) []gf2.Poly {
	budget := 1 << 19
	var best []gf2.Poly
	var extend func(chosen, open []gf2.Poly)
	extend = func(chosen, open []gf2.Poly) {
		if len(chosen) > len(best) {
			best = slices.Clone(chosen)
		}
		for i, set := range open {
			if len(best) == want || len(chosen)+len(open)-i <= len(best) || budget < 0 {
				return
			}
			budget -= len(open) - i
			extend(append(chosen, set), slices.DeleteFunc(slices.Clone(open[i+1:]), func(other gf2.Poly) bool {
				return !other.And(set).IsZero()
			}))
		}
	}
	extend(nil, sets)
	return best
}
