package model

import "slices"

// Scrambler is one end of a scrambled line. Scrambling zeros gives the sequence itself.
type Scrambler struct {
	delays    []int
	inversion byte
	selfSync  bool
	past      Bits
}

func newScrambler(polynomial, past Bits, invert, selfSync bool) *Scrambler {
	s := &Scrambler{selfSync: selfSync, past: past}
	for delay, coefficient := range polynomial.Reversed() {
		if delay > 0 && coefficient == 1 {
			s.delays = append(s.delays, delay)
		}
	}
	if invert {
		s.inversion = 1
	}
	return s
}

// galoisPast runs a Galois register backwards, and returns the bits that have left its top cell, the oldest first.
func galoisPast(polynomial, state Bits) Bits {
	past := make(Bits, len(state))
	for i := range past {
		left := state[len(state)-1] // only the feedback fills the lowest cell
		wide := append(Bits{0}, state...)
		if left == 1 {
			wide.add(polynomial)
		}
		past[i], state = left, wide[:len(state)]
	}
	return past.Reversed()
}

// Past returns the bits that the sequence goes on from, the oldest first. They are written like a sequence's Init.
func (s *Scrambler) Past() Bits { return slices.Clone(s.past) }

// tapped returns the sum of the delayed bits that the polynomial names.
func (s *Scrambler) tapped() (sum byte) {
	for _, delay := range s.delays {
		sum ^= s.past[len(s.past)-delay]
	}
	return sum
}

func (s *Scrambler) push(bit byte) { s.past = append(s.past[1:], bit) }

// Scramble returns the line for the next data.
func (s *Scrambler) Scramble(data Bits) Bits { return s.run(data, false) }

// Descramble returns the data for the next bits of the line.
func (s *Scrambler) Descramble(line Bits) Bits { return s.run(line, true) }

func (s *Scrambler) run(in Bits, undo bool) Bits {
	out := make(Bits, len(in))
	for i, bit := range in {
		key := s.tapped()
		out[i] = bit ^ key ^ s.inversion
		switch {
		case !s.selfSync:
			s.push(key)
		case undo:
			s.push(bit ^ s.inversion)
		default:
			s.push(out[i] ^ s.inversion)
		}
	}
	return out
}
