package sequence

import (
	"fmt"

	"hdlgen/gen/internal/parts"
	"hdlgen/gen/rtl"
)

// BuildChecker adds a checker to c, whose error count has countWidth bits.
func BuildChecker(c *parts.Circuit, p Params, countWidth int) {
	rules := p.LockRules(p.Width)
	p.describe(c, "Pseudo-random bit sequence checker.")
	c.State("Locking", fmt.Sprintf("It copies %d beats from the line, and locks when the next %d follow from them with no error. "+
		"It then runs free, and counts each wrong bit once. It unlocks at the %d-th error within one window of %d beats. It never locks on a stuck line.",
		rules.Seed, rules.Confirm, rules.Loss, rules.Window))
	c.StateLatency(4, "from in_data to out_locked and out_errors.")
	valid := c.Input("in_valid", 1, "in_data enters in this clock")
	data := c.Input("in_data", p.Width, "the line")
	outLocked := c.Output("out_locked", 1, "the line carries the sequence")
	outErrors := c.Output("out_errors", countWidth, "wrong bits seen while locked, since reset; stops at all ones")
	restart := c.Forward("restart", 1)

	b := c.Section("Reference", "Copies the line until it holds enough bits to predict it. Then it runs free, and marks the bits that differ.")
	width := parts.BitsFor(rules.Seed)
	seeded := b.Reg("seeded", width).Init(rtl.Zero(width))
	history := b.Reg("history", p.degree()).Init(rtl.Zero(p.degree()))
	running := b.Wire("running", seeded.Is(rules.Seed))
	seeded.When(restart, rtl.Zero(width)).When(valid.And(running.Not()), seeded.Inc())
	line, expected := b.Wire("line", p.order(data)), p.next(c, b, "expected", history, rtl.Expr{})
	history.When(valid, history.ShiftIn(b.Wire("kept", running.Mux(expected, line))))
	pipe := parts.Pipe{Advance: rtl.Bool(true)}
	wrong := pipe.Put(b, "wrong", line.Xor(expected))
	stuck := history.Eq(parts.Const(p.degree(), p.inversion(p.degree())))
	if p.Poly.Weight()%2 == 0 { // all ones follows from all ones too
		stuck = history.Any().Not().Or(history.All())
	}
	dead := pipe.Put(b, "stuck", stuck)
	checked := b.Reg("checked", 3).Init(rtl.Zero(3))
	checked.When(restart, rtl.Zero(3)).Else(checked.ShiftIn(valid.And(running)))
	pipe.Clock()

	b = c.Section("Error adder", "Counts the wrong bits of a beat, in two clocks.")
	var shares []parts.Value
	size := 4
	for size*size < p.Width {
		size *= 2
	}
	for i, part := range wrong.Now().Split(size) {
		name := fmt.Sprintf("wrong%d", i)
		shares = append(shares, pipe.Put(b, name, parts.CountOnes(b, name, part, parts.BitsFor(part.Width))))
	}
	pipe.Clock()
	var terms []rtl.Expr
	for _, share := range shares {
		terms = append(terms, share.Now())
	}
	count := pipe.Put(b, "count", parts.Sum(terms, parts.BitsFor(p.Width)))
	pipe.Clock()

	b = c.Section("Lock control", "Locks after a run of good beats. Unlocks when a quarter of a window's bits are wrong. Either failure starts the copying again.")
	locked := b.Flag("locked")
	beats := b.Reg("beats", parts.BitsFor(max(rules.Confirm, rules.Window)-1))
	recent := b.Reg("recent", parts.BitsFor(rules.Loss-1))
	total := b.Wire("recent_total", parts.Sum([]rtl.Expr{recent, count.Now()}, parts.BitsFor(rules.Loss-1+p.Width)))
	end := b.Wire("run_end", locked.Mux(beats.Is(rules.Window-1), beats.Is(rules.Confirm-1)))
	b.Drive(restart, checked.Top(1).And(locked.Mux(total.Above(rules.Loss-1), count.Now().Any().Or(dead.Now()))))
	over := b.Wire("run_over", checked.Top(1).And(end))
	locked.When(restart, rtl.Bool(false)).When(over, rtl.Bool(true))
	beats.Init(rtl.Zero(beats.Width)).When(restart.Or(over), rtl.Zero(beats.Width)).When(checked.Top(1), beats.Inc())
	recent.Init(rtl.Zero(recent.Width)).When(restart.Or(over), rtl.Zero(recent.Width)).When(checked.Top(1), total.Bottom(recent.Width))
	b.Drive(outLocked, locked)

	b = c.Section("Error counter", "Adds up the wrong bits while locked, and stops at all ones.")
	errors := b.Reg("errors", countWidth).Init(rtl.Zero(countWidth))
	sum := b.Wire("errors_sum", parts.Sum([]rtl.Expr{errors, count.Now()}, max(countWidth, parts.BitsFor(p.Width))+1))
	errors.When(checked.Top(1).And(locked), sum.Top(sum.Width-countWidth).Any().Mux(rtl.Ones(countWidth), sum.Bottom(countWidth)))
	b.Drive(outErrors, errors)
}
