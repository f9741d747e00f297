package gen

import (
	"fmt"

	"hdlgen/gen/rtl"
	"hdlgen/templates"
)

// Design is a generated module.
type Design struct {
	*Plan
	Verilog []byte
	Latency int // in clocks, as the header defines it; 0 for a device with no input

	module *rtl.Module
}

// Generate builds the design. The same design gives the same bytes, however it is spelled.
func Generate(s Spec) (*Design, error) {
	r, err := s.resolve()
	if err != nil {
		return nil, err
	}
	c := r.Build()
	if err := c.Finish(); err != nil {
		return nil, fmt.Errorf("this is a fault in hdlgen, not in the command; please report it with %q: %w",
			r.Command, err)
	}
	verilog, err := templates.Module(c.Module, c.Datasheet(r.Command))
	if err != nil {
		return nil, err
	}
	return &Design{Plan: planOf(r), Verilog: verilog, Latency: c.Interface.Latency.Clocks, module: c.Module}, nil
}

// Diagram returns the design's sections and the signals between them, in Graphviz's DOT language.
func (d *Design) Diagram() ([]byte, error) { return templates.Diagram(d.module, d.Command) }
