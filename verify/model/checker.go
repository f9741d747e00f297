package model

import (
	"slices"

	"hdlgen/internal/arith"
)

// Checker follows the checker's rules clock by clock.
type Checker struct {
	Locked  bool
	Errors  uint64
	Monitor *Monitor // is set by the user, for a checker that is one

	reference             *Scrambler
	rules                 lockRules
	most                  uint64
	copied, beats, recent int
	waiting               *delayLine // the beats that have been compared and not judged
}

// Monitor is what a checker has if it locks on either polarity, and counts the bits that it compares.
type Monitor struct {
	Inverted       bool
	Bits, MostBits uint64
}

type verdict struct {
	bits, wrong int
	stuck       bool
}

// delayLine has a verdict, or nil, for each of the last clocks.
type delayLine []*verdict

// shift takes the newest, and gives up the oldest.
func (d *delayLine) shift(newest *verdict) (oldest *verdict) {
	all := append(*d, newest)
	*d = all[1:]
	return all[0]
}

// lockRules are the beats that are copied, that must then be right, and that make a window; and the errors
// in a window that end the lock.
type lockRules struct{ seed, confirm, window, loss int }

// newChecker works the rules out as the manual states them.
func newChecker(reference *Scrambler, width, countWidth int) *Checker {
	beats := func(bits int) int { return arith.CeilDiv(bits, width) }
	degree := len(reference.past)
	rules := lockRules{seed: beats(degree), confirm: max(beats(64), beats(2*degree)), window: max(beats(256), 8)}
	rules.loss = rules.window * width / 4
	c := &Checker{reference: reference, rules: rules, most: ^uint64(0) >> (64 - countWidth)}
	c.SetLatency(4)
	return c
}

// SetLatency sets the clocks after which a beat shows in Locked and Errors. They are 4 until it is called, which is
// before the first Clock.
func (c *Checker) SetLatency(clocks int) { c.waiting = new(make(delayLine, max(0, clocks-1))) }

// Clock takes a beat of the line, or nil for a clock without one.
func (c *Checker) Clock(line Bits) {
	if c.Monitor != nil && c.Monitor.Inverted && line != nil {
		line = line.Xor(slices.Repeat(Bits{1}, len(line)))
	}
	due := c.waiting.shift(c.compare(line))
	if due != nil && !c.judge(*due) {
		if c.Monitor != nil && !c.Locked {
			c.Monitor.Inverted = !c.Monitor.Inverted
		}
		c.Locked, c.copied, c.beats, c.recent = false, 0, 0, 0
		clear(*c.waiting)
	}
}

func (c *Checker) compare(line Bits) *verdict {
	s := c.reference
	switch {
	case line == nil:
		return nil
	case c.copied < c.rules.seed:
		c.copied++
		for _, bit := range line {
			s.push(bit ^ s.inversion)
		}
		return nil
	}
	stuck := !slices.Contains(s.past, s.tapped()^1)
	return &verdict{len(line), s.Descramble(line).Weight(), stuck}
}

// judge returns false if the checker must start again.
func (c *Checker) judge(v verdict) bool {
	length := c.rules.confirm
	if c.Locked {
		length = c.rules.window
		c.Errors += min(uint64(v.wrong), c.most-c.Errors)
	}
	if m := c.Monitor; c.Locked && m != nil {
		m.Bits += min(uint64(v.bits), m.MostBits-m.Bits)
	}
	c.recent += v.wrong
	if c.recent >= c.rules.loss || !c.Locked && (v.wrong > 0 || v.stuck) {
		return false
	}
	c.beats++
	if c.beats == length {
		c.Locked, c.beats, c.recent = true, 0, 0
	}
	return true
}
