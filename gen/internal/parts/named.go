package parts

import "hdlgen/gen/rtl"

// Name is what the printed module calls a constant, with a phrase on what it stands for.
type Name struct{ Name, About string }

// Of returns a constant under the name. Where it folds into another, or is a single bit, the name is lost.
func (n Name) Of(constant rtl.Expr) rtl.Expr {
	if constant.Op == rtl.OpConst && constant.Width > 1 {
		constant.Signal = &rtl.Signal{Name: n.Name, About: n.About}
	}
	return constant
}

// Equals returns whether e is the count that has the name.
func (n Name) Equals(e rtl.Expr, count int) rtl.Expr { return e.Eq(n.Of(rtl.Number(e.Width, count))) }

// Follows returns whether the count that has the name is e + 1. It must fit the width of e.
func (n Name) Follows(e rtl.Expr, count int) rtl.Expr {
	if e.Width == 1 {
		return e.Is(count - 1)
	}
	return e.Eq(n.Of(rtl.Number(e.Width, count)).Sub(rtl.Number(e.Width, 1)))
}

// Below returns whether the count that has the name is below e.
func (n Name) Below(e rtl.Expr, count int) rtl.Expr {
	above := e.Above(count)
	if above.Op == rtl.OpGt { // and not a test of the top bits
		above.Args[1] = n.Of(above.Args[1])
	}
	return above
}
