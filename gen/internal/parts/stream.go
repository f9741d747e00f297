package parts

import (
	"fmt"

	"hdlgen/gen/gf2"
	"hdlgen/gen/rtl"
	"hdlgen/internal/arith"
	"hdlgen/internal/prose"
)

// Stream is the ports of one side of a device.
type Stream struct {
	Valid, Ready, Data, Last rtl.Expr
}

// In adds the input stream.
func (c *Circuit) In(width int, data string) Stream {
	return Stream{
		Valid: c.Input("in_valid", 1, "a beat is offered; it moves when in_ready is high too"),
		Ready: c.Output("in_ready", 1, "a beat can be taken"),
		Data:  c.Input("in_data", width, data),
	}
}

// Out adds the output stream. It has no out_data if width is 0.
func (c *Circuit) Out(width int, data string) Stream {
	s := Stream{
		Valid: c.Output("out_valid", 1, "a beat is offered, and holds until out_ready is high"),
		Ready: c.Input("out_ready", 1, "the receiver takes the beat"),
	}
	if width > 0 {
		s.Data = c.Output("out_data", width, data)
	}
	return s
}

// Frame is how a block device's blocks are cut into beats.
type Frame struct {
	InBits, OutBits   int
	InWidth, OutWidth int
	PadOnes           bool // the last output beat is filled with ones, not zeros
}

// InBeats returns the beats of an input block.
func (f Frame) InBeats() int { return arith.CeilDiv(f.InBits, f.InWidth) }

// OutBeats returns the beats of an output block.
func (f Frame) OutBeats() int { return arith.CeilDiv(f.OutBits, f.OutWidth) }

// Padded returns an output block, or its end, filled up to a width.
func (f Frame) Padded(data rtl.Expr, width int) rtl.Expr {
	return rtl.Cat(data, rtl.Bool(f.PadOnes).Repeat(width-data.Width))
}

// Streams adds both streams of a block device, and describes its blocks in the datasheet.
func (c *Circuit) Streams(f Frame, input, output string) (in, out Stream) {
	in = c.In(f.InWidth, input)
	out = c.Out(f.OutWidth, output)
	out.Last = c.Output("out_last", 1, "this beat ends a block")
	order := "Message, then check bits; highest power first; the first bit in the top bit of the first beat."
	if spare := f.InBeats()*f.InWidth - f.InBits; spare > 0 {
		order += fmt.Sprintf(" The last input beat ends with %s of padding, ignored.", prose.Count(spare, "bit"))
	}
	if spare := f.OutBeats()*f.OutWidth - f.OutBits; spare > 0 {
		fill := "zero"
		if f.PadOnes {
			fill = "one"
		}
		order += fmt.Sprintf(" The last output beat ends with %s of padding.", prose.Count(spare, fill))
	}
	c.State("Bit order", order)
	return in, out
}

// StateTiming records the timing of a block device that needs no idle clock between blocks.
func (c *Circuit) StateTiming(f Frame, latency int) {
	c.State("Rate", fmt.Sprintf("%s per block, with no idle clock between blocks: %s in, %s out.",
		prose.Count(max(f.InBeats(), f.OutBeats()), "clock"), prose.Count(f.InBeats(), "beat"), prose.Count(f.OutBeats(), "beat")))
	c.StateLatency(latency, "from the last beat in to the last beat out, when nothing stalls.")
}

// MaskBeat returns the beat, chosen by index, of a constant block of size bits.
func MaskBeat(b *rtl.Section, name string, mask gf2.Poly, size, width int, index rtl.Expr) rtl.Expr {
	beats := arith.CeilDiv(size, width)
	mask = mask.Shift(beats*width - size)
	var rows []rtl.Update
	for i := range beats {
		if beat := mask.Shift(-(beats - 1 - i) * width).Low(width); !beat.IsZero() {
			rows = append(rows, rtl.Update{When: rtl.Number(index.Width, i), Value: Const(width, beat)})
		}
	}
	return b.Lookup(name, width, index, rows)
}
