package codeflag

import (
	"fmt"
	"slices"
	"strings"

	"hdlgen/gen/code"
	"hdlgen/gen/gf2"
	"hdlgen/gen/internal/device"
)

// Entry returns the catalogue entry that --code names, which must be one that fits.
func Entry(r *device.Request, fits func(code.Entry) bool) (code.Entry, error) {
	e, err := code.Lookup(Code.Get(r))
	switch {
	case err != nil:
		return e, fmt.Errorf("--code: %w", err)
	case !fits(e):
		return e, fmt.Errorf("--code %s is %s: use that device, or give --poly %s", e.Name, use(e), e.Poly().Short())
	}
	return e, nil
}

func use(e code.Entry) string {
	switch {
	case e.Block != nil:
		return "a block code, for encoder and the decoders"
	case e.CRC != nil:
		return "a CRC model, for crc"
	}
	return "a sequence, for prbs and the scramblers"
}

// Matching returns the catalogue's entries that pass a test.
func Matching(test func(code.Entry) bool) []code.Entry {
	return slices.DeleteFunc(code.Catalogue(), func(e code.Entry) bool { return !test(e) })
}

// IsCRC reports whether g is the polynomial of a CRC model in the catalogue.
func IsCRC(g gf2.Poly) bool {
	return len(Matching(func(e code.Entry) bool { return e.CRC != nil && e.CRC.Poly.Equal(g) })) > 0
}

// StateKnown names, in the datasheet, the catalogue entries that the core implements.
func StateKnown(r *device.Request, same func(code.Entry) bool) {
	var names []string
	for _, e := range Matching(same) {
		if e.About == "" {
			names = append(names, strings.Join(e.Names(), ", "))
		} else {
			names = append(names, e.Name+": "+e.About)
		}
	}
	if len(names) > 0 {
		r.State("Known as", strings.Join(names, ". ")+".")
	}
}
