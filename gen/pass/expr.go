package pass

import (
	"hdlgen/gen/rtl"
	"hdlgen/internal/tree"
)

var loweredOps = [...]tree.Op{
	rtl.OpConst: tree.Const, rtl.OpSignal: tree.Select,
	rtl.OpNot: tree.Not, rtl.OpAnd: tree.And, rtl.OpOr: tree.Or, rtl.OpXor: tree.Xor,
	rtl.OpAdd: tree.Add, rtl.OpSub: tree.Sub,
	rtl.OpEq: tree.Equal, rtl.OpNe: tree.NotEqual, rtl.OpLe: tree.AtMost, rtl.OpGt: tree.Above,
	rtl.OpAny: tree.Any, rtl.OpAll: tree.All, rtl.OpParity: tree.Parity,
	rtl.OpMux: tree.Mux, rtl.OpCat: tree.Concat, rtl.OpRepeat: tree.Repeat,
}

// expr returns e over the nets that name has made.
func (u *unit) expr(e rtl.Expr) tree.Expr {
	out := tree.Expr{Op: loweredOps[e.Op], Width: e.Width, Net: u.nets[e.Signal], Low: e.Low, Value: e.Value}
	// One bit is never a quantity, and zeros always are, however they came about.
	out.Quantity = e.Op == rtl.OpConst && e.Width > 1 && (e.Count || e.IsZero())
	if len(e.Args) > 0 {
		out.Args = make([]tree.Expr, len(e.Args))
	}
	for i, a := range e.Args {
		out.Args[i] = u.expr(a)
	}
	return out
}
