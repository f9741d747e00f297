package sequence

import (
	"fmt"

	"hdlgen/gen/code"
	"hdlgen/gen/internal/parts"
	"hdlgen/gen/internal/port"
	"hdlgen/gen/rtl"
)

var (
	seedBeats    = parts.Name{Name: "SEED_BEATS", About: "The beats that are copied from the line."}
	confirmLast  = parts.Name{Name: "CONFIRM_LAST", About: "The last of the good beats that lock the checker, from 0."}
	windowLast   = parts.Name{Name: "WINDOW_LAST", About: "The last beat of a window, from 0."}
	mostInWindow = parts.Name{Name: "MOST_ERRORS", About: "More errors than this in a window end the lock."}
)

// checking is a checker under construction. Its pipeline moves in every clock.
type checking struct {
	Checker
	parts.Pipe
	circuit  *parts.Circuit
	rules    code.LockRules
	restart  rtl.Expr // the copying starts again
	inverted rtl.Expr // a monitor takes the line as inverted
}

// Build implements device.Params.
func (p Checker) Build(c *parts.Circuit) {
	k := &checking{Checker: p, circuit: c, rules: p.LockRules(p.Width), restart: c.Forward("restart", 1)}
	k.Advance, k.inverted = rtl.Bool(true), rtl.Bool(false)
	if p.isMonitor() {
		k.inverted = c.Forward("inverted", 1)
	}
	wrong, stuck, compared := k.reference()
	k.Clock()
	count := k.adder(wrong.Now())
	locked := k.lockControl(compared, count, stuck)
	counts := compared.And(locked)
	b := c.Section("Error counter", "Adds up the wrong bits while locked, and stops at all ones.")
	k.counter(b, errorsName, c.Port(port.ErrorsName), counts, count.Now())
	if p.isMonitor() {
		b = c.Section("Bit counter", "Adds up the bits that are compared while locked, and stops at all ones.")
		k.counter(b, bitsName, c.Port(outBits), counts, rtl.Number(parts.BitsFor(p.Width), p.Width))
		k.polarity(locked)
	}

	p.describe(c, "Pseudo-random bit sequence checker.")
	c.State("Locking", fmt.Sprintf(
		"It copies %d beats from the line, and locks when the next %d follow from them with no error. "+
			"It then runs free, and counts each wrong bit once. "+
			"It unlocks at the %d-th error within one window of %d beats. It never locks on a stuck line.",
		k.rules.Seed, k.rules.Confirm, k.rules.Loss, k.rules.Window))
}

// reference returns the bits of a beat that differ from the prediction, and whether that is of a stuck
// line. compared is high when a beat that was predicted reaches the lock control.
func (k *checking) reference() (wrong, stuck parts.Value, compared rtl.Expr) {
	const stages = 3
	c, degree := k.circuit, k.degree()
	b := c.Section("Reference",
		"Copies the line until it holds enough bits to predict it. Then it runs free, and marks the bits that differ.")
	width := parts.BitsFor(k.rules.Seed)
	seeded := b.Reg("seeded", width).Init(rtl.Zero(width))
	history := b.Reg("history", degree).Init(rtl.Zero(degree))
	running := b.Wire("running", seedBeats.Equals(seeded, k.rules.Seed))
	seeded.When(k.restart, rtl.Zero(width)).When(c.In.Valid.And(running.Not()), seeded.Inc())
	line := b.Wire("line", k.order(c.In.Data).Xor(k.inverted.Repeat(k.Width)))
	expected := k.next(c, b, "expected", history, rtl.Expr{})
	history.When(c.In.Valid, history.ShiftIn(b.Wire("kept", running.Mux(expected, line))))
	wrong = k.Put(b, "wrong", line.Xor(expected))

	constant := history.Eq(parts.Const(degree, k.inversion(degree)))
	if k.Poly.Weight()%2 == 0 { // all ones follows from all ones too
		constant = history.Any().Not().Or(history.All())
	}
	stuck = k.Put(b, "stuck", constant)
	checked := b.Reg("checked", stages).Init(rtl.Zero(stages))
	checked.When(k.restart, rtl.Zero(stages)).Else(checked.ShiftIn(c.In.Valid.And(running)))
	return wrong, stuck, checked.Top(1)
}

func (k *checking) adder(wrong rtl.Expr) parts.Value {
	b := k.circuit.Section("Error adder", "Counts the wrong bits of a beat, in two clocks.")
	size := 4
	for size*size < k.Width {
		size *= 2
	}
	var shares []parts.Value
	for i, group := range wrong.Split(size) {
		name := fmt.Sprintf("wrong%d", i)
		shares = append(shares, k.Put(b, name, parts.CountOnes(b, name, group, parts.BitsFor(group.Width))))
	}
	k.Clock()
	var terms []rtl.Expr
	for _, share := range shares {
		terms = append(terms, share.Now())
	}
	count := k.Put(b, "count", parts.Sum(terms, parts.BitsFor(k.Width)))
	k.Clock()
	return count
}

func (k *checking) lockControl(compared rtl.Expr, count, stuck parts.Value) (locked rtl.Expr) {
	rules := k.rules
	b := k.circuit.Section("Lock control", "Locks after a run of good beats. "+
		"Unlocks when a quarter of a window's bits are wrong. Either failure starts the copying again.")
	locked = b.Flag("locked")
	beats := b.Reg("beats", parts.BitsFor(max(rules.Confirm, rules.Window)-1))
	recent := b.Reg("recent", parts.BitsFor(rules.Loss-1))
	total := b.Wire("recent_total", parts.Sum([]rtl.Expr{recent, count.Now()}, parts.BitsFor(rules.Loss-1+k.Width)))
	windowEnds, confirmed := windowLast.Equals(beats, rules.Window-1), confirmLast.Equals(beats, rules.Confirm-1)
	end := b.Wire("run_end", locked.Mux(windowEnds, confirmed))
	bad := locked.Mux(mostInWindow.Below(total, rules.Loss-1), count.Now().Any().Or(stuck.Now()))
	b.Drive(k.restart, compared.And(bad))
	over := b.Wire("run_over", compared.And(end))
	locked.When(k.restart, rtl.Bool(false)).When(over, rtl.Bool(true))
	perRun := func(register, next rtl.Expr) {
		zero := rtl.Zero(register.Width)
		register.Init(zero).When(k.restart.Or(over), zero).When(compared, next)
	}
	perRun(beats, beats.Inc())
	perRun(recent, total.Bottom(recent.Width))
	b.Drive(k.circuit.Port(outLocked), locked)
	return locked
}

// counter adds a count that stops at all ones. Only its low bits have an adder, so that no path runs through
// all of a long carry chain and then stops the count.
func (k *checking) counter(b *rtl.Section, name string, out, counts, count rtl.Expr) {
	total := b.Reg(name, out.Width).Init(rtl.Zero(out.Width))
	low := total.Bottom(min(out.Width, count.Width))
	high := total.Top(out.Width - low.Width)
	sum := b.Wire(name+"_sum", parts.Sum([]rtl.Expr{low, count}, count.Width+1))
	carries, full := sum.Top(sum.Width-low.Width).Any(), b.Wire(name+"_full", high.All())
	next := carries.And(full).Mux(rtl.Ones(low.Width), sum.Bottom(low.Width))
	if high.Width > 0 {
		next = rtl.Cat(b.Wire(name+"_high", carries.And(full.Not()).Mux(high.Inc(), high)), next)
	}
	total.When(k.circuit.Port(port.ClearName).Resize(1), rtl.Zero(out.Width)).When(counts, next)
	b.Drive(out, total)
}

func (k *checking) polarity(locked rtl.Expr) {
	c := k.circuit
	b := c.Section("Polarity", "Tries the other polarity whenever an attempt to lock fails.")
	inverted := b.Flag("polarity")
	inverted.When(k.restart.And(locked.Not()), inverted.Not())
	b.Drive(k.inverted, inverted)
	b.Drive(c.Port(outInverted), inverted.And(locked))
	c.Note("Polarity", "Each attempt to lock that fails is followed by one with the other polarity.")
}
