package templates

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"hdlgen/internal/core"
	"hdlgen/internal/stimulus"
)

// Testbench prints a testbench. tables holds the files that it reads, which it has only if b is External.
func Testbench(b *stimulus.Bench) (text []byte, tables map[string][]byte, err error) {
	if err := b.Check(); err != nil {
		return nil, nil, err
	}
	v := &benchView{Bench: b, portNames: namesOf(b.Interface), Widest: 4}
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

// portNames are the ports that every testbench handles alike.
type portNames struct {
	Clock, Reset       string
	InValid, InReady   string
	OutValid, OutReady string
}

func namesOf(face core.Interface) portNames {
	name := func(side core.Side, role core.Role) string { return face.Port(side, role).Name }
	return portNames{
		Clock: name(core.Neither, core.Clock), Reset: name(core.Neither, core.Reset),
		InValid: name(core.In, core.Valid), InReady: name(core.In, core.Ready),
		OutValid: name(core.Out, core.Valid), OutReady: name(core.Out, core.Ready),
	}
}

type benchView struct {
	*stimulus.Bench
	portNames
	Widest       int
	Cases, Steps dataTable
	Sent, Wanted []stimulus.Field // the fields that a case has a value for
	SentBits     int
	WantedBits   int // with the loose flag
}

func flag(v bool) *big.Int {
	if v {
		return big.NewInt(1)
	}
	return new(big.Int)
}

func (v *benchView) addCases(s *stimulus.Stream) {
	v.Sent, v.WantedBits = s.In, 1
	v.Wanted = s.Valued()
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
	if s.Timed() {
		const dueBits = 32
		v.Cases.column("due", dueBits)
		v.WantedBits += dueBits
	}
	v.Cases.column("loose", 1)
	isTimed := s.Timed()
	for _, c := range s.Cases {
		row := slices.Concat(c.In, c.Out)
		if isTimed {
			row = append(row, big.NewInt(int64(c.Latency)))
		}
		v.Cases.rows = append(v.Cases.rows, append(row, flag(c.Loose)))
	}
}

func (v *benchView) addSteps(s *stimulus.Script) {
	v.Steps.column("reset", 1)
	for _, p := range slices.Concat(s.In, s.Out) {
		v.Steps.column(p.Name, p.Width)
	}
	if s.Counter.Name != "" {
		v.Steps.column("preset", s.Counter.Width)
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
		if s.Counter.Name != "" {
			row = append(row, new(big.Int).SetUint64(step.Preset))
		}
		v.Steps.rows = append(v.Steps.rows, append(row, checked))
	}
}

// Junk returns an expression of width random bits.
func (*benchView) Junk(width int) string {
	whole, rest := fmt.Sprintf("{%d{dice}}", width/32), fmt.Sprintf("dice[%d:0]", width%32-1)
	switch {
	case width < 32:
		return rest
	case width%32 == 0:
		return whole
	}
	return "{" + rest + ", " + whole + "}"
}

// filled returns width copies of a digit, in pieces that every tool takes as literals.
func filled(width int, digit string) string {
	const piece = 1 << 13
	rest := fmt.Sprintf("%d'b%s", (width-1)%piece+1, digit)
	if width <= piece {
		return rest
	}
	return fmt.Sprintf("{%s, {%d{%d'b%s}}}", rest, (width-1)/piece, piece, digit)
}

// Unknown returns width bits of X.
func (*benchView) Unknown(width int) string { return filled(width, "x") }

// Shown returns the width of the value that the task show takes: enough for a whole digit at the top.
func (v *benchView) Shown() int { return v.Widest + 3 }

// Show returns the call that prints a variable.
func (v *benchView) Show(prefix, name string, width int) string {
	return fmt.Sprintf("show({%s, %s%s}, %d)", filled(v.Shown()-width, "0"), prefix, name, width)
}

// Connections returns the instance's port list.
func (v *benchView) Connections() string {
	var list []string
	for _, p := range slices.Concat(v.Interface.All(core.Neither, core.Clock, core.Reset), v.Inputs, v.Outputs) {
		list = append(list, fmt.Sprintf(".%s(%[1]s)", p.Name))
	}
	return strings.Join(list, ","+soft)
}
