package gen

import (
	"hdlgen/gen/pass"
	"hdlgen/gen/rtl"
	"hdlgen/templates"
)

// Model returns the design's structural model.
func (d *Design) Model() *rtl.Module { return d.circuit.Module }

// Print returns another model as Verilog, under the design's header.
func (d *Design) Print(m *rtl.Module) ([]byte, error) {
	lowered, err := pass.Lower(m, d.circuit.Interface, templates.Verilog())
	if err != nil {
		return nil, err
	}
	return templates.Verilog().Module(lowered, d.circuit.Datasheet(d.Command))
}
