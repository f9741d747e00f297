package gen

import (
	"cmp"
	"fmt"
	"slices"

	"hdlgen/gen/code"
	"hdlgen/gen/gf2"
	"hdlgen/gen/internal/parts"
	"hdlgen/gen/rtl"
	"hdlgen/internal/ident"
	"hdlgen/internal/sheet"
	"hdlgen/templates"
)

// Plan is a Spec that has been checked and worked out. Which of its codes is set depends on the device.
type Plan struct {
	Spec     Spec   // with every default filled in, and the code spelled in the one standard way
	Command  string // Spec as a command line
	Summary  string // the polynomial and code, as they were understood
	Warnings []string

	Poly, Init gf2.Poly // the polynomial, where there is one, and an lfsr's state after reset
	Block      *code.Block
	Majority   *code.Majority
	CRC        *code.CRC
	Sequence   *code.Sequence

	device *device
	frame  parts.Frame
	facts  []sheet.Fact
}

// Design is a generated module.
type Design struct {
	*Plan
	Verilog []byte
	Latency int // in clocks, as the header defines it; 0 for a device with no input

	module *rtl.Module
}

const (
	widest     = 8192
	mostMatrix = 1 << 20
)

// Resolve checks a Spec and works out its code, without building the circuit.
func Resolve(s Spec) (*Plan, error) {
	d, err := findDevice(s.Device)
	if err != nil {
		return nil, err
	}
	if err := s.check(d); err != nil {
		return nil, err
	}
	p := &Plan{device: d, Spec: Spec{
		Device: d.Name, Name: cmp.Or(s.Name, ident.From(d.Name)),
		Optimize: cmp.Or(s.Optimize, "lut4"), Width: cmp.Or(s.Width, d.width), Reset: cmp.Or(s.Reset, "sync"),
	}}
	if err := ident.Check(p.Spec.Name); err != nil {
		return nil, err
	}
	switch w := p.Spec.Width; {
	case d.serial && w != 1:
		return nil, fmt.Errorf("%s takes one bit per clock: drop --width", d.Name)
	case w == Word && d.frame == nil:
		return nil, fmt.Errorf("%s has no blocks, so --width word means nothing: give a number of bits", d.Name)
	case w > widest:
		return nil, fmt.Errorf("--width %d is above the limit of %d", w, widest)
	}
	if err := d.resolve(p, s); err != nil {
		return nil, err
	}
	if err := p.cut(); err != nil {
		return nil, err
	}
	if d.fit != nil {
		if err := d.fit(p, s); err != nil {
			return nil, err
		}
	}
	p.Command = p.Spec.command(d)
	return p, nil
}

// cut works out a block device's beats, and bounds the XOR logic of any device.
func (p *Plan) cut() error {
	lanes := p.Spec.Width
	if p.device.frame != nil {
		in, out := p.device.frame(p)
		p.frame = parts.Frame{InBits: in, OutBits: out, InWidth: lanes, OutWidth: lanes, PadOnes: p.Block != nil && p.Block.Erased}
		if lanes == Word {
			p.frame.InWidth, p.frame.OutWidth, lanes = in, out, in
		}
		if size := max(p.frame.InWidth, p.frame.OutWidth); size > widest {
			return fmt.Errorf("--width word would be %d bits, above the limit of %d: give a number of bits", size, widest)
		}
	}
	return p.limitMatrix(lanes, "the bits per clock", "lower --width")
}

func (p *Plan) limitMatrix(columns int, what, fix string) error {
	if r := p.Poly.Degree(); r*columns > mostMatrix {
		return fmt.Errorf("the degree times %s is %d, above the limit of %d: %s", what, r*columns, mostMatrix, fix)
	}
	return nil
}

func (p *Plan) warn(text string) { p.Warnings = append(p.Warnings, text) }

func (p *Plan) state(label, text string) {
	p.facts = append(p.facts, sheet.Fact{Label: label, Text: text})
}

// Generate builds the design. The same design gives the same bytes, however it is spelled.
func Generate(s Spec) (*Design, error) {
	p, err := Resolve(s)
	if err != nil {
		return nil, err
	}
	resets := map[string]rtl.Reset{"sync": rtl.Sync, "async": rtl.Async, "async-low": rtl.AsyncLow}
	fanIns := map[string]int{"": 4, "lut4": 4, "lut6": 6, "none": 0}
	c := &parts.Circuit{Module: rtl.New(p.Spec.Name, resets[p.Spec.Reset]), FanIn: fanIns[p.Spec.Optimize], Facts: slices.Clone(p.facts)}
	p.device.build(c, p)
	if err := c.Finish(); err != nil {
		return nil, fmt.Errorf("this is a fault in hdlgen, not in the command; please report it with %q: %w", p.Command, err)
	}
	if c.Shares {
		c.State("XOR terms", fmt.Sprintf("A wire NAME_xN is a term that bits of NAME share. It, and each bracket of XORs, fits a LUT of %d inputs.", c.FanIn))
	}
	verilog, err := templates.Module(c.Module, sheet.Sheet{Command: p.Command, Title: c.Title, Facts: c.Facts})
	if err != nil {
		return nil, err
	}
	return &Design{Plan: p, Verilog: verilog, Latency: c.Latency, module: c.Module}, nil
}

// Diagram returns the design's blocks and the signals between them, in Graphviz's DOT language.
func (d *Design) Diagram() ([]byte, error) { return templates.Diagram(d.module, d.Command) }
