// Package model holds the reference models: what each device must answer, worked out a bit at a time
// and by textbook methods. They take only what the user gave, and work out the rest for themselves.
package model

import (
	"bytes"
	"crypto/subtle"
	"math/big"
	"slices"

	"hdlgen/internal/arith"
)

// Bits is a run of bits in the order sent, one to a byte. As a polynomial, the highest power is first.
type Bits []byte

func fromDigits(digits string) Bits {
	b := make(Bits, len(digits))
	for i := range b {
		b[i] = digits[i] - '0'
	}
	return b
}

// String returns the bits as digits.
func (b Bits) String() string {
	digits := make([]byte, len(b))
	for i, bit := range b {
		digits[i] = '0' + bit
	}
	return string(digits)
}

// Int returns the bits as a number, the first most significant.
func (b Bits) Int() *big.Int {
	packed := make([]byte, arith.CeilDiv(len(b), 8))
	for i, bit := range b {
		at := len(b) - 1 - i
		packed[len(packed)-1-at/8] |= bit << (at % 8)
	}
	return new(big.Int).SetBytes(packed)
}

// Weight returns the number of ones.
func (b Bits) Weight() int { return bytes.Count(b, []byte{1}) }

// Xor returns b with other, which is no longer, added to its start.
func (b Bits) Xor(other Bits) Bits {
	sum := slices.Clone(b)
	sum.add(other)
	return sum
}

func (b Bits) add(other Bits) { subtle.XORBytes(b, b[:len(other)], other) }

// Reversed returns the bits in the opposite order.
func (b Bits) Reversed() Bits {
	out := slices.Clone(b)
	slices.Reverse(out)
	return out
}

// remainder is long division, as on paper. The dividend is at least as long as the remainder.
func remainder(dividend, divisor Bits) Bits {
	work := slices.Clone(dividend)
	end := len(work) - len(divisor) + 1
	for i := range end {
		if work[i] == 1 {
			work[i:].add(divisor)
		}
	}
	return work[end:]
}
