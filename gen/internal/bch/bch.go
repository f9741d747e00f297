// Package bch builds the algebraic decoder of binary BCH codes: syndromes, key equation, Chien search.
package bch

import (
	"fmt"
	"strings"

	"hdlgen/gen/code"
	"hdlgen/gen/gf2"
	"hdlgen/gen/internal/field"
	"hdlgen/gen/internal/parts"
	"hdlgen/gen/internal/solver"
	"hdlgen/gen/internal/streaming"
	"hdlgen/gen/rtl"
)

type builder struct {
	*streaming.Decoder
	field  field.Field
	m, t   int
	centre int
}

// locator is the error-locator polynomial on offer: its coefficients, lowest first, and its degree.
type locator struct {
	streaming.Token
	coefficients []rtl.Expr
	degree       rtl.Expr
}

// Centre returns the lane in which the Chien search needs no multiplier.
func Centre(lanes int) int { return (lanes - 1) / 2 }

// Build adds the smallest decoder whose latency is at most so many clocks, or else the quickest.
func Build(c *parts.Circuit, b code.Block, t, mostLatency int) {
	build(c, b, t, chooseShape(b, t, c.Interface.Frame, mostLatency))
}

// build adds a decoder whose solver, if t needs one, has a shape.
func build(c *parts.Circuit, b code.Block, t int, folding solver.Shape) {
	frame, token := streaming.New(c, b)
	f := field.Field{Field: b.BCH().Field}
	d := &builder{Decoder: frame, field: f, m: f.Bits(), t: t, centre: Centre(frame.Lanes)}
	syndromes, covered := d.syndromes()
	proof := streaming.Proof{T: t}
	if rest := uncovered(b.Generator, covered); rest.Degree() > 0 {
		proof.Rest = streaming.Divider{Modulus: rest, Shift: d.Tail()}
		other := c.Section("Other factors", "Divides the word by the part of g(x) that the syndromes do not cover.")
		token.Rest = d.Divide(other, "rest", proof.Rest)
	}
	var l locator
	method := "a closed form"
	switch t {
	case 1:
		l = locator{token, []rtl.Expr{d.field.One(), syndromes[1]}, syndromes[1].Any()}
	case 2:
		l = d.closedForm(token, syndromes)
	default:
		l, method = d.solve(token, syndromes, folding), problem(d.m, t).Describe(folding)
		method = c.Say(method, strings.TrimSuffix(method, solver.PerStage))
	}
	proof.Roots = l.degree
	scan := d.Scan(l.Token)
	scan.Finish(d.search(scan, l), proof)
	c.Title = "BCH decoder: syndromes, key equation and Chien search."
	c.Note("Solver", "The key equation is solved by "+method+".")
}

// uncovered returns what a word that is a multiple of covered must also be a multiple of, to be one of g.
func uncovered(g, covered gf2.Poly) gf2.Poly {
	rest, _ := g.DivMod(covered)
	if rest.GCD(covered).Degree() > 0 {
		return g
	}
	return rest
}

// search adds the Chien search, and returns its error bits.
func (d *builder) search(scan *streaming.Scanner, l locator) parts.Value {
	b := d.Section("Chien search",
		"Evaluates the locator at "+d.Say("the positions of a beat, term by term", "every position")+
			". A position where it is zero is in error.")
	terms := make([]rtl.Expr, len(l.coefficients))
	for i, start := range l.coefficients {
		name := fmt.Sprintf("term%d", i)
		terms[i] = start
		if start.Op != rtl.OpConst {
			step := func(now rtl.Expr) rtl.Expr { return d.Linear(b, name+"_d", d.field.Times(i*d.Lanes), now) }
			terms[i] = scan.Register(b, name, start, step)
		}
	}
	m := gf2.Matrix{Columns: d.m * len(terms)}
	for lane := d.Lanes - 1; lane >= 0; lane-- {
		row := d.field.Times(0)
		for i := 1; i < len(terms); i++ {
			row = row.Beside(d.field.Times(i * (lane - d.centre)))
		}
		m.Rows = append(m.Rows, row.Rows...)
	}
	values := scan.Put(b, "values", d.Linear(b, "values", m, rtl.Vector(terms)))
	scan.Clock()
	roots := values.Now().Split(d.m)
	for i, value := range roots {
		roots[i] = value.Is(0)
	}
	return scan.Put(b, "errors", scan.Trim(b.Wire("zeros", rtl.Vector(roots))))
}
