// Package field builds the arithmetic of GF(2^m), for the BCH and the Reed-Solomon decoders.
package field

import (
	"fmt"

	"hdlgen/gen/gf2"
	"hdlgen/gen/internal/parts"
	"hdlgen/gen/rtl"
)

// Field gives the matrices of a field's constants.
type Field struct{ *gf2.Field }

// Powers returns the matrix whose column i is α^(first + i·step).
func (f Field) Powers(first, step, count int) gf2.Matrix {
	columns := make([]gf2.Poly, count)
	for i := range columns {
		columns[i] = gf2.FromUint(uint64(f.Exp(first + i*step)))
	}
	return gf2.FromColumns(f.Bits(), columns)
}

// Times returns the matrix that multiplies by α^e.
func (f Field) Times(e int) gf2.Matrix { return f.Powers(e, 1, f.Bits()) }

// By returns the matrix that multiplies by an element.
func (f Field) By(element uint16) gf2.Matrix {
	columns := make([]gf2.Poly, f.Bits())
	for i := range columns {
		columns[i] = gf2.FromUint(uint64(f.Mul(element, f.Exp(i))))
	}
	return gf2.FromColumns(f.Bits(), columns)
}

// Dual returns the matrix with the fewest ones that takes an element v to f(v), f(α·v), f(α²·v) and so on, for
// some linear f.
func (f Field) Dual() gf2.Matrix {
	m := f.Bits()
	best, least := 0, m*m+1
	for phase := range f.Order() { // every f is bit 0 of a multiple
		ones := 0
		for n := range 2*m - 1 {
			ones += int(f.Exp(phase+n)&1) * min(n+1, 2*m-1-n)
		}
		if ones < least {
			best, least = phase, ones
		}
	}
	dual := gf2.Matrix{Columns: m}
	for k := range m {
		dual.Rows = append(dual.Rows, f.Times(best + k).Rows[0])
	}
	return dual
}

// Zero returns that element.
func (f Field) Zero() rtl.Expr { return rtl.Zero(f.Bits()) }

// One returns that element.
func (f Field) One() rtl.Expr { return rtl.Number(f.Bits(), 1) }

// Constant returns α^e.
func (f Field) Constant(e int) rtl.Expr {
	return parts.Const(f.Bits(), gf2.FromUint(uint64(f.Exp(e))))
}

// Product is a field element times some bits of another.
type Product struct {
	Element, Digit rtl.Expr
}

// row adds the sum of the elements whose digits have bit i.
func (f Field) row(b *rtl.Section, name string, i int, products []Product) rtl.Expr {
	row := f.Zero()
	for _, p := range products {
		row = row.Xor(p.Element.Gate(p.Digit.Bit(i)))
	}
	return b.Wire(fmt.Sprintf("%s_row%d", name, i), row)
}

// Accumulate adds the wire sum·α^n + the products, whose digits have n bits.
func (f Field) Accumulate(c *parts.Circuit, b *rtl.Section, name string, sum rtl.Expr, products ...Product) rtl.Expr {
	n := products[0].Digit.Width
	m, rows := f.Times(n), []rtl.Expr{sum}
	for i := range n {
		m, rows = m.Beside(f.Times(i)), append(rows, f.row(b, name, i, products))
	}
	return c.Linear(b, name, m, rtl.Vector(rows))
}

// Multiply adds the sum of whole products. It adds their rows as polynomials, and reduces once.
func (f Field) Multiply(c *parts.Circuit, b *rtl.Section, name string, products ...Product) rtl.Expr {
	return c.Linear(b, name, f.Reduction(), f.Unreduced(b, name, products...))
}

// Unreduced adds the sum of whole products, as a polynomial.
func (f Field) Unreduced(b *rtl.Section, name string, products ...Product) rtl.Expr {
	long := rtl.Zero(2*f.Bits() - 1)
	for i := range f.Bits() {
		long = long.Xor(rtl.Cat(f.row(b, name, i, products), rtl.Zero(i)).Resize(long.Width))
	}
	return b.Wire(name+"_long", long)
}

// Reduction returns the matrix that takes what Unreduced gives to an element.
func (f Field) Reduction() gf2.Matrix { return f.Powers(0, 1, 2*f.Bits()-1) }

// Power adds a table of an element to a power, and of zero for zero. With a register behind it, synthesis may
// make it a block RAM.
func (f Field) Power(b *rtl.Section, name string, element rtl.Expr, power int) rtl.Expr {
	rows := make([]rtl.Update, f.Order())
	for e := range rows {
		rows[f.Exp(e)-1] = rtl.Update{When: f.Constant(e), Value: f.Constant(e * power)}
	}
	return b.Lookup(name, f.Bits(), element, rows)
}
