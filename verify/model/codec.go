package model

import (
	"slices"
	"sync"

	"hdlgen/gen/code"
)

// Codec encodes and decodes a block code. It is safe for concurrent use.
type Codec struct {
	code            code.Block
	generator, mask Bits
	rows            func() []Bits // the unmasked check bits of each message with a single one
	field           func() field  // of the code's roots, if it has any
}

// NewCodec returns the model of a code.
func NewCodec(c code.Block) *Codec {
	b := &Codec{code: c, generator: coefficients(c.Generator), mask: FromPoly(c.Mask, c.N)}
	b.field = sync.OnceValue(func() field { return newField(c.Roots().Field.Modulus().Uint()) })
	b.rows = sync.OnceValue(func() []Bits {
		rows := make([]Bits, c.K)
		for i := range rows {
			message := make(Bits, c.K)
			message[i] = 1
			rows[i] = b.unmasked(message)[c.K:]
		}
		return rows
	})
	return b
}

func (b *Codec) unmasked(message Bits) Bits {
	word := slices.Concat(message, remainder(slices.Concat(message, make(Bits, len(b.generator)-1)), b.generator))
	if b.code.Extended {
		word = append(word, byte(word.Weight()%2))
	}
	return word
}

// Encode returns the word that is sent for a message.
func (b *Codec) Encode(message Bits) Bits { return b.unmasked(message).Xor(b.mask) }

// Decode returns the message of the codeword within t bits of word, and its distance, if there is one.
func (b *Codec) Decode(word Bits, t int) (message Bits, errors int, ok bool) {
	plain := word.Xor(b.mask)
	if roots := b.code.Roots(); roots.Count >= 2*t {
		message = plain[:b.code.Length()].Xor(b.berlekampMassey(plain[:b.code.Length()], roots, t))[:b.code.K]
	} else {
		message, ok = b.DecodeErasures(word, make(Bits, len(word)), 2*t+1)
		if !ok {
			return nil, 0, false
		}
	}
	errors = b.unmasked(message).Xor(plain).Weight()
	return message, errors, errors <= t
}

// DecodeErasures returns the message of the codeword for which twice the errors plus the erasures are
// below d, if there is one. It tries every message that is near enough to the one received.
func (b *Codec) DecodeErasures(word, erased Bits, d int) (message Bits, ok bool) {
	k, rows, plain := b.code.K, b.rows(), word.Xor(b.mask)
	message = slices.Clone(plain[:k])
	differ := b.unmasked(message)[k:].Xor(plain[k:])
	var try func(from, allowed int) bool
	try = func(from, allowed int) bool {
		wrong := 0
		for i, bit := range differ {
			wrong += int(bit &^ erased[k+i])
		}
		if wrong <= allowed {
			return true
		}
		for i := from; i < k; i++ {
			left := allowed - 1 + int(erased[i])
			if left < 0 {
				continue
			}
			message[i] ^= 1
			differ.add(rows[i])
			if try(i+1, left) {
				return true
			}
			message[i] ^= 1
			differ.add(rows[i])
		}
		return false
	}
	spare := d - 1 - erased.Weight()
	return message, spare >= 0 && try(0, spare/2)
}
