// Package xor turns a matrix over GF(2) into a small network of XOR gates that each fit one LUT.
package xor

import (
	"errors"
	"slices"

	"hdlgen/gen/gf2"
	"hdlgen/internal/arith"
)

// Network is a circuit of XOR gates. Node i is input i if i < Inputs, else Gates[i-Inputs], which
// lists the earlier nodes that it adds.
type Network struct {
	Inputs  int
	Gates   [][]int
	Level   []int // by node: the gates on its longest path, counted from the input's own level
	Outputs []int // the node of each row, or -1 for a row of zeros
}

// Goal says what kind of network to look for.
type Goal struct {
	FanIn int   // inputs of a LUT, from 2 to 6
	Late  []int // by input: the level at which it arrives, if not 0
	Least bool  // the fewest gates matter more than levels, and than the time of the search
	Plain bool  // share nothing: give each row a tree of its own
}

// Optimize returns a network that computes m. The result depends on its arguments alone.
func Optimize(m gf2.Matrix, goal Goal) (Network, error) {
	const band = 256 // rows searched together: time grows with the square of this
	n := Network{Inputs: m.Columns, Level: make([]int, m.Columns)}
	copy(n.Level, goal.Late)
	var distinct []gf2.Poly
	place, seen := make([]int, len(m.Rows)), map[string]int{}
	for i, row := range m.Rows {
		if row.Weight() < 2 {
			continue
		}
		key := string(row.Int().Bytes())
		if _, ok := seen[key]; !ok {
			seen[key] = len(distinct)
			distinct = append(distinct, row)
		}
		place[i] = seen[key]
	}
	depth := Depth(m, goal)
	if goal.Least {
		depth += 2 // more save nothing
	}
	bands := arith.CeilDiv(len(distinct), band)
	var nodes []int
	for rows := range slices.Chunk(distinct, band) {
		s := newSearch(rows, n.Level[:m.Columns], goal.FanIn, depth)
		if !goal.Plain && len(rows) > 1 {
			s.run(budget(gf2.Matrix{Rows: distinct}.Weight(), goal.Least) / bands)
		}
		nodes = append(nodes, n.adopt(s)...)
	}
	for i, row := range m.Rows {
		node := row.Degree() // an input, or -1
		if row.Weight() > 1 {
			node = nodes[place[i]]
		}
		n.Outputs = append(n.Outputs, node)
	}
	if !goal.Plain && goal.Late == nil && depth > 1 && isNarrow(distinct, m.Columns) {
		if other, found := narrow(m, goal.FanIn); found && len(other.Gates) < len(n.Gates) {
			n = other
		}
	}
	return n, n.prove(m)
}

// Depth returns the fewest levels that the heaviest row needs. Optimize's network has no more, unless
// the goal is Least.
func Depth(m gf2.Matrix, goal Goal) int {
	depth := 0
	for _, row := range m.Rows {
		load := 0
		for j := range row.Terms() {
			if j < len(goal.Late) {
				load += arith.Power(goal.FanIn, goal.Late[j])
			} else {
				load++
			}
		}
		for arith.Power(goal.FanIn, depth) < load {
			depth++
		}
	}
	return depth
}

// adopt appends the gates of a finished search, and returns the node of each of its rows.
func (n *Network) adopt(s *search) (outputs []int) {
	renamed := map[int32]int{}
	var place func(t int32) int
	place = func(t int32) int {
		if int(t) < n.Inputs {
			return int(t)
		}
		if _, ok := renamed[t]; !ok {
			var in []int
			for _, u := range s.terms[t].inputs() {
				in = append(in, place(u))
			}
			renamed[t] = n.gate(in)
		}
		return renamed[t]
	}
	for _, row := range s.rows {
		var open []int
		for _, t := range slices.Sorted(slices.Values(row.terms)) {
			open = append(open, place(t))
		}
		outputs = append(outputs, n.tree(open, s.fanIn))
	}
	return outputs
}

// tree adds the nodes with the fewest gates and, among those trees, the fewest levels.
func (n *Network) tree(open []int, fanIn int) int {
	for take := (len(open)-2)%(fanIn-1) + 2; len(open) > 1; take = fanIn {
		slices.SortStableFunc(open, func(a, b int) int { return n.Level[a] - n.Level[b] })
		open = append(open[take:], n.gate(slices.Clone(open[:take])))
	}
	return open[0]
}

func (n *Network) gate(in []int) int {
	slices.Sort(in)
	level := 0
	for _, u := range in {
		level = max(level, n.Level[u]+1)
	}
	n.Gates, n.Level = append(n.Gates, in), append(n.Level, level)
	return len(n.Level) - 1
}

// prove works out each node as a sum of inputs, and compares the outputs with the rows of m.
func (n *Network) prove(m gf2.Matrix) error {
	sums := gf2.Identity(n.Inputs).Rows
	for _, in := range n.Gates {
		var sum gf2.Poly
		for _, u := range in {
			sum = sum.Add(sums[u])
		}
		sums = append(sums, sum)
	}
	for i, node := range n.Outputs {
		if node < 0 && !m.Rows[i].IsZero() || node >= 0 && !sums[node].Equal(m.Rows[i]) {
			return errors.New("the optimised XOR network differs from its matrix")
		}
	}
	return nil
}
