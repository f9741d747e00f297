package sequence

import (
	"slices"

	"hdlgen/gen/code"
	"hdlgen/gen/internal/device"
	"hdlgen/gen/internal/parts"
	"hdlgen/gen/internal/port"
	"hdlgen/gen/rtl"
	"hdlgen/internal/core"
)

// GeneratorDevice is the prbs.
var GeneratorDevice = &device.Device{
	Name:     "prbs",
	Summary:  "pseudo-random bit sequence generator",
	Examples: []string{"--code prbs31 --width 64", "--poly x^7+x^6+1 --starts-with 1111111"},
	Flags:    slices.Concat(recurrenceFlags, lineFlags),
	Fits:     device.LaneOrder | device.Axis,
	Resolve: func(r *device.Request) (device.Params, error) {
		line, err := readFreeRunning(r)
		return Generator{line}, err
	},
}

// Generator describes a generator.
type Generator struct{ Line }

// Generates returns the sequence.
func (p Generator) Generates() code.Sequence { return p.Sequence }

// Interface implements core.Params.
func (p Generator) Interface() core.Interface {
	return core.Interface{
		Ports: port.Out(p.Width, "the sequence"),
		Frame: core.Frame{Out: p.framing()},
		Rate:  core.Rate{Clocks: 1, First: 2, About: "A beat every clock, from the second clock after reset."},
	}
}

// Build implements device.Params.
func (p Generator) Build(c *parts.Circuit) {
	p.describe(c, "Pseudo-random bit sequence generator.")
	b := c.Section("Generator", "Holds the latest bits of the sequence. The newest of them are the beat on offer.")
	size := max(p.degree(), p.Width)
	start := p.Init.Add(p.inversion(p.degree())).Shift(p.Width).Add(p.First(p.Width)).Low(size)
	valid := b.Flag("valid").Else(rtl.Bool(true))
	history := b.Reg("history", size).Init(parts.Const(size, start))
	next := p.next(c, b, "next", history, rtl.Expr{})
	history.When(valid.And(c.Out.Ready), history.ShiftIn(next))
	b.Drive(c.Out.Valid, valid)
	b.Drive(c.Out.Data, p.order(history.Bottom(p.Width)))
}
