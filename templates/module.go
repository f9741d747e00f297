package templates

import (
	"regexp"
	"slices"
	"strings"

	"hdlgen/gen/rtl"
	"hdlgen/internal/sheet"
)

// Module prints a finished module as Verilog-2001, under its datasheet.
func Module(m *rtl.Module, s sheet.Sheet) ([]byte, error) {
	v := &moduleView{Sheet: s, Name: m.Name, reset: resetStyles[m.Reset], declared: map[*rtl.Signal]bool{}}
	v.addPort(&rtl.Signal{Name: "clk", Width: 1, About: "rising edge"})
	v.addPort(&rtl.Signal{Name: v.reset.port, Width: 1, About: v.reset.about})
	for _, p := range m.Ports {
		v.addPort(p)
	}
	for _, b := range m.Blocks {
		v.addBlock(b)
	}
	return render("module.tmpl", v)
}

type resetStyle struct{ port, active, edge, about string }

var resetStyles = map[rtl.Reset]resetStyle{
	rtl.Sync:     {"rst", "rst", "", "synchronous reset, active high"},
	rtl.Async:    {"rst", "rst", " or posedge rst", "asynchronous reset, active high"},
	rtl.AsyncLow: {"rst_n", "!rst_n", " or negedge rst_n", "asynchronous reset, active low"},
}

type moduleView struct {
	sheet.Sheet
	Name       string
	Ports      []*rtl.Signal
	RangeWidth int           // of the widest port range
	PortWidth  int           // of the widest port name with its range
	Ahead      []*rtl.Signal // read before they are driven
	Blocks     []blockView

	reset    resetStyle
	declared map[*rtl.Signal]bool
}

type blockView struct {
	Title, About string
	Items        []item
}

// item is a declaration or a statement: one of its fields is set.
type item struct {
	Declare *rtl.Signal
	Define  *assignment // a wire with its value
	Assign  *assignment
	Process *process
	Table   *table
	Memory  *memory
	Gap     bool
}

type assignment struct {
	Width         int
	Target, Value string
}

// process is an always block for registers that change under the same conditions.
type process struct {
	Edges string
	Arms  []arm

	reads []*rtl.Signal // that are not known to be declared
}

type arm struct {
	Head        string // "if (...)", "else if (...)", "else" or nothing
	Assignments []assignment
}

type table struct {
	Key, Target, Default string
	Rows                 []assignment // each with its key in Target
}

type memory struct {
	*rtl.Storage
	Width                                    int
	Target, WriteIf, To, Value, ReadIf, From string
}

func (v *moduleView) addPort(p *rtl.Signal) {
	v.Ports, v.declared[p] = append(v.Ports, p), true
	v.RangeWidth = max(v.RangeWidth, len(bitRange(p.Width)))
	v.PortWidth = max(v.PortWidth, len(p.Name)+len(bitRange(p.Width))+3)
}

// addBlock keeps the order in which the signals were described, but holds back each always block until
// the signals that it reads from this block are declared.
func (v *moduleView) addBlock(b *rtl.Section) {
	var items []item
	var waiting []*process
	flush := func() {
		waiting = slices.DeleteFunc(waiting, func(p *process) bool {
			for len(p.reads) > 0 && (p.reads[0].Block != b || v.declared[p.reads[0]]) {
				v.hoist(p.reads[:1])
				p.reads = p.reads[1:]
			}
			if len(p.reads) == 0 {
				items = append(items, item{Gap: true}, item{Process: p}, item{Gap: true})
			}
			return len(p.reads) == 0
		})
	}
	signals := delaysInOrder(b.Signals)
	for i, s := range signals {
		turn := i > 0 && (signals[i-1].Kind == rtl.Register) != (s.Kind == rtl.Register)
		if turn || s.Output {
			flush()
		}
		if s.Kind != rtl.Register {
			v.hoist(s.Reads())
			items = append(items, v.statements(s)...)
			continue
		}
		if turn && len(waiting) == 0 {
			items = append(items, item{Gap: true})
		}
		items, waiting = append(items, v.declare(s)...), v.schedule(waiting, s)
	}
	flush()
	items = slices.CompactFunc(items, func(a, b item) bool { return a.Gap && b.Gap })
	if items[len(items)-1].Gap {
		items = items[:len(items)-1]
	}
	v.Blocks = append(v.Blocks, blockView{b.Title, b.About, items})
}

var delay = regexp.MustCompile(`^(.*)_s\d+_q$`)

// delaysInOrder brings the stages of each delay line together, within a run of delay registers.
func delaysInOrder(signals []*rtl.Signal) []*rtl.Signal {
	signals = slices.Clone(signals)
	for from := 0; from < len(signals); from++ {
		to := from
		for to < len(signals) && signals[to].Kind == rtl.Register && delay.MatchString(signals[to].Name) {
			to++
		}
		slices.SortStableFunc(signals[from:to], func(a, b *rtl.Signal) int {
			return strings.Compare(delay.ReplaceAllString(a.Name, "$1"), delay.ReplaceAllString(b.Name, "$1"))
		})
		from = to
	}
	return signals
}

func (v *moduleView) declare(s *rtl.Signal) []item {
	if v.declared[s] {
		return nil
	}
	v.declared[s] = true
	return []item{{Declare: s}}
}

// hoist declares, at the top of the module, the signals that no statement has declared yet.
func (v *moduleView) hoist(signals []*rtl.Signal) {
	for _, r := range signals {
		if !v.declared[r] {
			v.Ahead, v.declared[r] = append(v.Ahead, r), true
		}
	}
}

func (v *moduleView) statements(s *rtl.Signal) []item {
	switch s.Kind {
	case rtl.Table:
		t := &table{Key: expr(s.Value), Target: s.Name, Default: expr(rtl.Zero(s.Width))}
		for _, row := range s.Updates {
			t.Rows = append(t.Rows, assignment{Target: expr(row.When), Value: expr(row.Value)})
		}
		return append(v.declare(s), item{Table: t}, item{Gap: true})
	case rtl.Memory:
		m := s.Storage
		return append(v.declare(s), item{Memory: &memory{m, s.Width, s.Name, expr(m.Write), expr(m.WriteAt), expr(m.Data), expr(m.Read), expr(m.ReadAt)}}, item{Gap: true})
	default:
	}
	whole := &assignment{s.Width, s.Name, expr(s.Value)}
	if s.Value.Op == rtl.OpCat && len(whole.Value) > columns/2 && slices.ContainsFunc(s.Value.Args, isOperation) {
		items, low := v.declare(s), 0
		for _, part := range slices.Backward(s.Value.Args) {
			items = append(items, item{Assign: &assignment{Target: selection(s, low, part.Width), Value: expr(part)}})
			low += part.Width
		}
		return items
	}
	if v.declare(s) == nil {
		return []item{{Assign: whole}}
	}
	return []item{{Define: whole}}
}

func isOperation(e rtl.Expr) bool { return len(e.Args) > 0 && e.Op != rtl.OpRepeat }

// schedule adds a register to the waiting always block that has its conditions, or to a new one.
func (v *moduleView) schedule(waiting []*process, s *rtl.Signal) []*process {
	own := &process{Edges: "posedge clk", reads: s.Reads()}
	add := func(head string, value rtl.Expr) {
		if len(own.Arms) > 0 {
			head = strings.TrimSpace("else " + head)
		}
		own.Arms = append(own.Arms, arm{head, []assignment{{Target: s.Name, Value: expr(value)}}})
	}
	if s.Initial.Width > 0 {
		own.Edges += v.reset.edge
		add("if ("+v.reset.active+")", s.Initial)
	}
	for _, u := range s.Updates {
		if u.When.Op == rtl.OpConst {
			add("", u.Value)
		} else {
			add("if ("+expr(u.When)+")", u.Value)
		}
	}
	for _, p := range waiting {
		if slices.EqualFunc(p.Arms, own.Arms, func(a, b arm) bool { return a.Head == b.Head }) {
			for i, a := range own.Arms {
				p.Arms[i].Assignments = append(p.Arms[i].Assignments, a.Assignments...)
			}
			p.reads = append(p.reads, own.reads...)
			return waiting
		}
	}
	return append(waiting, own)
}

// Keyword returns how a signal is declared.
func (*moduleView) Keyword(s *rtl.Signal) string {
	if s.Kind == rtl.Wire {
		return "wire"
	}
	return "reg "
}

// PortLabel returns a port's name and range for the datasheet.
func (*moduleView) PortLabel(s *rtl.Signal) string {
	return "  " + s.Name + strings.TrimSpace(bitRange(s.Width))
}
