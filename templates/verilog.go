package templates

import (
	"fmt"
	"slices"
	"strings"

	"hdlgen/internal/ident"
	"hdlgen/internal/sheet"
	"hdlgen/internal/tree"
)

// Verilog returns the printer of Verilog-2001.
func Verilog() tree.Printer { return verilog{} }

type verilog struct{}

func (verilog) Reserves(name string) bool { return ident.IsKeyword(name) }

func (verilog) Rules() tree.Rules { return tree.Rules{} }

func (verilog) Module(m *tree.Module, s sheet.Sheet) ([]byte, error) {
	v := &moduleView{Module: m, Sheet: s}
	for _, p := range m.Ports {
		v.RangeWidth = max(v.RangeWidth, len(bitRange(p.Width)))
		v.LabelWidth = max(v.LabelWidth, len(p.Name)+len(bitRange(p.Width))+3)
	}
	return render("verilog.tmpl", v)
}

type moduleView struct {
	*tree.Module
	sheet.Sheet
	RangeWidth int // of the widest port range
	LabelWidth int // of the widest port name with its range
}

// Statement prints a statement by the template for its kind.
func (v *moduleView) Statement(statement tree.Statement) (string, error) {
	switch s := statement.(type) {
	case tree.Declare:
		return fill("declare", s.Net)
	case tree.Assign:
		return fill("assign", viewAssign(s))
	case tree.Gate:
		return fill("gate", gateView{s, v.Cell})
	case tree.Procedure:
		return fill("procedure", viewProcedure(s))
	case tree.Function:
		return fill("function", viewFunction(s))
	case tree.Process:
		return fill("process", v.viewProcess(s))
	case tree.Table:
		return fill("table", s)
	case tree.Memory:
		return fill("memory", memoryView{s, v.Clock})
	case tree.Break:
		return "\n", nil
	}
	return "", fmt.Errorf("there is no template for a %T", statement)
}

// assignView is a wire that is driven whole, or else a part at a time.
type assignView struct {
	tree.Assign
	Whole string
	Parts []assignment
}

type assignment struct{ Target, Value string }

// viewAssign gives each part of a long row of operations a line of its own, the lowest bits first.
func viewAssign(a tree.Assign) assignView {
	v := assignView{Assign: a, Whole: expr(a.Value)}
	if a.Value.Op != tree.Concat || len(v.Whole) <= columns/2 || !slices.ContainsFunc(a.Value.Args, isOperation) {
		return v
	}
	v.Parts = partsOf(a.Net, a.Value)
	return v
}

// partsOf returns an assignment for each part of a concatenation, the lowest bits first.
func partsOf(target *tree.Net, value tree.Expr) []assignment {
	if value.Op != tree.Concat {
		return []assignment{{target.Name, expr(value)}}
	}
	var parts []assignment
	low := 0
	for _, part := range slices.Backward(value.Args) {
		parts = append(parts, assignment{expr(target.Bits(low, part.Width)), expr(part)})
		low += part.Width
	}
	return parts
}

func isOperation(e tree.Expr) bool {
	return len(e.Args) > 0 && e.Op != tree.Repeat && e.Op != tree.Call
}

type processView struct {
	Edges string
	Arms  []armView
}

type armView struct {
	Head string // "if (...)", "else if (...)", "else" or nothing
	Sets []tree.Set
}

func (v *moduleView) viewProcess(p tree.Process) processView {
	view := processView{Edges: "posedge " + v.Clock.Name}
	add := func(head string, sets []tree.Set) {
		if len(view.Arms) > 0 {
			head = strings.TrimSpace("else " + head)
		}
		view.Arms = append(view.Arms, armView{head, sets})
	}
	if p.Reset != nil {
		active, edge := v.Reset.Name, " or posedge "
		if v.Reset.ActiveLow {
			active, edge = "!"+active, " or negedge "
		}
		if v.Reset.Async {
			view.Edges += edge + v.Reset.Name
		}
		add("if ("+active+")", p.Reset)
	}
	for _, arm := range p.Arms {
		if arm.When == nil {
			add("", arm.Sets)
		} else {
			add("if ("+expr(*arm.When)+")", arm.Sets)
		}
	}
	return view
}

type memoryView struct {
	tree.Memory
	Clock *tree.Net
}

type gateView struct {
	tree.Gate
	Cell *tree.Cell
}

// Bits returns the inputs, side by side.
func (g gateView) Bits() string {
	return expr(tree.Expr{Op: tree.Concat, Width: len(g.Inputs), Args: g.Inputs})
}

// Parameter returns what overrides that of the cell, if anything.
func (g gateView) Parameter() string {
	if g.Inverts {
		return " #(.INVERTS(1'b1))"
	}
	return ""
}
