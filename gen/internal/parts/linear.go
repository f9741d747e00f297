package parts

import (
	"fmt"

	"hdlgen/gen/gf2"
	"hdlgen/gen/internal/xor"
	"hdlgen/gen/rtl"
	"hdlgen/internal/sheet"
)

// Linear adds the wire m·in. Every LFSR, CRC, syndrome and constant multiplier is built with it.
func (c *Circuit) Linear(b *rtl.Section, name string, m gf2.Matrix, in rtl.Expr) rtl.Expr {
	return c.Affine(b, name, m, in, gf2.Poly{})
}

// Flat is Linear for a matrix whose rows are to share nothing.
func (c *Circuit) Flat(b *rtl.Section, name string, m gf2.Matrix, in rtl.Expr) rtl.Expr {
	return (&Circuit{Module: c.Module}).Linear(b, name, m, in)
}

// Affine adds the wire m·in + offset.
func (c *Circuit) Affine(b *rtl.Section, name string, m gf2.Matrix, in rtl.Expr, offset gf2.Poly) rtl.Expr {
	if m.Columns != in.Width {
		b.Fail(fmt.Errorf("%s: a matrix of %d columns is applied to %d bits", name, m.Columns, in.Width))
		return rtl.Zero(len(m.Rows))
	}
	if !plain(in) {
		in = b.Wire(name+"_in", in)
	}
	inputs := in.Split(1)
	m, fixed := withoutConstants(m, inputs)
	var outputs []rtl.Expr
	if c.FanIn == 0 || len(m.Rows) == 1 && m.Weight() <= longestSum {
		outputs = flat(b, name, m, in, inputs)
	} else {
		outputs = c.shared(b, name, c.network(b, m, xor.Goal{}), inputs)
	}
	return b.Wire(name, invert(outputs, offset.Add(fixed)))
}

func (c *Circuit) network(b *rtl.Section, m gf2.Matrix, goal xor.Goal) xor.Network {
	goal.FanIn = max(4, c.FanIn)
	goal.Plain = c.FanIn == 0
	n, err := xor.Optimize(m, goal)
	if err != nil {
		b.Fail(err)
	}
	return n
}

// plain reports whether e is only signals and constants, side by side.
func plain(e rtl.Expr) bool {
	for _, part := range e.Args {
		if e.Op != rtl.OpCat || len(part.Args) > 0 {
			return false
		}
	}
	return true
}

// withoutConstants clears the columns of constant inputs, and returns what they add.
func withoutConstants(m gf2.Matrix, inputs []rtl.Expr) (gf2.Matrix, gf2.Poly) {
	var live, high []int
	for j, bit := range inputs {
		if bit.Op != rtl.OpConst {
			live = append(live, j)
		} else if !bit.IsZero() {
			high = append(high, j)
		}
	}
	keep, rows := gf2.X(live...), make([]gf2.Poly, len(m.Rows))
	for i, row := range m.Rows {
		rows[i] = row.And(keep)
	}
	return gf2.Matrix{Rows: rows, Columns: m.Columns}, m.Apply(gf2.X(high...))
}

func invert(bits []rtl.Expr, where gf2.Poly) rtl.Expr {
	for i := range where.Terms() {
		bits[i] = bits[i].Not()
	}
	return rtl.Vector(bits)
}

const longestSum = 8

// flat writes each row by itself: as a sum if it is short, else as the parity of masked inputs.
func flat(b *rtl.Section, name string, m gf2.Matrix, in rtl.Expr, inputs []rtl.Expr) []rtl.Expr {
	outputs := make([]rtl.Expr, len(m.Rows))
	for i, row := range m.Rows {
		if row.Weight() > longestSum {
			in = b.Wire(name+"_in", in)
			outputs[i] = in.And(Const(in.Width, row)).Parity()
			continue
		}
		var terms []rtl.Expr
		for j := range row.Terms() {
			terms = append(terms, inputs[j])
		}
		outputs[i] = rtl.Zero(1).Xor(terms...)
	}
	return outputs
}

// shared names the gates that are used more than once, and brackets the others.
func (c *Circuit) shared(b *rtl.Section, name string, n xor.Network, nodes []rtl.Expr) []rtl.Expr {
	uses := make([]int, len(n.Level))
	for _, list := range append(n.Gates[:len(n.Gates):len(n.Gates)], n.Outputs) {
		for _, u := range list {
			if u >= 0 {
				uses[u]++
			}
		}
	}
	named := 0
	for _, in := range n.Gates {
		gate := sum(nodes, in)
		if uses[len(nodes)] > 1 {
			gate = b.Wire(fmt.Sprintf("%s_x%d", name, named), gate)
			named++
			c.shares = true
		}
		nodes = append(nodes, gate)
	}
	return pick(nodes, n.Outputs)
}

// sharedTerms explains the names that shared gives.
func (c *Circuit) sharedTerms() sheet.Fact {
	return sheet.Fact{Label: "XOR terms", Text: fmt.Sprintf("NAME_xN is a term that bits of NAME share. "+
		"It, and each bracket of XORs, fits a LUT of %d inputs.", c.FanIn)}
}

func sum(nodes []rtl.Expr, which []int) rtl.Expr { return rtl.Zero(1).Xor(pick(nodes, which)...) }

func pick(nodes []rtl.Expr, which []int) []rtl.Expr {
	out := make([]rtl.Expr, len(which))
	for i, u := range which {
		out[i] = rtl.Zero(1)
		if u >= 0 {
			out[i] = nodes[u]
		}
	}
	return out
}

// Staged is a linear map with a register after every level of gates but the last.
type Staged struct {
	Matrix gf2.Matrix
	In     rtl.Expr
	Offset gf2.Poly
	Late   []rtl.Expr // up to two vectors that are added in the last level, and not delayed
}

// Pipelined adds the map, and returns its value and the clocks by which that follows s.In.
func (c *Circuit) Pipelined(b *rtl.Section, name string, s Staged) (out rtl.Expr, delay int) {
	m, nodes := s.Matrix, s.In.Split(1)
	for _, late := range s.Late {
		m, nodes = m.Beside(gf2.Identity(late.Width)), append(nodes, late.Split(1)...)
	}
	m, fixed := withoutConstants(m, nodes)
	goal := xor.Goal{FanIn: max(4, c.FanIn), Late: make([]int, m.Columns)}
	for xor.Depth(m, goal) > delay+1 {
		delay++
		for j := s.In.Width; j < m.Columns; j++ {
			goal.Late[j] = delay
		}
	}
	n := c.network(b, m, goal)
	lastUse := make([]int, len(n.Level))
	for g, in := range n.Gates {
		for _, u := range in {
			lastUse[u] = max(lastUse[u], n.Level[n.Inputs+g])
		}
	}
	for _, u := range n.Outputs {
		if u >= 0 {
			lastUse[u] = delay + 1
		}
	}
	nodes = append(nodes, make([]rtl.Expr, len(n.Gates))...)
	for level := 1; ; level++ {
		var kept []int
		for u, made := range n.Level {
			if u >= n.Inputs && made == level {
				nodes[u] = sum(nodes, n.Gates[u-n.Inputs])
			}
			if made <= level && lastUse[u] > level && (u < s.In.Width || u >= n.Inputs) {
				kept = append(kept, u)
			}
		}
		if level > delay {
			return b.Wire(name, invert(pick(nodes, n.Outputs), s.Offset.Add(fixed))), delay
		}
		stage := fmt.Sprintf("%s%d", name, level)
		held := b.Sample(stage, rtl.Bool(true), b.Wire(stage+"_d", rtl.Vector(pick(nodes, kept))))
		for i, u := range kept {
			nodes[u] = held.Bit(i)
		}
	}
}
