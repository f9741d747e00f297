package gen

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"strings"

	"hdlgen/gen/code"
	"hdlgen/gen/gf2"
)

// readPoly reads --poly. If that fails, and another notation gives a well-known CRC, it says so.
func readPoly(s Spec) (gf2.Reading, error) {
	read, err := gf2.Parse(s.Poly, s.Degree, gf2.Notation(s.Notation))
	if err == nil {
		return read, nil
	}
	for _, notation := range []gf2.Notation{gf2.Reversed, gf2.Koopman} {
		if other, failed := gf2.Parse(s.Poly, s.Degree, notation); failed == nil && s.Notation == "" && isCRC(other.Poly) {
			return read, fmt.Errorf("--poly: %w\nIn %s notation it is a catalogue polynomial, that of CRC-%d", err, notation, other.Poly.Degree())
		}
	}
	return read, fmt.Errorf("--poly: %w", err)
}

func isCRC(g gf2.Poly) bool {
	return len(matching(func(e code.Entry) bool { return e.CRC != nil && e.CRC.Poly.Equal(g) })) > 0
}

func matching(same func(code.Entry) bool) (entries []code.Entry) {
	for _, e := range code.Catalogue() {
		if same(e) {
			entries = append(entries, e)
		}
	}
	return entries
}

// stateKnown names, in the datasheet, the catalogue entries that the design implements.
func (p *Plan) stateKnown(same func(code.Entry) bool) {
	var names []string
	for _, e := range matching(same) {
		if e.About == "" {
			names = append(names, strings.Join(e.Names(), ", "))
		} else {
			names = append(names, e.Name+": "+e.About)
		}
	}
	if len(names) > 0 {
		p.state("Known as", strings.Join(names, ". ")+".")
	}
}

// oneSource checks that the code is named in just one way. ways says which there are.
func oneSource(s Spec, ways string) error {
	if s.Poly == "" && s.Code == "" && s.BCH == "" && (s.K == 0 || s.T == 0) {
		return errors.New("no code is named: give " + ways)
	}
	if extra := s.given("degree", "notation", "reciprocal"); s.Poly == "" && len(extra) > 0 {
		return fmt.Errorf("%s says how to read --poly, which is not given: drop it", extra[0])
	}
	return cmp.Or(s.exclude("code", "poly", "bch", "field", "n", "k"), s.exclude("bch", "poly", "n", "k"))
}

// lookup finds a catalogue entry of a kind.
func lookup(name, kind string) (code.Entry, error) {
	e, err := code.Lookup(name)
	if err != nil {
		return e, fmt.Errorf("--code: %w", err)
	}
	if kind != "" && e.Kind() != kind {
		users := map[string]string{"code": "a block code, for encoder and the decoders", "crc": "a CRC model, for crc", "sequence": "a sequence, for prbs and the scramblers"}
		return e, fmt.Errorf("--code %s is %s: use that device, or give --poly %s", e.Name, users[e.Kind()], e.Poly().Short())
	}
	return e, nil
}

func (p *Plan) setPoly(g gf2.Poly) {
	p.Poly, p.Spec.Poly, p.Summary = g, g.Short(), "g(x) = "+g.String()
	if len(p.Summary) > 400 {
		p.Summary = fmt.Sprintf("g(x) = %s, of degree %d", g.Hex(0), g.Degree())
	}
}

var hexDigits = regexp.MustCompile(`^(?:0x|\d*'h)?([0-9a-f]+)$`)

// readHex reads a flag's value of at most width bits. It is fallback where the flag is not given.
func readHex(flag, text string, width int, fallback gf2.Poly) (gf2.Poly, error) {
	if text == "" {
		return fallback, nil
	}
	plain := strings.ToLower(strings.NewReplacer("_", "", " ", "").Replace(text))
	m := hexDigits.FindStringSubmatch(plain)
	if m == nil || len(plain) > code.MaxLength/2 {
		return gf2.Poly{}, fmt.Errorf("--%s %.40q is not hexadecimal: write it as in 0x1F", flag, text)
	}
	v, _ := new(big.Int).SetString(m[1], 16)
	if binary, ok := new(big.Int).SetString(plain, 0); ok && strings.HasPrefix(plain, "0b") {
		if v.BitLen() <= width {
			return gf2.Poly{}, fmt.Errorf("--%s %.40s may be binary or hexadecimal: write 0x%X or 0x%X", flag, plain, binary, v)
		}
		v = binary
	}
	if v.BitLen() > width {
		return gf2.Poly{}, fmt.Errorf("--%s %.40s, read as hexadecimal, has %d bits, and there are only %d: shorten it", flag, plain, v.BitLen(), width)
	}
	return gf2.FromInt(v), nil
}

func resolveLFSR(p *Plan, s Spec) error {
	if err := cmp.Or(oneSource(s, "--poly P, as in --poly 1+x4+x6+x7+x8"), s.exclude("poly", "field")); err != nil {
		return err
	}
	g, err := lfsrPoly(s)
	if err != nil {
		return err
	}
	p.setPoly(g)
	p.Spec.Form = cmp.Or(s.Form, "fibonacci")
	if p.Init, err = readHex("init", s.Init, g.Degree(), gf2.Poly{}); !p.Init.IsZero() {
		p.Spec.Init = p.Init.Hex(g.Degree())
	}
	if p.Spec.Width == 1 && p.Spec.Optimize == "lut4" { // one bit per clock has no terms to share
		p.Spec.Optimize = ""
	}
	return err
}

func lfsrPoly(s Spec) (gf2.Poly, error) {
	switch {
	case s.Code != "":
		e, err := lookup(s.Code, "")
		if err != nil {
			return gf2.Poly{}, err
		}
		return e.Poly(), nil
	case s.BCH != "":
		b, err := bchOfSize(s)
		return b.Generator, err
	}
	read, err := readPoly(s)
	return read.Poly, err
}
