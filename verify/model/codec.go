package model

import (
	"bytes"
	"slices"
	"sync"
)

// blockCode is a code as its user names it.
type blockCode struct {
	generator Bits
	length    int  // of a word, without any overall parity bit
	mask      Bits // of that length
	extended  bool
	erased    bool // the mask is not given, but is to make all ones a codeword
}

// Codec encodes and decodes a block code. It is safe for concurrent use.
type Codec struct {
	blockCode
	k     int
	added Bits          // to every word, its overall parity bit included
	rows  func() []Bits // the unmasked check bits of each message with a single one

	lock sync.Mutex
	runs map[int]*roots // by their length; nil where there is none
}

func newCodec(given blockCode) *Codec {
	b := &Codec{blockCode: given, k: given.length - len(given.generator) + 1, added: given.mask}
	b.runs = map[int]*roots{}
	if b.extended { // the word is even as it is sent
		b.added = append(slices.Clone(b.mask), byte(b.mask.Weight()%2))
	}
	if b.erased {
		ones := Bits(bytes.Repeat([]byte{1}, len(b.added)))
		b.added = b.unmasked(ones[:b.k]).Xor(ones)
	}
	b.rows = sync.OnceValue(b.findRows)
	return b
}

// findRows starts from the last message bit, and gets each row from the next by one step of division.
func (b *Codec) findRows() []Bits {
	rows, rest := make([]Bits, b.k), b.generator[1:]
	for i := b.k - 1; i >= 0; i-- {
		rows[i] = rest
		if b.extended {
			rows[i] = append(slices.Clone(rest), byte((1+rest.Weight())%2))
		}
		rest = remainder(append(slices.Clone(rest), 0), b.generator)
	}
	return rows
}

func (b *Codec) unmasked(message Bits) Bits {
	word := slices.Concat(message, remainder(slices.Concat(message, make(Bits, len(b.generator)-1)), b.generator))
	if b.extended {
		word = append(word, byte(word.Weight()%2))
	}
	return word
}

// Encode returns the word that is sent for a message.
func (b *Codec) Encode(message Bits) Bits { return b.unmasked(message).Xor(b.added) }

// Decode returns the message of the codeword within t bits of word, and its distance, if there is one.
func (b *Codec) Decode(word Bits, t int) (message Bits, errors int, ok bool) {
	plain := word.Xor(b.added)
	if roots := b.runOf(2 * t); roots != nil {
		message = plain[:b.length].Xor(b.berlekampMassey(plain[:b.length], roots, t))[:b.k]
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
	k, rows, plain := b.k, b.rows(), word.Xor(b.added)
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
