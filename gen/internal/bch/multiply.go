package bch

import (
	"fmt"

	"hdlgen/gen/gf2"
	"hdlgen/gen/internal/streaming"
	"hdlgen/gen/rtl"
)

// product is a field element times some bits of another.
type product struct {
	element, digit rtl.Expr
}

// accumulate adds the wire sum·α^n + the products, whose digits have n bits. sum may have no bits.
func (d *builder) accumulate(b *rtl.Section, name string, sum rtl.Expr, products ...product) rtl.Expr {
	n := products[0].digit.Width
	m, rows := d.powers(n, 1, sum.Width), []rtl.Expr{sum}
	for i := range n {
		row := rtl.Zero(d.m)
		for _, p := range products {
			row = row.Xor(p.element.Gate(p.digit.Bit(i)))
		}
		m, rows = m.Beside(d.times(i)), append(rows, b.Wire(fmt.Sprintf("%s_row%d", name, i), row))
	}
	return d.Linear(b, name, m, rtl.Vector(rows))
}

// multiply adds the sum of whole products. It adds their rows as polynomials, and reduces once.
func (d *builder) multiply(b *rtl.Section, name string, products ...product) rtl.Expr {
	width := 2*d.m - 1
	long := rtl.Zero(width)
	for i := range d.m {
		row := rtl.Zero(d.m)
		for _, p := range products {
			row = row.Xor(p.element.Gate(p.digit.Bit(i)))
		}
		long = long.Xor(rtl.Cat(b.Wire(fmt.Sprintf("%s_row%d", name, i), row), rtl.Zero(i)).Resize(width))
	}
	return d.Linear(b, name, gf2.FromColumns(d.m, gf2.Powers(0, width, d.field.Modulus())), b.Wire(name+"_long", long))
}

// stage adds the handshake of a pipeline stage. It returns when the stage loads, and what it offers.
func (d *builder) stage(b *rtl.Section, name string, from streaming.Token) (load rtl.Expr, to streaming.Token) {
	to = streaming.Token{Valid: b.Flag(name + "_valid"), Ready: d.Forward(name+"_taken", 1)}
	load = b.Drive(from.Ready, to.Valid.Not().Or(to.Ready))
	to.Valid.When(load, from.Valid)
	to.Luggage = from.Sample(b, name, load)
	d.Solver(1, 1)
	return load, to
}

// closedForm solves the key equation for two errors.
func (d *builder) closedForm(from streaming.Token, s []rtl.Expr) locator {
	b := d.Section("Key equation", "The locator of up to two errors is S1 + S1^2 x + (S3 + S1^3) x^2. "+
		"Where S1 is zero, 1 takes its place, so that not every position is a root.")
	load, to := d.stage(b, "key", from)
	top := b.Sample("lambda2", load, s[3].Xor(d.multiply(b, "cube", product{s[1], s[2]})))
	low := b.Sample("lambda0", load, s[1])
	none, two := b.Wire("s1_zero", low.Is(0)), b.Wire("two_errors", top.Any())
	middle := d.Linear(b, "lambda1", d.powers(0, 2, d.m), low)
	lowest := rtl.Cat(low.Top(d.m-1), low.Bit(0).Or(none))
	degree := rtl.Cat(two, none.Or(two).Not())
	return locator{to, []rtl.Expr{lowest, middle, top}, degree}
}
