package encoder

import (
	"fmt"

	"hdlgen/gen/code"
	"hdlgen/gen/gf2"
	"hdlgen/gen/internal/parts"
	"hdlgen/gen/rtl"
	"hdlgen/internal/core"
)

// Build implements device.Params.
func (p Params) Build(c *parts.Circuit) {
	c.Title = "Systematic encoder."
	f := p.Frame
	if f.Out.Beats() == 1 {
		wordAtOnce(c, p.Code)
		return
	}
	e := &encoder{Circuit: c, code: p.Code, width: f.In.Width(), spare: f.In.Padding()}
	e.control(f)
	e.output(e.divider())
	c.SetLatency(f.Out.Beats() - f.In.Beats() + 1)
}

func wordAtOnce(c *parts.Circuit, b code.Block) {
	pipe := c.NewWordwise()
	message := pipe.Gather("message", c.In.Data).Now()
	p := gf2.FromColumns(b.Checks(), b.ParityCheck().Transpose().Rows[b.Checks():])
	former := c.Section("Check-bit former", "Each check bit is an XOR of message bits.")
	checks := c.Affine(former, "checks", p, message, b.Mask.Low(b.Checks()))
	checks = checks.Xor(parts.CheckMask(c.Meant(core.Mask), b.Extended).Resize(checks.Width))
	pipe.Send(rtl.Cat(message.Xor(parts.Const(b.N, b.Mask).Top(b.K)), checks))
}

// encoder takes several clocks a block. If the width does not divide k, the divider sees the message
// delayed by the spare bits, as if it had leading zeros. Those zeros take the place, in the first clock
// of a block, of the previous block's last check bits, so no clock is lost.
type encoder struct {
	*parts.Circuit
	code         code.Block
	width, spare int

	beat                   parts.Counter
	advance, step, message rtl.Expr
	continuing             rtl.Expr // the last beat taken was not a message's last
	ending                 rtl.Expr // this beat is a message's last
	data                   rtl.Expr // in_data as the divider sees it
	carry                  rtl.Expr // the spare bits of the last beat taken
}

func (e *encoder) control(f core.Frame) {
	b := e.Section("Control",
		"Counts the beats of a codeword. Message beats wait for the input; check beats follow by themselves.")
	e.advance = b.Wire("advance", e.Out.Valid.Not().Or(e.Out.Ready))
	e.step = e.Forward("step", 1)
	e.beat = parts.NewCounter(b, "beat", f.Out.Beats(), e.step)
	e.message = e.beat.Before("message", f.In.Beats())
	e.continuing, e.ending = rtl.Bool(false), e.message
	if f.In.Beats() > 1 {
		early := e.beat.Before("early", f.In.Beats()-1)
		e.continuing, e.ending = b.Flag("continuing").When(e.step, early), e.message.And(early.Not())
	}
	b.Drive(e.step, e.advance.And(e.In.Valid.Or(e.message.Not())))
	b.Drive(e.In.Ready, e.advance.And(e.message))
}

// divider returns the check bits that are still to be sent, the next on top.
func (e *encoder) divider() rtl.Expr {
	g, r, w := e.code.Generator, e.code.Generator.Degree(), e.width
	about := fmt.Sprintf("Divides the message, times x^%d, by g(x). "+
		"Then the feedback stops, and the remainder shifts out and leaves zeros.", r)
	if e.spare > 0 {
		about += fmt.Sprintf(" The message is delayed by %d of its bits, so that it ends with a whole beat.", e.spare)
	}
	if e.code.Erased {
		about += " The message is inverted on the way in and the word on the way out, which makes all ones a codeword."
	}
	b := e.Section("Divider", about)
	state := b.Reg("remainder", r).Init(rtl.Zero(r))
	e.data = b.Wire("data", e.In.Data.Xor(rtl.Bool(e.code.Erased).Repeat(w)))
	if e.spare > 0 {
		e.carry = b.Sample("carry", e.step, e.data.Bottom(e.spare))
	}
	top := parts.Pad(state, w)
	feedback := b.Wire("feedback", rtl.Cat(
		top.Top(e.spare).Xor(e.carry).Gate(e.continuing),
		top.Bottom(w-e.spare).Xor(e.data.Top(w-e.spare)).Gate(e.message)))
	checks, behind, mask := state, state, e.lateMask(b)
	if e.code.Extended {
		// The word is a quotient times g(x). Each feedback bit adds itself and a remainder to it.
		var odd []int
		for i, remainder := range gf2.Powers(r, w, g) {
			if remainder.Weight()%2 == 0 {
				odd = append(odd, i)
			}
		}
		parity := b.Flag("parity")
		added := feedback.And(parts.Const(w, gf2.X(odd...))).Parity()
		parity.When(e.step, parity.And(e.continuing).Xor(added, mask.Parity()))
		checks, behind = rtl.Cat(state, parity), rtl.Cat(state, b.Wire("parity_out", parity.And(e.message.Not())))
	}
	shifted := parts.Pad(behind, r+w).Bottom(r)
	step := parts.TimesX(r, w, g).Beside(gf2.Identity(r))
	state.When(e.step, e.Linear(b, "remainder_d", step, rtl.Cat(shifted, feedback)).Xor(mask))
	return checks
}

// lateMask returns any mask that a port gives, in the last beat of a message, and else zeros.
func (e *encoder) lateMask(b *rtl.Section) rtl.Expr {
	mask := e.Meant(core.Mask)
	if mask.Width == 0 {
		return rtl.Zero(e.code.Generator.Degree())
	}
	b.About += " The mask joins the remainder with the last beat of the message."
	if e.Interface.In.Beats() > 1 {
		mask = b.Sample("held_mask", e.continuing.Not(), mask)
	}
	return b.Wire("late_mask", mask.Gate(e.ending))
}

func (e *encoder) output(checks rtl.Expr) {
	b := e.Section("Output register", "Takes the message, and then the check bits.")
	own := e.width - e.spare
	mask := rtl.Ones(e.width)
	if !e.code.Erased {
		mask = parts.MaskBeat(b, "mask", e.code.Mask, e.code.N, e.width, e.beat.Value)
	}
	checks = parts.Pad(checks, e.width)
	valid := b.Flag("out_valid").When(e.advance, e.step)
	last := b.Sample("out_last", e.step, e.beat.Last)
	data := b.Sample("out_data", e.step, e.message.Mux(e.data.Top(own), checks.Bottom(own)).Xor(mask.Top(own)))
	tail := e.continuing.Mux(e.carry, checks.Top(e.spare)).Xor(b.Sample("mask", e.step, mask.Bottom(e.spare)))
	b.Drive(e.Out.Valid, valid)
	b.Drive(e.Out.Data, rtl.Cat(data, tail))
	b.Drive(e.Out.Last, last)
}
