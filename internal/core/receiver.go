package core

import "regexp"

// Receiver names the signals inside a decoder at which its first part hands on the syndromes. They are no promise: a
// proof that does not find them only proves less.
type Receiver struct {
	Sums           *regexp.Regexp // the registers that hold them
	Offered, Taken string
	Room           string // is high while the later parts let a beat enter; a core may lack it
}

// RootTest returns the bits that a BCH decoder tests for zero at a position, counted from the word's first bit,
// where its locator has a value. A test needs it to bring them to their edges.
type RootTest func(index int, value uint16) uint16
