// Package mutant puts single faults into copies of a structural model, for the tests of verify. The program
// does not import it.
package mutant

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"hdlgen/gen/rtl"
)

// Sort is a kind of fault.
type Sort string

// The sorts.
const (
	WrongIndex    Sort = "wrong index"
	WrongConstant Sort = "wrong constant"
	WrongEntry    Sort = "wrong table entry"
	WrongOperator Sort = "wrong operator"
	DroppedTerm   Sort = "dropped term"
	DroppedReset  Sort = "dropped reset"
	DroppedEnable Sort = "dropped enable"
	Inverted      Sort = "inverted select"
	Narrowed      Sort = "narrowed comparison"
	StuckBit      Sort = "stuck bit"
)

// Mutant is one fault.
type Mutant struct {
	Sort   Sort
	Signal string
	Detail string

	node   int                     // the part of the signal's expressions, in the order of rewrite
	change func(rtl.Expr) rtl.Expr // of that part
	spoil  func(*rtl.Signal)       // of the signal as a whole
}

func (f Mutant) String() string { return fmt.Sprintf("%s in %s: %s", f.Sort, f.Signal, f.Detail) }

// Sample returns up to count mutants of a module, as many of each sort as there are.
func Sample(m *rtl.Module, count int, dice *rand.Rand) (sample []Mutant) {
	var sorts []Sort
	bySort := map[Sort][]Mutant{}
	for _, section := range m.Blocks {
		for _, s := range section.Signals {
			for _, f := range mutantsOf(s, dice) {
				if bySort[f.Sort] == nil {
					sorts = append(sorts, f.Sort)
				}
				bySort[f.Sort] = append(bySort[f.Sort], f)
			}
		}
	}
	dice.Shuffle(len(sorts), func(i, j int) { sorts[i], sorts[j] = sorts[j], sorts[i] })
	for turn := 0; len(sample) < count && len(sorts) > 0; turn++ {
		sort := sorts[turn%len(sorts)]
		left := bySort[sort]
		at := dice.IntN(len(left))
		sample = append(sample, left[at])
		bySort[sort] = slices.Delete(left, at, at+1)
		sorts = slices.DeleteFunc(sorts, func(s Sort) bool { return len(bySort[s]) == 0 })
	}
	return sample
}

// Apply returns a copy of the module with the fault in it.
func (f Mutant) Apply(m *rtl.Module) *rtl.Module {
	copied := clone(m)
	if s := find(copied, f.Signal); s != nil {
		f.applyTo(s)
	}
	return copied
}

func (f Mutant) applyTo(s *rtl.Signal) {
	if f.spoil != nil {
		f.spoil(s)
		return
	}
	node := -1
	rewrite(s, func(e rtl.Expr) rtl.Expr {
		node++
		if node == f.node {
			return f.change(e)
		}
		return e
	})
}

// rewrite passes every part of a signal's expressions through change, operands first.
func rewrite(s *rtl.Signal, change func(rtl.Expr) rtl.Expr) {
	var walk func(e rtl.Expr) rtl.Expr
	walk = func(e rtl.Expr) rtl.Expr {
		e.Args = slices.Clone(e.Args)
		for i, a := range e.Args {
			e.Args[i] = walk(a)
		}
		return change(e)
	}
	roots := []*rtl.Expr{&s.Value, &s.Initial}
	s.Updates = slices.Clone(s.Updates)
	for i := range s.Updates {
		roots = append(roots, &s.Updates[i].When, &s.Updates[i].Value)
	}
	if s.Storage != nil {
		m := new(*s.Storage)
		s.Storage, roots = m, append(roots, &m.Write, &m.WriteAt, &m.Data, &m.Read, &m.ReadAt)
	}
	for _, root := range roots {
		if root.Width > 0 {
			*root = walk(*root)
		}
	}
}

func clone(m *rtl.Module) *rtl.Module {
	out, copies := rtl.New(m.Name, m.Reset), map[*rtl.Signal]*rtl.Signal{}
	copyOf := func(s *rtl.Signal) *rtl.Signal {
		if copies[s] == nil {
			copies[s] = new(*s)
		}
		return copies[s]
	}
	for _, p := range m.Ports {
		out.Ports = append(out.Ports, copyOf(p))
	}
	for _, section := range m.Blocks {
		own := out.Section(section.Title, section.About)
		for _, s := range section.Signals {
			s = copyOf(s)
			s.Block, own.Signals = own, append(own.Signals, s)
			rewrite(s, func(e rtl.Expr) rtl.Expr {
				if e.Op == rtl.OpSignal {
					e.Signal = copyOf(e.Signal)
				}
				return e
			})
		}
	}
	return out
}
