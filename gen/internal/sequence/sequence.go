// Package sequence builds the devices of a pseudo-random sequence: its generator and checker, and
// scramblers and descramblers.
package sequence

import (
	"fmt"

	"hdlgen/gen/code"
	"hdlgen/gen/gf2"
	"hdlgen/gen/internal/parts"
	"hdlgen/gen/rtl"
)

// Params describe a device.
type Params struct {
	code.Sequence
	Width int
}

func (p Params) degree() int { return p.Poly.Degree() }

// order converts between a beat on a port and a beat with its first bit on top.
func (p Params) order(beat rtl.Expr) rtl.Expr {
	if p.LSBFirst {
		return beat.Reverse(1)
	}
	return beat
}

// inversion returns what the line adds to width bits of the sequence.
func (p Params) inversion(width int) gf2.Poly {
	if p.Invert {
		return gf2.Ones(width)
	}
	return gf2.Poly{}
}

// history adds a register of the latest bits on the line, the latest in bit 0, as they are at reset.
func (p Params) history(b *rtl.Section, width int) rtl.Expr {
	return b.Reg("history", width).Init(parts.Const(width, p.Init.Add(p.inversion(p.degree()))))
}

// next adds the beat of the line that follows a history. With data, that drives the recurrence.
func (p Params) next(c *parts.Circuit, b *rtl.Section, name string, history, data rtl.Expr) rtl.Expr {
	m := parts.Recurrence(p.Poly, p.Width, data.Width > 0)
	offset := m.Apply(p.inversion(p.degree())).Add(p.inversion(p.Width))
	return c.Affine(b, name, m, rtl.Cat(data, history.Bottom(p.degree())), offset)
}

func (p Params) describe(c *parts.Circuit, title string) {
	c.Title = title
	c.State("Polynomial", p.Poly.Short()+", where x^i is a delay of i bits.")
	line := ""
	if p.Invert {
		line = " The line carries the inverse of s."
	}
	first := "First bits"
	if p.SelfSync {
		first = "For d = 0"
		c.State("Recurrence", "s[n] = d[n] + "+p.Recurrence()+", for data d and scrambled bits s."+line)
	} else {
		c.State("Recurrence", "s[n] = "+p.Recurrence()+"."+line)
	}
	c.State(first, p.First(64).Binary(64))
	order := "The first bit of a beat is its top bit."
	if p.LSBFirst {
		order = "The first bit of a beat is bit 0."
	}
	c.State("Bit order", order)
}

// BuildGenerator adds a generator to c.
func BuildGenerator(c *parts.Circuit, p Params) {
	p.describe(c, "Pseudo-random bit sequence generator.")
	out := c.Out(p.Width, "the sequence")
	b := c.Section("Generator", "Holds the latest bits of the sequence. The newest of them are the beat on offer.")
	size := max(p.degree(), p.Width)
	start := p.Init.Add(p.inversion(p.degree())).Shift(p.Width).Add(p.First(p.Width)).Low(size)
	valid := b.Flag("valid").Else(rtl.Bool(true))
	history := b.Reg("history", size).Init(parts.Const(size, start))
	history.When(valid.And(out.Ready), history.ShiftIn(p.next(c, b, "next", history, rtl.Expr{})))
	b.Drive(out.Valid, valid)
	b.Drive(out.Data, p.order(history.Bottom(p.Width)))
	c.State("Rate", "A beat every clock, from the second clock after reset.")
}

// BuildScrambler adds a scrambler, or with undo a descrambler, to c.
func BuildScrambler(c *parts.Circuit, p Params, undo bool) {
	kind, role, input, output := "Additive", "scrambler", "the data", "the scrambled data"
	if p.SelfSync {
		kind = "Self-synchronizing"
	}
	if undo {
		role, input, output = "descrambler", output, input
	}
	p.describe(c, fmt.Sprintf("%s %s.", kind, role))
	in, out := c.In(p.Width, input), c.Out(p.Width, output)
	b := c.Section("Handshake", "Takes a beat whenever the output register is free.")
	valid := b.Flag("valid")
	ready := b.Drive(in.Ready, valid.Not().Or(out.Ready))
	b.Drive(out.Valid, valid.When(ready, in.Valid))
	take := b.Wire("take", in.Valid.And(ready))

	var result rtl.Expr
	switch {
	case !p.SelfSync:
		b = c.Section("Scrambler", "Adds the sequence to the data. The sequence moves on only with the data.")
		history := p.history(b, p.degree())
		key := p.next(c, b, "key", history, rtl.Expr{})
		history.When(take, history.ShiftIn(key))
		result = b.Sample("result", take, in.Data.Xor(p.order(b.Wire("key_beat", key))))
	case undo:
		b = c.Section("Descrambler", "Adds to each scrambled bit the earlier ones that the polynomial taps.")
		history, line := p.history(b, p.degree()), b.Wire("line", p.order(in.Data))
		history.When(take, history.ShiftIn(line))
		taps := gf2.Matrix{Rows: make([]gf2.Poly, p.Width), Columns: p.Width + p.degree()}
		for i := range taps.Rows {
			taps.Rows[i] = p.Poly.Shift(i)
		}
		data := c.Affine(b, "data", taps, rtl.Cat(history, line), taps.Apply(p.inversion(taps.Columns)))
		result = p.order(b.Sample("result", take, data))
	default:
		b = c.Section("Scrambler", "Adds to each data bit the earlier scrambled bits that the polynomial taps. The newest of those are the output.")
		history := p.history(b, max(p.degree(), p.Width))
		history.When(take, history.ShiftIn(p.next(c, b, "scrambled", history, b.Wire("data", p.order(in.Data)))))
		result = p.order(history.Bottom(p.Width))
	}
	b.Drive(out.Data, result)
	c.StateLatency(1, "from a beat in to that beat out, at a beat every clock.")
}
