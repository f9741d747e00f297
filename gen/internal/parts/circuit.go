// Package parts holds the circuits that devices share: streams, counters, the linear map, bit counts,
// pipelines, and the deserialiser and serialiser of word-at-once devices.
package parts

import (
	"math/bits"

	"hdlgen/gen/gf2"
	"hdlgen/gen/rtl"
	"hdlgen/internal/prose"
	"hdlgen/internal/sheet"
)

// Circuit is a module being built, with its datasheet.
type Circuit struct {
	*rtl.Module
	FanIn int // inputs of the LUTs that XOR networks are fitted to; 0 leaves them flat

	Title   string
	Facts   []sheet.Fact
	Latency int
	Shares  bool // some XOR term has a wire of its own
}

// State adds a fact to the datasheet.
func (c *Circuit) State(label, text string) {
	c.Facts = append(c.Facts, sheet.Fact{Label: label, Text: text})
}

// StateLatency records the latency, and from what to what it is counted.
func (c *Circuit) StateLatency(clocks int, span string) {
	c.Latency = clocks
	c.State(sheet.LatencyLabel, prose.Count(clocks, "clock")+" "+span)
}

// Const returns the bits of p as a constant.
func Const(width int, p gf2.Poly) rtl.Expr {
	if width == 0 {
		return rtl.Expr{}
	}
	return rtl.Pattern(width, p.Int())
}

// BitsFor returns the width of a register that holds 0 to most.
func BitsFor(most int) int { return max(1, bits.Len(uint(most))) }

// Pad returns e with zeros below it, to make up a width.
func Pad(e rtl.Expr, width int) rtl.Expr {
	return rtl.Cat(e, rtl.Zero(max(0, width-e.Width))).Top(width)
}
