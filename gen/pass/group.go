package pass

import (
	"slices"

	"hdlgen/gen/rtl"
	"hdlgen/internal/core"
)

// form is the way that a network is written.
type form int

const (
	// A procedure runs once for all the registers that change at a clock's edge. It would miss an input
	// that has its value from the start and keeps it, and give X, so it serves only what reads none.
	procedure form = iota
	// A function that drives a wire has its value from the start.
	function
	// A function that its register calls is spared the changes of an input between two beats, and those of
	// other networks that settle one after the other.
	call
)

// network is a vector of XORs, with the wires that only it reads.
type network struct {
	steps []*rtl.Signal
	form  form
}

// reads returns what the network of a signal reads, in its steps and at its end.
func (n network) reads(result *rtl.Signal) (reads []*rtl.Signal) {
	for _, step := range n.steps {
		reads = append(reads, step.Reads()...)
	}
	return append(reads, result.Reads()...)
}

// group finds the XOR networks that are worth working out in one go. Written a bit at a time, such a vector
// makes an event-driven simulator wake every reader for each bit that settles.
func group(u *unit) error {
	g := grouper{unit: u, readers: map[*rtl.Signal][]*rtl.Signal{}, reached: map[*rtl.Signal]reach{}}
	for _, s := range allSignals(u.module) {
		for _, read := range s.Reads() {
			g.readers[read] = append(g.readers[read], s)
		}
	}
	u.networks, u.inside = map[*rtl.Signal]network{}, map[*rtl.Signal]bool{}
	for _, section := range u.module.Blocks {
		for i, s := range slices.Backward(section.Signals) {
			if !u.inside[s] && isSums(s) {
				g.gather(s, section.Signals[:i])
			}
		}
	}
	return nil
}

type grouper struct {
	*unit
	readers map[*rtl.Signal][]*rtl.Signal
	reached map[*rtl.Signal]reach
}

// isSums reports whether s is a wire with many bits of XORs, side by side. Fewer simulate as fast one by one.
func isSums(s *rtl.Signal) bool {
	const fewestBits = 8
	if s.Kind != rtl.Wire || s.Output || s.Value.Op != rtl.OpCat {
		return false
	}
	if slices.ContainsFunc(s.Reads(), func(read *rtl.Signal) bool { return read.Kept }) {
		return false
	}
	sums, bits := 0, 0
	for _, part := range s.Value.Args {
		if part.Op == rtl.OpNot {
			part = part.Args[0]
		}
		if part.Op == rtl.OpXor || part.Op == rtl.OpParity {
			sums++
			bits += part.Width
		}
	}
	return sums > 1 && bits >= fewestBits
}

// gather makes a network of s, whose steps are the wires just before it that nothing else reads.
func (g grouper) gather(s *rtl.Signal, before []*rtl.Signal) {
	own := map[*rtl.Signal]bool{s: true}
	isOutside := func(reader *rtl.Signal) bool { return !own[reader] }
	first := len(before)
	for _, wire := range slices.Backward(before) {
		isStep := wire.Kind == rtl.Wire && !wire.Output && !wire.Kept && !isSums(wire)
		if !isStep || slices.ContainsFunc(g.readers[wire], isOutside) {
			break
		}
		own[wire], g.inside[wire] = true, true
		first--
	}
	n := network{steps: before[first:]}
	n.form = g.formOf(s, n.reads(s))
	g.networks[s] = n
}

func (g grouper) formOf(s *rtl.Signal, reads []*rtl.Signal) form {
	readsInput := g.reach(s).input
	switch {
	case readsInput && g.isTaken(s, g.waitsForBeat):
		return call
	case readsInput:
		return function
	case hasSeveralNetworks(reads) && g.isTaken(s, func(rtl.Expr) bool { return true }):
		return call
	}
	return procedure
}

// hasSeveralNetworks reports whether more than one network would wake the reader of these signals in a clock.
func hasSeveralNetworks(reads []*rtl.Signal) bool {
	others := map[*rtl.Signal]bool{}
	for _, read := range reads {
		if isSums(read) {
			others[read] = true
		}
	}
	return len(others) > 1
}

// waitsForBeat reports whether a condition follows the input that offers a beat.
func (g grouper) waitsForBeat(when rtl.Expr) bool {
	isValid := func(read rtl.Expr) bool { return g.reach(read.Signal).valid }
	return slices.ContainsFunc(appendSelections(nil, when), isValid)
}

// isTaken reports whether s is read in one place: whole, by a register of its section, under a condition that suits.
func (g grouper) isTaken(s *rtl.Signal, suits func(when rtl.Expr) bool) bool {
	readers := g.readers[s]
	if len(readers) != 1 || readers[0].Kind != rtl.Register || readers[0].Block != s.Block {
		return false
	}
	var taken, all []rtl.Expr
	for _, update := range readers[0].Updates {
		all = appendSelections(appendSelections(all, update.When), update.Value)
		if suits(update.When) {
			taken = appendSelections(taken, update.Value)
		}
	}
	isOther := func(read rtl.Expr) bool { return read.Signal != s }
	taken, all = slices.DeleteFunc(taken, isOther), slices.DeleteFunc(all, isOther)
	return len(all) == 1 && len(taken) == 1 && taken[0].Width == s.Width
}

// appendSelections adds the parts of signals that e reads.
func appendSelections(reads []rtl.Expr, e rtl.Expr) []rtl.Expr {
	if e.Op == rtl.OpSignal {
		return append(reads, e)
	}
	for _, a := range e.Args {
		reads = appendSelections(reads, a)
	}
	return reads
}

// reach is what a signal follows within a clock: any input, and the one that offers a beat.
type reach struct{ input, valid bool }

func (g grouper) reach(s *rtl.Signal) reach {
	r, known := g.reached[s]
	if known {
		return r
	}
	switch s.Kind {
	case rtl.Input:
		r = reach{input: true, valid: s.Name == g.face.Port(core.In, core.Valid).Name}
	case rtl.Wire, rtl.Table:
		for _, read := range s.Reads() {
			through := g.reach(read)
			r = reach{input: r.input || through.input, valid: r.valid || through.valid}
		}
	case rtl.Register, rtl.Memory:
	}
	g.reached[s] = r
	return r
}

// has reports whether s is the result of a network of the given form.
func (u *unit) has(s *rtl.Signal, f form) bool {
	n, found := u.networks[s]
	return found && n.form == f
}
