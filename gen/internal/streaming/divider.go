package streaming

import (
	"hdlgen/gen/gf2"
	"hdlgen/gen/internal/parts"
	"hdlgen/gen/rtl"
)

// Divider describes a register that ends a block holding Basis·(word·x^Shift mod Modulus).
type Divider struct {
	Modulus gf2.Poly
	Shift   int
	Basis   gf2.Matrix // invertible; no rows stand for the identity
}

// Step returns the matrix that takes the register, then a beat, to the register's next value.
func (d *Decoder) Step(v Divider) gf2.Matrix {
	shift := parts.TimesX(d.Lanes, v.Modulus.Degree(), v.Modulus)
	enter := parts.TimesX(v.Shift-d.Tail(), d.Lanes, v.Modulus)
	if inverse, _ := v.Basis.LeftInverse(); len(v.Basis.Rows) > 0 {
		shift, enter = v.Basis.Mul(shift).Mul(inverse), v.Basis.Mul(enter)
	}
	return shift.Beside(enter)
}

// Divide adds the register, and returns its value for the unmasked word.
func (d *Decoder) Divide(b *rtl.Section, name string, v Divider) rtl.Expr {
	sum, mask := d.DivideMasked(b, name, v)
	return b.Wire(name+"_unmasked", sum.Xor(parts.Const(sum.Width, mask)))
}

// DivideMasked adds the register, and returns it with the constant that the code's mask adds to it.
// Pass that to Affine where XORs follow: Verilator 5.006 miscompiles XORs of the bits of "x ^ constant".
func (d *Decoder) DivideMasked(b *rtl.Section, name string, v Divider) (sum rtl.Expr, mask gf2.Poly) {
	size := v.Modulus.Degree()
	sum = b.Reg(name, size)
	if d.Beats > 1 {
		sum.Init(rtl.Zero(size)) // not needed, but keeps unknowns out of a gate-level simulation
	}
	sum.When(d.Take, d.Linear(b, name+"_d", d.Step(v), rtl.Cat(d.Word, b.Wire(name+"_kept", sum.Gate(d.First.Not())))))
	mask = d.Code.Mask.Shift(d.Code.Length() - d.Code.N).Mod(v.Modulus)
	mask = mask.Mul(gf2.PowerOfX(v.Shift, v.Modulus)).Mod(v.Modulus)
	if len(v.Basis.Rows) > 0 {
		mask = v.Basis.Apply(mask)
	}
	return sum, mask
}
