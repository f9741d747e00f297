package find

import "hdlgen/gen/gf2"

// recurrence is a rule that some bits of a run follow. The term x^i of poly is a delay of i.
type recurrence struct {
	poly        gf2.Poly
	start, held int // it holds from bit start up to bit held
}

// evidence returns the bits that follow it, less those that fix it and its start.
func (c recurrence) evidence() int { return c.held - 2*(c.start+c.poly.Degree()) }

// shortest runs the Berlekamp-Massey algorithm, and returns the recurrence with the most evidence that it has met.
func (r run) shortest(invert bool) (best recurrence) {
	const searched = 2*gf2.MaxDegree + 64
	poly, before, length, gap := gf2.X(0), gf2.X(0), 0, 1
	keep := func(held int) {
		if now := (recurrence{poly, length - poly.Degree(), held}); now.evidence() >= best.evidence() {
			best = now
		}
	}
	var latest gf2.Poly // the bits so far, the last in bit 0
	for i := range min(r.length, searched) {
		latest = latest.Shift(1)
		if r.at(i) != invert {
			latest = latest.Add(gf2.X(0))
		}
		if latest.And(poly).Weight()%2 == 1 {
			keep(i)
			mended := poly.Add(before.Shift(gap))
			if 2*length <= i {
				before, length, gap = poly, i+1-length, 0
			}
			poly = mended
		}
		gap++
	}
	if poly.Degree() <= gf2.MaxDegree {
		keep(r.follows(poly, invert, length))
	}
	return best
}

// follows returns how far the run keeps to a recurrence, from a bit on.
func (r run) follows(g gf2.Poly, invert bool, from int) int {
	for i := from; i < r.length; i++ {
		isOdd := false
		for delay := range g.Terms() {
			isOdd = isOdd != (r.at(i-delay) != invert)
		}
		if isOdd {
			return i
		}
	}
	return r.length
}
