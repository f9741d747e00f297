package templates

import "math/big"

// replay prints the testbench of a Replay, and the table that it reads.
func (v *benchView) replay() (text []byte, tables map[string][]byte, err error) {
	v.Steps.column("clocked", 1)
	for _, p := range v.Inputs {
		v.Steps.column(p.Name, p.Width)
	}
	for _, row := range v.Replay.Rows {
		v.Steps.rows = append(v.Steps.rows, append([]*big.Int{flag(row.Clocked)}, row.In...))
	}
	text, err = render("replay.tmpl", v)
	return text, map[string][]byte{"steps.hex": v.Steps.hex()}, err
}

// Literal returns a constant.
func (*benchView) Literal(width int, value *big.Int) string { return literal(width, value) }
