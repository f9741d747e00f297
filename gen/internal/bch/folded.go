package bch

import (
	"fmt"
	"strings"

	"hdlgen/gen/internal/parts"
	"hdlgen/gen/rtl"
)

// folded is a solver whose coefficients circle through a few multiply-add units.
type folded struct {
	*builder
	shape
	name, title string

	load, setup, running rtl.Expr
	push, end            rtl.Expr // a group of coefficients is finished; so is an iteration
	group                parts.Counter
	spare                rtl.Expr // the iterations that follow this one, less one
	opening              rtl.Expr // this is the algorithm's first iteration
}

// folded adds a solver that makes the iterations from first up to last.
func (d *builder) folded(s state, folding shape, first, last int) state {
	f := &folded{builder: d, shape: folding, name: "bm", title: "Key equation"}
	if folding.iterations < d.t {
		f.name, f.title = fmt.Sprintf("bm%d", first+1), fmt.Sprintf("Key equation from iteration %d", first+1)
	}
	next := f.control(s, first, last)
	f.datapath(s, &next)
	d.Solver(1, folding.clocks(d.m, d.t, last-first))
	return next
}

func (f *folded) reg(b *rtl.Section, name string, width int) rtl.Expr {
	return b.Reg(f.name+"_"+name, width)
}

func (f *folded) wire(b *rtl.Section, name string, e rtl.Expr) rtl.Expr {
	return b.Wire(f.name+"_"+name, e)
}

func (f *folded) control(s state, first, last int) (next state) {
	groups, digits := f.groups(f.t), f.digits(f.m)
	b := f.Section(f.title+": control", fmt.Sprintf("Runs %d iterations of Berlekamp-Massey. "+
		"Each has a clock to set up, then works through %d groups of coefficients in %d clocks each.",
		last-first, groups, digits))
	idle := f.reg(b, "idle", 1).Init(rtl.Bool(true))
	f.setup, f.running, next.Valid = b.Flag(f.name+"_setup"), b.Flag(f.name+"_running"), b.Flag(f.name+"_done")
	next.Ready = f.Forward(f.name+"_taken", 1)
	f.load = b.Drive(s.Ready, idle.And(next.Valid.Not().Or(next.Ready)))
	f.push = f.running
	if digits > 1 { // the digit counter rests at its first value
		f.push = parts.NewCounter(b, f.name+"_digit", digits, f.running).Last
	}
	f.group = parts.NewCounter(b, f.name+"_group", groups, f.push)
	f.end = f.wire(b, "end", f.push.And(f.group.Last))

	width := parts.BitsFor(f.t - 1)
	count := func(iteration int) int { return (f.t - 2 - iteration + 1<<width) % (1 << width) }
	f.spare = f.reg(b, "spare", width)
	spareIn := func(which string, iteration int) rtl.Expr {
		about := fmt.Sprintf("%s_spare_q counts down, and holds this in its %s iteration.", f.name, which)
		name := parts.Name{Name: strings.ToUpper(f.name + "_" + which), About: about}
		return name.Of(rtl.Number(width, count(iteration)))
	}
	f.spare.When(f.load, spareIn("first", first)).When(f.end, f.spare.Sub(rtl.Number(width, 1)))
	f.opening = rtl.Bool(first == 0).And(f.spare.Eq(spareIn("first", first)))
	finished := f.wire(b, "finished", f.end.And(f.spare.Eq(spareIn("last", last-1))))
	f.setup.Else(f.load.And(s.Valid).Or(f.end.And(finished.Not())))
	f.running.Else(f.setup.Or(f.running.And(f.end.Not())))
	idle.When(f.load, s.Valid.Not()).When(finished, rtl.Bool(true))
	next.Valid.When(finished, rtl.Bool(true)).When(next.Ready, rtl.Bool(false))
	next.Luggage = s.Sample(b, f.name, f.load)
	return next
}

func (f *folded) datapath(s state, next *state) {
	slots := f.groups(f.t) * f.units
	b := f.Section(f.title+": datapath",
		"r[i] becomes gamma * r[i+2] + delta * q[i], where delta is r[0]; after a swap, q[i] becomes r[i+2]. "+
			"The coefficients shift past the multipliers, "+
			"and the multipliers take gamma and delta from the top digit down. The locator ends in r.")
	for i := range slots {
		next.r = append(next.r, f.reg(b, fmt.Sprintf("r%d", i), f.m))
		next.q = append(next.q, f.reg(b, fmt.Sprintf("q%d", i), f.m))
	}
	size := f.digits(f.m) * f.digit
	turn := func(e rtl.Expr) rtl.Expr { return e.ShiftIn(e.Top(f.digit)) }
	gamma, delta, swap := f.reg(b, "gamma", size), f.reg(b, "delta", size), f.reg(b, "swap", 1)
	next.gamma, next.lead = gamma.Bottom(f.m), f.reg(b, "lead", s.lead.Width)
	swap.When(f.setup, swaps(next.r[0], next.lead))
	delta.Else(f.setup.Mux(next.r[0].Resize(size), turn(delta)))
	gamma.When(f.load, s.gamma.Resize(size)).When(f.running, f.end.And(swap).Mux(turn(delta), turn(gamma)))
	next.lead.When(f.load, s.lead).When(f.end, nextLead(next.lead, swap))

	rs, qs := next.r[f.units:slots:slots], next.q[f.units:slots:slots]
	for unit := range f.units {
		name := fmt.Sprintf("%s_unit%d", f.name, unit)
		r, q := b.Wire(name+"_r", f.tap(b, next.r, unit)), next.q[unit]
		products := []product{{r, gamma.Top(f.digit)}, {q, delta.Top(f.digit)}}
		if f.digit == f.m {
			rs = append(rs, f.multiply(b, name+"_sum", products...))
		} else {
			sum := b.Reg(name+"_sum", f.m)
			rs = append(rs, f.accumulate(b, name+"_sum", sum, products...))
			sum.Else(f.setup.Or(f.push).Mux(rtl.Zero(f.m), rs[len(rs)-1]))
		}
		qs = append(qs, b.Wire(name+"_q", b.Wire(name+"_spent", f.spent(unit)).Mux(rtl.Zero(f.m), swap.Mux(r, q))))
	}
	for i := range slots {
		next.r[i].When(f.load, f.entry(s.r, i)).When(f.push, rs[i])
		next.q[i].When(f.load, f.entry(s.q, i)).When(f.push, qs[i])
	}
}

// tap returns r[i+2] for the coefficient i that a unit works on. At the end of the array that slot
// holds a new value already, and zero takes its place, or the 1 that the locator starts as.
func (f *folded) tap(b *rtl.Section, r []rtl.Expr, unit int) rtl.Expr {
	if unit < f.units-2 {
		return r[unit+2]
	}
	beyond, start := f.group.Last, f.opening.And(rtl.Bool(len(r) == 2*f.t && unit == max(0, f.units-2)))
	if f.units == 1 {
		beyond, start = f.group.Before("inside", len(r)-2).Not(), start.And(f.group.Last.Not())
	}
	return beyond.Mux(b.Wire(fmt.Sprintf("%s_start%d", f.name, unit), start).Resize(f.m), f.entry(r, unit+2))
}

// spent returns whether a unit works on the entry of q that is to be cleared: number 2·spare.
func (f *folded) spent(unit int) rtl.Expr {
	index := rtl.Number(parts.BitsFor(2*f.t-1), unit)
	if f.groups(f.t) > 1 {
		index = rtl.Cat(f.group.Value, rtl.Number(parts.BitsFor(f.units)-1, unit))
	}
	width := max(index.Width-1, f.spare.Width)
	return index.Bit(0).Not().And(f.spare.Resize(width).Eq(index.Top(index.Width - 1).Resize(width)))
}
