package templates

import (
	"fmt"
	"math/big"
	"strings"

	"hdlgen/gen/rtl"
	"hdlgen/internal/arith"
)

// soft is a space at which a line may break.
const soft = "\x1f"

var (
	infix  = map[rtl.Op]string{rtl.OpAnd: "&", rtl.OpOr: "|", rtl.OpXor: "^", rtl.OpAdd: "+", rtl.OpSub: "-", rtl.OpEq: "==", rtl.OpNe: "!=", rtl.OpLe: "<=", rtl.OpGt: ">"}
	prefix = map[rtl.Op]string{rtl.OpNot: "~", rtl.OpAny: "|", rtl.OpAll: "&", rtl.OpParity: "^"}
)

func expr(e rtl.Expr) string {
	switch e.Op {
	case rtl.OpConst:
		return constant(e)
	case rtl.OpSignal:
		return selection(e.Signal, e.Low, e.Width)
	case rtl.OpMux:
		low := operand(e.Args[2])
		if e.Args[2].Op == rtl.OpMux {
			low = expr(e.Args[2])
		}
		return operand(e.Args[0]) + soft + "? " + operand(e.Args[1]) + soft + ": " + low
	case rtl.OpCat:
		return "{" + strings.Join(each(e.Args, expr), ","+soft) + "}"
	case rtl.OpRepeat:
		return fmt.Sprintf("{%d{%s}}", e.Width, expr(e.Args[0]))
	default:
	}
	if sign, ok := prefix[e.Op]; ok {
		if e.Args[0].Op == rtl.OpNot {
			return sign + "(" + expr(e.Args[0]) + ")"
		}
		return sign + operand(e.Args[0])
	}
	args := each(e.Args, operand)
	if e.Op == rtl.OpAdd && e.Args[0].Op == rtl.OpAdd {
		args[0] = expr(e.Args[0])
	}
	return strings.Join(args, soft+infix[e.Op]+" ")
}

// operand brackets e unless it binds tighter than every binary operator, so no precedence matters.
func operand(e rtl.Expr) string {
	switch e.Op {
	case rtl.OpConst, rtl.OpSignal, rtl.OpCat, rtl.OpRepeat, rtl.OpNot:
		return together(expr(e))
	default:
		return together("(" + expr(e) + ")")
	}
}

// together keeps a short piece of an expression on one line.
func together(text string) string {
	if len(text) > columns*2/3 {
		return text
	}
	return strings.ReplaceAll(text, soft, " ")
}

func each(args []rtl.Expr, show func(rtl.Expr) string) []string {
	out := make([]string, len(args))
	for i, a := range args {
		out[i] = show(a)
	}
	return out
}

func selection(s *rtl.Signal, low, width int) string {
	switch width {
	case s.Width:
		return s.Name
	case 1:
		return fmt.Sprintf("%s[%d]", s.Name, low)
	}
	return fmt.Sprintf("%s[%d:%d]", s.Name, low+width-1, low)
}

func constant(e rtl.Expr) string {
	if e.Width > 1 && (e.Count || e.IsZero()) {
		return fmt.Sprintf("%d'd%d", e.Width, e.Value)
	}
	return literal(e.Width, e.Value)
}

// literal prints a pattern of bits, in pieces that are short enough for a line and for every tool.
func literal(width int, v *big.Int) string {
	const piece = 256
	switch {
	case width <= 4:
		return fmt.Sprintf("%d'b%0*b", width, width, v)
	case width <= piece:
		return fmt.Sprintf("%d'h%0*x", width, arith.CeilDiv(width, 4), v)
	}
	digits := fmt.Sprintf("%0*x", arith.CeilDiv(width, 4), v)
	var parts []string
	for size := (width-1)%piece + 1; digits != ""; size = piece {
		parts = append(parts, fmt.Sprintf("%d'h%s", size, digits[:arith.CeilDiv(size, 4)]))
		digits = digits[arith.CeilDiv(size, 4):]
	}
	return "{" + strings.Join(parts, ","+soft) + "}"
}
