package model

import (
	"slices"

	"hdlgen/gen/code"
)

// Scrambler is one end of a scrambled line. Scrambling zeros gives the sequence itself.
type Scrambler struct {
	sequence code.Sequence
	past     Bits
}

// NewScrambler returns a scrambler as it is after reset.
func NewScrambler(s code.Sequence) *Scrambler {
	return &Scrambler{s, FromPoly(s.Init, s.Poly.Degree())}
}

// tapped returns the sum of the delayed bits that the polynomial names.
func (s *Scrambler) tapped() (sum byte) {
	for delay := range s.sequence.Poly.Terms() {
		if delay > 0 {
			sum ^= s.past[len(s.past)-delay]
		}
	}
	return sum
}

func (s *Scrambler) push(bit byte) { s.past = append(s.past[1:], bit) }

func (s *Scrambler) inversion() byte {
	if s.sequence.Invert {
		return 1
	}
	return 0
}

// Scramble returns the line for the next data.
func (s *Scrambler) Scramble(data Bits) Bits { return s.run(data, false) }

// Descramble returns the data for the next bits of the line.
func (s *Scrambler) Descramble(line Bits) Bits { return s.run(line, true) }

func (s *Scrambler) run(in Bits, undo bool) Bits {
	out := make(Bits, len(in))
	for i, bit := range in {
		key := s.tapped()
		out[i] = bit ^ key ^ s.inversion()
		switch {
		case !s.sequence.SelfSync:
			s.push(key)
		case undo:
			s.push(bit ^ s.inversion())
		default:
			s.push(out[i] ^ s.inversion())
		}
	}
	return out
}

// Checker follows the checker's rules clock by clock.
type Checker struct {
	Locked bool
	Errors uint64

	reference             *Scrambler
	rules                 code.LockRules
	most                  uint64
	copied, beats, recent int
	waiting               [3]*verdict // a beat is judged three clocks after it is compared
}

type verdict struct {
	wrong int
	stuck bool
}

// NewChecker returns a checker of width bits a beat, whose count has countWidth bits, after reset.
func NewChecker(s code.Sequence, width, countWidth int) *Checker {
	return &Checker{reference: NewScrambler(s), rules: s.LockRules(width), most: ^uint64(0) >> (64 - countWidth)}
}

// Clock takes a beat of the line, or nil for a clock without one.
func (c *Checker) Clock(line Bits) {
	due := c.waiting[0]
	c.waiting = [3]*verdict{c.waiting[1], c.waiting[2], c.compare(line)}
	if due != nil && !c.judge(*due) {
		c.Locked, c.copied, c.beats, c.recent, c.waiting = false, 0, 0, 0, [3]*verdict{}
	}
}

func (c *Checker) compare(line Bits) *verdict {
	s := c.reference
	switch {
	case line == nil:
		return nil
	case c.copied < c.rules.Seed:
		c.copied++
		for _, bit := range line {
			s.push(bit ^ s.inversion())
		}
		return nil
	}
	stuck := !slices.Contains(s.past, s.tapped()^1)
	return &verdict{s.Descramble(line).Weight(), stuck}
}

// judge returns false if the checker must start again.
func (c *Checker) judge(v verdict) bool {
	length := c.rules.Confirm
	if c.Locked {
		length = c.rules.Window
		c.Errors += min(uint64(v.wrong), c.most-c.Errors)
	}
	c.recent += v.wrong
	if c.recent >= c.rules.Loss || !c.Locked && (v.wrong > 0 || v.stuck) {
		return false
	}
	c.beats++
	if c.beats == length {
		c.Locked, c.beats, c.recent = true, 0, 0
	}
	return true
}
