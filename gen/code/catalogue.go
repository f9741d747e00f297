package code

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
	"sync"

	"hdlgen/gen/gf2"
	"hdlgen/internal/suggest"
)

// Entry is a named code, CRC model or sequence: exactly one of the three is set.
type Entry struct {
	Name    string
	Aliases []string
	About   string // where it is used, and what hdlgen leaves out

	Block    *StandardBlock
	CRC      *CRC
	Sequence *Sequence
}

// StandardBlock is a block code as a standard defines it. N leaves out any overall parity bit.
type StandardBlock struct {
	Generator gf2.Poly
	N         int
	T, Burst  int // the errors, or else the burst, that the standard corrects
	Extended  bool
	Mask      gf2.Poly
}

// Kind returns "code", "crc" or "sequence".
func (e Entry) Kind() string {
	switch {
	case e.Block != nil:
		return "code"
	case e.CRC != nil:
		return "crc"
	}
	return "sequence"
}

// Names returns the name and the aliases.
func (e Entry) Names() []string { return append([]string{e.Name}, e.Aliases...) }

// Catalogue returns every entry: block codes, CRC models, then sequences.
func Catalogue() []Entry { return slices.Clone(catalogue()) }

var catalogue = sync.OnceValue(func() []Entry {
	entries := blockEntries()
	for _, m := range crcModels {
		names := strings.Fields(m.names)
		entries = append(entries, Entry{Name: names[0], Aliases: names[1:], CRC: &CRC{
			Poly: hex(m.poly).Add(gf2.X(m.width)), Init: hex(m.init), XorOut: hex(m.xorOut),
			RefIn: m.reflect == reflectBoth, RefOut: m.reflect != reflectNone,
		}})
	}
	return append(entries, sequenceEntries()...)
})

// Lookup finds an entry by a name or alias, whatever its letter case and punctuation.
func Lookup(name string) (Entry, error) {
	var all []string
	for _, e := range catalogue() {
		if slices.ContainsFunc(e.Names(), func(n string) bool { return suggest.Key(n) == suggest.Key(name) }) {
			return e, nil
		}
		all = append(all, e.Names()...)
	}
	return Entry{}, fmt.Errorf("the catalogue has no %.60q%s; 'hdlgen list' shows every name",
		name, suggest.Nearest(name, all))
}

type reflection int

const (
	reflectNone reflection = iota
	reflectOut
	reflectBoth
)

type crcModel struct {
	width              int
	poly, init, xorOut string // in hexadecimal
	reflect            reflection
	names              string
}

func hex(digits string) gf2.Poly {
	v, _ := new(big.Int).SetString("0"+digits, 16)
	return gf2.FromInt(v)
}

// Poly returns the entry's polynomial.
func (e Entry) Poly() gf2.Poly {
	switch {
	case e.Block != nil:
		return e.Block.Generator
	case e.CRC != nil:
		return e.CRC.Poly
	}
	return e.Sequence.Poly
}
