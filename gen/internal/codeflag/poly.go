// Package codeflag holds the ways of naming a code that devices share: a polynomial, an entry of the
// catalogue, or the size of a BCH code. A device lists the flags that it takes, and calls their readers.
package codeflag

import (
	"cmp"
	"errors"
	"fmt"

	"hdlgen/gen/gf2"
	"hdlgen/gen/internal/device"
)

// The flags that give a polynomial.
var (
	Code     = device.Text("code", "NAME", "an entry of the catalogue; see hdlgen list").OfCode()
	Poly     = device.Text("poly", "P", "the polynomial, as in x^4+x+1, 1+x3+x4, 0x13, 10011 or 4,1,0").OfCode()
	Degree   = device.Count("degree", "R", "the degree, for a number that leaves out the top term").OfCode()
	Notation = device.Choice("notation", "how a number stands for the polynomial",
		gf2.Normal, gf2.Reversed, gf2.Koopman).OfCode()
)

// PolyFlags returns the flags that give a polynomial, and then a device's own.
func PolyFlags(more ...device.Flag) []device.Flag {
	return append([]device.Flag{Code, Poly, Degree, Notation}, more...)
}

// OneWay checks that the code is named in just one way. ways says which there are, and readers are the
// device's own flags that say how to read --poly.
func OneWay(r *device.Request, ways string, readers ...device.Flag) error {
	bySize := r.Has(K) && r.Has(T)
	if !r.Has(Poly, Code, BCH) && !bySize {
		return errors.New("no code is named: give " + ways)
	}
	readers = append([]device.Flag{Degree, Notation}, readers...)
	if r.Has(readers...) && !r.Has(Poly) {
		return fmt.Errorf("%s says how to read --poly, which is not given: drop it", r.First(readers...))
	}
	return cmp.Or(r.Exclude(Code, BCH, Poly, N, K, Field), r.Exclude(BCH, Poly, N, K))
}

// ReadPoly reads --poly. If that fails, and another notation gives a well-known CRC, it says so.
func ReadPoly(r *device.Request) (gf2.Reading, error) {
	text, degree, notation := Poly.Get(r), Degree.Get(r), Notation.Get(r)
	read, err := gf2.Parse(text, degree, notation)
	if err == nil {
		return read, nil
	}
	for _, other := range []gf2.Notation{gf2.Reversed, gf2.Koopman} {
		reread, failed := gf2.Parse(text, degree, other)
		if failed == nil && notation == "" && IsCRC(reread.Poly) {
			return read, fmt.Errorf("--poly: %w\nIn %s notation it is a catalogue polynomial, that of CRC-%d",
				err, other, reread.Poly.Degree())
		}
	}
	return read, fmt.Errorf("--poly: %w", err)
}

// RecordPoly puts g in the header's command, and starts the summary with it.
func RecordPoly(r *device.Request, g gf2.Poly) {
	const longest = 400
	Poly.Record(r, g.Short())
	r.Summary = "g(x) = " + g.String()
	if len(r.Summary) > longest {
		r.Summary = fmt.Sprintf("g(x) = %s, of degree %d", g.Hex(0), g.Degree())
	}
}
