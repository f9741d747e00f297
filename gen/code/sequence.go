package code

import (
	"fmt"
	"strings"

	"hdlgen/gen/gf2"
	"hdlgen/internal/arith"
)

// Sequence is a pseudo-random sequence, or a scrambler built on its recurrence. As in ITU-T O.150,
// the term x^i of Poly is a delay of i.
type Sequence struct {
	Poly     gf2.Poly
	Init     gf2.Poly // the bits before the first: bit i came i+1 bits before it
	Galois   gf2.Poly // if not zero, the same seed in the form that WithGalois takes
	Invert   bool     // the line carries the inverse of the sequence
	LSBFirst bool     // the first bit of a beat is bit 0
	SelfSync bool     // a scrambler feeds its output, not its own sequence, into the recurrence
}

// Recurrence returns the right side of "s[n] = ...".
func (s Sequence) Recurrence() string {
	var terms []string
	for delay := range s.Poly.Shift(-1).Terms() {
		terms = append(terms, fmt.Sprintf("s[n-%d]", delay+1))
	}
	return strings.Join(terms, " + ")
}

// First returns the first n bits on the line, the earliest on top.
func (s Sequence) First(n int) gf2.Poly {
	history := s.Init
	for range n {
		next := history.And(s.Poly.Shift(-1)).Weight() % 2
		history = history.Shift(1).Add(gf2.FromUint(uint64(next)))
	}
	if s.Invert {
		history = history.Add(gf2.Ones(n))
	}
	return history.Low(n)
}

// StartingWith returns s with the Init for which First, of as many bits as the degree, is first.
func (s Sequence) StartingWith(first gf2.Poly) Sequence {
	r := s.Poly.Degree()
	if s.Invert {
		first = first.Add(gf2.Ones(r))
	}
	backwards := Sequence{Poly: s.Poly.Reverse(r + 1), Init: first.Reverse(r)}
	s.Init, s.Galois = backwards.First(r).Reverse(r), gf2.Poly{}
	return s
}

// WithGalois returns s with a seed as many standards print it: the state of a register whose top cell is the
// output, and which a step multiplies by x modulo the reciprocal of Poly.
func (s Sequence) WithGalois(state gf2.Poly) Sequence {
	r := s.Poly.Degree()
	first, _ := state.Shift(r).DivMod(s.Poly.Reverse(r + 1))
	s.Init, s.Galois = Sequence{Poly: s.Poly}.StartingWith(first).Init, state
	return s
}

// LockRules say when a checker locks and unlocks.
type LockRules struct {
	Seed    int // beats copied from the line
	Confirm int // beats that must then be right
	Window  int // beats over which errors are added up
	Loss    int // errors in one window that end the lock
}

// LockRules returns the rules of a checker that takes width bits a beat.
func (s Sequence) LockRules(width int) LockRules {
	window := max(8, arith.CeilDiv(256, width))
	return LockRules{
		Seed:    arith.CeilDiv(s.Poly.Degree(), width),
		Confirm: arith.CeilDiv(max(64, 2*s.Poly.Degree()), width),
		Window:  window,
		Loss:    window * width / 4,
	}
}
