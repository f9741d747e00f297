package templates

import (
	"bytes"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"hdlgen/internal/arith"
	"hdlgen/internal/stimulus"
)

// Testbench prints a testbench. tables holds the files that it reads, which it has only if b is External.
func Testbench(b *stimulus.Bench) (text []byte, tables map[string][]byte, err error) {
	v := &benchView{Bench: b, ResetPort: "rst", Widest: 4}
	if b.ResetLow {
		v.ResetPort = "rst_n"
	}
	for _, p := range slices.Concat(b.Inputs, b.Outputs) {
		v.Widest = max(v.Widest, p.Width)
	}
	if s := b.Stream; s != nil {
		v.addCases(s)
	}
	if s := b.Script; s != nil {
		v.addSteps(s)
	}
	if b.External {
		tables = map[string][]byte{"cases.hex": v.Cases.hex(), "steps.hex": v.Steps.hex()}
	}
	text, err = render("testbench.tmpl", v)
	return text, tables, err
}

type benchView struct {
	*stimulus.Bench
	ResetPort    string
	Widest       int
	Cases, Steps dataTable
	Sent, Wanted []stimulus.Field // the fields that a case has a value for
	SentBits     int
	WantedBits   int // with the loose flag
}

// dataTable is rows of numbers, each of the width of its column.
type dataTable struct {
	Names  []string
	widths []int
	rows   [][]*big.Int
}

func (t *dataTable) column(name string, width int) {
	t.Names, t.widths = append(t.Names, name), append(t.widths, width)
}

// Bits returns the width of a row.
func (t dataTable) Bits() (bits int) {
	for _, w := range t.widths {
		bits += w
	}
	return bits
}

// Len returns the number of rows.
func (t dataTable) Len() int { return len(t.rows) }

// Assignments returns a statement for each row.
func (t dataTable) Assignments(array string) string {
	var out strings.Builder
	for i, row := range t.rows {
		parts := make([]string, len(row))
		for j, v := range row {
			parts[j] = literal(t.widths[j], v)
		}
		out.WriteString(code(4, fmt.Sprintf("%s[%d] = {%s};", array, i, strings.Join(parts, ","+soft))) + "\n")
	}
	return out.String()
}

func (t dataTable) hex() []byte {
	var out bytes.Buffer
	for _, row := range t.rows {
		packed := new(big.Int)
		for j, v := range row {
			packed.Lsh(packed, uint(t.widths[j])).Or(packed, v)
		}
		fmt.Fprintf(&out, "%x\n", packed)
	}
	return out.Bytes()
}

func flag(v bool) *big.Int {
	if v {
		return big.NewInt(1)
	}
	return new(big.Int)
}

func (v *benchView) addCases(s *stimulus.Stream) {
	v.Sent, v.WantedBits = s.In, 1
	v.Wanted = slices.DeleteFunc(slices.Clone(s.Out), func(f stimulus.Field) bool { return f.Role == stimulus.Marker })
	for _, f := range v.Sent {
		v.SentBits += f.Bits
	}
	for _, f := range v.Wanted {
		v.WantedBits += f.Bits
	}
	for _, f := range slices.Concat(v.Sent, v.Wanted) {
		v.Cases.column(f.Name, f.Bits)
		v.Widest = max(v.Widest, f.Bits)
	}
	v.Cases.column("loose", 1)
	for _, c := range s.Cases {
		v.Cases.rows = append(v.Cases.rows, slices.Concat(c.In, c.Out, []*big.Int{flag(c.Loose)}))
	}
}

func (v *benchView) addSteps(s *stimulus.Script) {
	v.Steps.column("reset", 1)
	for _, p := range slices.Concat(s.In, s.Out) {
		v.Steps.column(p.Name, p.Width)
	}
	v.Steps.column("checked", len(s.Out))
	for _, step := range s.Steps {
		row, checked := append([]*big.Int{flag(step.Reset)}, step.In...), new(big.Int)
		for i, want := range step.Out {
			if want == nil {
				want = new(big.Int)
			} else {
				checked.SetBit(checked, i, 1)
			}
			row = append(row, want)
		}
		v.Steps.rows = append(v.Steps.rows, append(row, checked))
	}
}

// IsData reports whether a field carries a part of the block in every beat.
func (*benchView) IsData(f stimulus.Field) bool { return f.Role == stimulus.Data }

// IsMarker reports whether a field is high in just one beat.
func (*benchView) IsMarker(f stimulus.Field) bool { return f.Role == stimulus.Marker }

// Junk returns an expression with at least width random bits.
func (*benchView) Junk(width int) string {
	if width <= 32 {
		return "dice"
	}
	return fmt.Sprintf("{%d{dice}}", arith.CeilDiv(width, 32))
}

// Connections returns the instance's port list.
func (v *benchView) Connections() string {
	list := []string{".clk(clk)", fmt.Sprintf(".%s(%[1]s)", v.ResetPort)}
	for _, p := range slices.Concat(v.Inputs, v.Outputs) {
		list = append(list, fmt.Sprintf(".%s(%[1]s)", p.Name))
	}
	return strings.Join(list, ","+soft)
}
