package code

import "hdlgen/gen/gf2"

// LongestBurst returns the largest B for which all patterns within B adjacent bits have different
// syndromes, leaving aside any overall parity bit. Bursts wrap around only in a cyclic code.
// ok is false if the code is too large to tell in about a second.
func (b Block) LongestBurst() (longest int, ok bool) { return b.known().burst() }

func (b Block) findLongestBurst() (longest int, ok bool) {
	const budget = 1 << 26
	g, n, r := b.Generator, b.Length(), b.Generator.Degree()
	if n*r*(r/64+1) > budget {
		return 0, false
	}
	// Two bursts u and v, the second starting gap bits on, collide if x^gap = u/v modulo g.
	safe := make([]int, n)
	for gap, power := range gf2.Powers(0, n, g) {
		safe[gap] = power.ShortestRatio(g)
	}
	// Keeping both windows inside the word loses nothing in a cyclic code: rotate the first to the end.
	for longest = r / 2; longest > 0; longest-- {
		collides := false
		for _, limit := range safe[longest : n-longest+1] {
			collides = collides || limit < longest
		}
		if !collides {
			break
		}
	}
	return longest, true
}
