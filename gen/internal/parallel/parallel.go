// Package parallel builds the encoder of patent UA 115973, which forms all its check bits at once.
package parallel

import (
	"fmt"

	"hdlgen/gen/code"
	"hdlgen/gen/internal/lfsr"
	"hdlgen/gen/internal/parts"
	"hdlgen/gen/rtl"
	"hdlgen/internal/sheet"
)

// Arch says which of the patent's adder blocks the encoder has.
type Arch string

// The architectures.
const (
	Direct   Arch = "direct"
	Flush    Arch = "flush"
	Switched Arch = "switched"
)

// control holds the signals of the control unit.
type control struct {
	advance, take, load     rtl.Expr
	taking, flushing, flush rtl.Expr
	sending, index          rtl.Expr
	firstCheck, lastCheck   rtl.Expr
}

// Build adds the device to c.
func Build(c *parts.Circuit, b code.Block, arch Arch) {
	in, out := c.Streams(parts.Frame{InBits: b.K, OutBits: b.N, InWidth: 1, OutWidth: 1}, "the message", "the codeword")
	pin := rtl.Bool(arch == Flush)
	if arch == Switched {
		pin = c.Input("in_flush", 1, "with the first bit: use the second adder block")
	}
	parity := c.Output("out_parity", b.Checks(), "all the check bits, the first on top")
	parityValid := c.Output("out_parity_valid", 1, "out_parity is valid: high while the first check bit is offered")
	ctl := newControl(c, b, in, out, pin)

	r := b.Generator.Degree()
	lps := c.Section("Linear sequential circuit", "A Fibonacci shift register, which takes the message and then, to flush it, zeros.")
	state := lps.Reg("state", r).Init(rtl.Zero(r))
	next := lfsr.Fibonacci(c, lps, b.Generator, state, lps.Wire("selected", in.Data.And(ctl.flushing.Not())))
	state.When(ctl.load, rtl.Zero(r)).When(ctl.take.Or(ctl.flushing), next)

	remainder, _ := lfsr.States(b.Generator).LeftInverse() // it is triangular, with ones on the diagonal
	first, second := rtl.Zero(r), rtl.Zero(r)
	if arch != Flush {
		adders := c.Section("First adder block", "Solves L * psi = A^r * S(k) for the check bits psi, from the state after the message.")
		first = c.Linear(adders, "psi_direct", parts.TimesX(r, r, b.Generator).Mul(remainder), state)
	}
	if arch != Direct {
		adders := c.Section("Second adder block", "Solves L * psi = S(n) for the check bits psi, from the state after the zeros.")
		second = c.Linear(adders, "psi_flush", remainder, state)
	}

	reg := c.Section("Shift register", "Takes all the check bits at once, shows them, and sends them on after the message.")
	psi := reg.Wire("psi", ctl.flush.Mux(second, first))
	if b.Extended {
		odd := reg.Flag("message_odd")
		odd.When(ctl.load, rtl.Bool(false)).When(ctl.take, odd.Xor(in.Data))
		psi = rtl.Cat(psi, odd.Xor(psi.Parity()))
	}
	checks := reg.Reg("checks", psi.Width)
	checks.When(ctl.load, psi.Xor(parts.Const(psi.Width, b.Mask.Low(psi.Width)))).When(out.Ready, checks.ShiftIn(rtl.Zero(1)))
	reg.Drive(parity, checks)
	reg.Drive(parityValid, ctl.sending.And(ctl.firstCheck))

	sw := c.Section("Output switch", "Passes on the message, one clock late, and then the check bits.")
	passing := sw.Flag("passing").When(ctl.advance, ctl.take)
	mask := parts.MaskBeat(sw, "mask", b.Mask.Shift(-b.Checks()), b.K, 1, ctl.index)
	bit := sw.Sample("message", ctl.advance, in.Data.Xor(mask))
	sw.Drive(out.Valid, passing.Or(ctl.sending))
	sw.Drive(out.Data, ctl.sending.Mux(checks.Top(1), bit))
	sw.Drive(out.Last, ctl.sending.And(ctl.lastCheck))
	describe(c, b, arch)
}

func newControl(c *parts.Circuit, code code.Block, in, out parts.Stream, pin rtl.Expr) control {
	b := c.Section("Control unit", "Steps through a block: take the message, flush if asked, load the check bits, send them.")
	ctl := control{taking: b.Reg("taking", 1).Init(rtl.Bool(true)), flushing: rtl.Bool(false), flush: pin, sending: b.Flag("sending")}
	loading := b.Flag("loading")
	ctl.advance = b.Wire("advance", out.Valid.Not().Or(out.Ready))
	ctl.take = b.Wire("take", in.Valid.And(b.Drive(in.Ready, ctl.taking.And(ctl.advance))))
	ctl.load = b.Wire("load", loading.And(ctl.advance))
	message := parts.NewCounter(b, "message_bit", code.K, ctl.take)
	if pin.Op != rtl.OpConst {
		first := message.First()
		ctl.flush = b.Sample("flush", ctl.taking.And(first), pin)
		pin = first.Mux(pin, ctl.flush)
	}
	taken, flushed := b.Wire("message_end", ctl.take.And(message.Last)), rtl.Bool(false)
	if !pin.IsZero() {
		ctl.flushing = b.Flag("flushing")
		flushed = b.Wire("flush_end", ctl.flushing.And(parts.NewCounter(b, "zeros", code.Generator.Degree(), ctl.flushing).Last))
		ctl.flushing.When(taken.And(pin), rtl.Bool(true)).When(flushed, rtl.Bool(false))
	}
	send := b.Wire("send", ctl.sending.And(out.Ready))
	check := parts.NewCounter(b, "check_bit", code.Checks(), send)
	ctl.index, ctl.firstCheck, ctl.lastCheck = message.Value, check.First(), check.Last
	sent := b.Wire("block_end", send.And(check.Last))
	ctl.taking.When(taken, rtl.Bool(false)).When(sent, rtl.Bool(true))
	loading.When(taken.And(pin.Not()).Or(flushed), rtl.Bool(true)).When(ctl.advance, rtl.Bool(false))
	ctl.sending.When(ctl.load, rtl.Bool(true)).When(sent, rtl.Bool(false))
	return ctl
}

func describe(c *parts.Circuit, b code.Block, arch Arch) {
	r := b.Generator.Degree()
	clocks := func(wait int) string {
		return fmt.Sprintf("out_parity is valid in clock %d and the last bit leaves in clock %d", b.K+wait+2, b.N+wait+1)
	}
	timing := clocks(0) + ". With in_flush high, " + clocks(r)
	c.Latency = b.Checks() + 1 + r
	switch arch {
	case Direct:
		timing = clocks(0)
		c.Latency -= r
	case Flush:
		timing = clocks(r)
	case Switched:
	}
	c.Title = "Systematic encoder that forms all check bits at once, " + string(arch) + " (patent UA 115973)."
	c.State("Rate", "If clock 1 takes the first bit and nothing stalls, "+timing+". The next block can begin one clock later.")
	c.State(sheet.LatencyLabel, fmt.Sprintf("at most %d clocks from the last bit in to the last bit out, when nothing stalls.", c.Latency))
}
