package xor

import (
	"math/bits"
	"slices"

	"hdlgen/gen/gf2"
)

// isNarrow reports whether a matrix has so many rows over so few inputs that most rows can be one gate.
func isNarrow(distinct []gf2.Poly, columns int) bool {
	const mostColumns = 16
	return columns <= mostColumns && len(distinct) > columns
}

// narrow returns a network of two levels, if it finds one. The first has the rows that fit one gate, and a few
// helpers. Each other row is one gate over those.
func narrow(m gf2.Matrix, fanIn int) (n Network, found bool) {
	const mostSeeds, work = 28, 5_000_000
	rows := valuesOf(m)
	var seeds []uint64
	for _, row := range rows {
		weight := bits.OnesCount64(row)
		if weight > 1 && weight <= fanIn && len(seeds) < mostSeeds && !slices.Contains(seeds, row) {
			seeds = append(seeds, row)
		}
	}
	c := bestCovering(newCovering(m.Columns, seeds), rows, fanIn, fanIn, work)
	if slices.ContainsFunc(rows, func(row uint64) bool { return c.length(row) > fanIn }) {
		return n, false
	}
	n = Network{Inputs: m.Columns, Level: make([]int, m.Columns)}
	nodes := map[uint64]int{0: -1}
	for input := range m.Columns {
		nodes[1<<input] = input
	}
	var node func(value uint64) int
	node = func(value uint64) int {
		if _, isMade := nodes[value]; !isMade {
			way := c.ways[value]
			if bits.OnesCount64(value) <= fanIn { // the first terms are the inputs
				way = value
			}
			var in []int
			for term := range gf2.FromUint(way).Terms() {
				in = append(in, node(c.terms[term]))
			}
			nodes[value] = n.gate(in)
		}
		return nodes[value]
	}
	for _, row := range rows {
		n.Outputs = append(n.Outputs, node(row))
	}
	return n, true
}
