package bch

import (
	"fmt"

	"hdlgen/gen/gf2"
	"hdlgen/gen/internal/streaming"
	"hdlgen/gen/rtl"
)

// syndromes returns S1 to S(2t-1), by number, and the product of their minimal polynomials. They are
// scaled so that the Chien search can begin at the first bit, however far the code is shortened.
func (d *builder) syndromes() (s []rtl.Expr, covered gf2.Poly) {
	b := d.Section("Syndromes", "Sj is the word's value at alpha^j. "+
		"One "+d.Say("register", "sum")+" serves each minimal polynomial, "+
		"and so all the Sj that are squares of each other.")
	s, covered = make([]rtl.Expr, 2*d.t), gf2.X(0)
	for j := 1; j < len(s); j++ {
		if s[j].Width > 0 {
			continue
		}
		minimal := d.field.Minimal(j)
		covered = covered.Mul(minimal)
		var family []int
		for i := j; i < len(s); i++ {
			if d.field.Eval(minimal, i) == 0 {
				family = append(family, i)
			}
		}
		divider, convert := d.lightest(minimal, family)
		register, mask := d.DivideMasked(b, fmt.Sprintf("sum%d", j), divider)
		values := d.Affine(b, fmt.Sprintf("syndromes%d", j), convert, register, convert.Apply(mask))
		for at, value := range values.Split(d.m) {
			s[family[at]] = b.Wire(fmt.Sprintf("s%d", family[at]), value)
		}
	}
	return s, covered
}

// lightest picks how to hold a family of syndromes: as a remainder, which is cheap to update, or as
// the first of them, which is cheap to read. convert takes the register to the family, side by side.
func (d *builder) lightest(minimal gf2.Poly, family []int) (best streaming.Divider, convert gf2.Matrix) {
	scale := d.centre + 1 - d.Code.Length()
	size := minimal.Degree()
	choices := []streaming.Divider{{Modulus: minimal, Shift: d.Tail()}, {Modulus: minimal, Shift: scale}}
	if size == d.m {
		basis := d.field.Powers(0, family[0], size)
		choices = append(choices, streaming.Divider{Modulus: minimal, Shift: scale, Basis: basis})
	}
	least := -1
	for _, v := range choices {
		m := gf2.Matrix{Columns: size}
		for _, j := range family {
			m.Rows = append(m.Rows, d.field.Powers(j*(scale-v.Shift), j, size).Rows...)
		}
		if len(v.Basis.Rows) > 0 {
			inverse, _ := v.Basis.LeftInverse() // α^j has full degree
			m = m.Mul(inverse)
		}
		if weight := m.Weight() + d.Step(v).Weight(); least < 0 || weight < least {
			best, convert, least = v, m, weight
		}
	}
	return best, convert
}
