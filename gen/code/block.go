// Package code is the mathematics that hdlgen builds hardware for: cyclic and BCH codes, CRC models,
// pseudo-random sequences, and the catalogues of those that standards define.
package code

import (
	"errors"
	"fmt"
	"sync"
	"sync/atomic"

	"hdlgen/gen/gf2"
)

// MaxLength is the longest block, in bits.
const MaxLength = 1 << 18

// Block is a systematic cyclic code, perhaps shortened, extended or masked. In a word, as a
// polynomial, the first bit sent is the highest power.
type Block struct {
	Generator gf2.Poly
	N, K      int      // bits in a word, any overall parity bit included, and in a message
	Extended  bool     // a word ends with an overall even parity bit
	Mask      gf2.Poly // added to every word
	Erased    bool     // Mask makes all ones a word, and padding is ones

	facts *facts
}

// facts are the properties that take work to find. They do not depend on masks or the parity bit.
type facts struct {
	generator gf2.Poly // of the code that they are of
	length    int

	bch      func() *BCH
	roots    func() Roots
	distance func() Distance
	burst    func() (int, bool)
}

// NewBlock returns the code of the multiples of g that fit in n bits.
func NewBlock(g gf2.Poly, n int) (Block, error) {
	switch {
	case g.Degree() < 1 || !g.Has(0):
		return Block{}, errors.New("a generator needs degree 1 or more and a +1 term")
	case n > MaxLength:
		return Block{}, fmt.Errorf("a block of %d bits is above the limit of %d: use shorter blocks", n, MaxLength)
	case n <= g.Degree():
		return Block{}, fmt.Errorf("length %d leaves no message bits beside the %d check bits of %s: give a longer -n",
			n, g.Degree(), g.Short())
	}
	b := Block{Generator: g, N: n, K: n - g.Degree(), facts: new(facts)}
	*b.facts = facts{
		generator: g, length: n,
		bch:      sync.OnceValue(b.findBCH),
		roots:    sync.OnceValue(b.findRoots),
		distance: sync.OnceValue(b.findDistance),
		burst:    sync.OnceValues(b.findLongestBurst),
	}
	if last := latest.Load(); last != nil && last.N == n && last.Generator.Equal(g) {
		return *last, nil
	}
	latest.Store(new(b))
	return b, nil
}

// known returns the facts of b, which a program may have put together or changed by hand. A Block that is
// no code has no roots, no burst and a distance of 0 or more.
func (b Block) known() *facts {
	if b.facts != nil && b.facts.length == b.Length() && b.facts.generator.Equal(b.Generator) {
		return b.facts
	}
	if proper, err := NewBlock(b.Generator, b.Length()); err == nil {
		return proper.facts
	}
	return &facts{
		bch:      func() *BCH { return nil },
		roots:    func() Roots { return Roots{} },
		distance: func() Distance { return Distance{} },
		burst:    func() (int, bool) { return 0, false },
	}
}

// latest keeps the facts of the last code made, as one code is often tried on several devices in turn.
var latest atomic.Pointer[Block]

// Extend returns b with an overall parity bit, which gives every word as sent an even weight.
func (b Block) Extend() Block {
	b.Extended, b.N = true, b.N+1
	b.Mask = b.Mask.Shift(1).Add(gf2.FromUint(uint64(b.Mask.Weight() % 2)))
	return b
}

// Erase returns b with the mask on its check bits that makes all ones a word.
func (b Block) Erase() Block {
	b.Erased, b.Mask = true, b.syndrome(gf2.Ones(b.N))
	return b
}

// Length returns the bits in a word, leaving out any overall parity bit.
func (b Block) Length() int { return b.K + b.Generator.Degree() }

// Checks returns N - K.
func (b Block) Checks() int { return b.N - b.K }

// Cyclic reports whether every rotation of the first Length bits of an unmasked word is another.
func (b Block) Cyclic() bool { return gf2.PowerOfX(b.Length(), b.Generator).Equal(gf2.X(0)) }

// HasAllOnes reports whether all ones is an unmasked word.
func (b Block) HasAllOnes() bool { return b.syndrome(gf2.Ones(b.N)).IsZero() }

// Even reports whether every unmasked word has an even weight.
func (b Block) Even() bool { return b.Extended || b.Generator.Weight()%2 == 0 }

// syndrome returns the check bits of an unmasked word plus those that its message should have.
func (b Block) syndrome(word gf2.Poly) gf2.Poly {
	if !b.Extended {
		return word.Mod(b.Generator)
	}
	rest := word.Shift(-1).Mod(b.Generator)
	return rest.Shift(1).Add(gf2.FromUint(uint64(word.Weight()+rest.Weight()) % 2))
}

// ParityCheck returns H = [Pᵀ I]: column i is the syndrome of an error in bit i of the word.
func (b Block) ParityCheck() gf2.Matrix {
	if b.Generator.IsZero() {
		return gf2.Matrix{}
	}
	columns := gf2.Powers(0, b.Length(), b.Generator)
	if b.Extended {
		for i, c := range columns {
			columns[i] = c.Shift(1).Add(gf2.FromUint(uint64(1+c.Weight()) % 2))
		}
		columns = append([]gf2.Poly{gf2.X(0)}, columns...)
	}
	return gf2.FromColumns(b.Checks(), columns)
}
