package gen

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"hdlgen/gen/code"
	"hdlgen/gen/gf2"
)

func resolveBlock(p *Plan, s Spec) error {
	if err := cmp.Or(oneSource(s, "--poly P, --bch N,K, -k K with -t T, or --code NAME"), s.exclude("parity-xor", "word-xor")); err != nil {
		return err
	}
	b, extended, err := plainBlock(s)
	if err != nil {
		return err
	}
	if !b.Mask.IsZero() && len(s.given("parity-xor", "word-xor")) > 0 {
		return fmt.Errorf("--code %s has a mask of its own: for another, name the code by --poly %s -n %d", s.Code, b.Generator.Short(), b.N)
	}
	erased := strings.EqualFold(s.ParityXOR, "erased")
	if s.WordXOR != "" {
		b.Mask, err = readHex("word-xor", s.WordXOR, b.N, b.Mask)
	} else if !erased {
		b.Mask, err = readHex("parity-xor", s.ParityXOR, b.Checks(), b.Mask)
	}
	if err != nil {
		return err
	}
	p.setPoly(b.Generator)
	p.Spec.N, p.Spec.Extended = b.N, extended || s.Extended
	switch {
	case erased:
		p.Spec.ParityXOR = "erased"
	case b.Mask.Degree() >= b.Checks():
		p.Spec.WordXOR = b.Mask.Hex(b.N)
	case !b.Mask.IsZero():
		p.Spec.ParityXOR = b.Mask.Hex(b.Checks())
	}
	mask := b.Mask
	if p.Spec.Extended {
		b = b.Extend()
	}
	if erased {
		b = b.Erase()
	}
	p.Block = &b
	if d := b.Distance(); s.T > d.Corrects() {
		return fmt.Errorf("-t %d needs a distance of %d, and (%d,%d) has %s: give -t %d or less, or a stronger code", s.T, 2*s.T+1, b.N, b.K, d, d.Corrects())
	}
	p.describeBlock()
	p.stateKnown(func(e code.Entry) bool {
		k := e.Block
		return k != nil && !erased && k.Generator.Equal(b.Generator) && k.N == b.Length() && k.Extended == b.Extended && k.Mask.Equal(mask)
	})
	return nil
}

// plainBlock returns the code before any overall parity bit, and whether its standard adds one.
func plainBlock(s Spec) (b code.Block, extended bool, err error) {
	switch {
	case s.Code != "":
		e, err := lookup(s.Code, "code")
		if err != nil {
			return b, false, err
		}
		b, err = code.NewBlock(e.Block.Generator, e.Block.N)
		b.Mask = e.Block.Mask
		return b, e.Block.Extended, err
	case s.BCH != "":
		b, err = bchOfSize(s)
	case s.Poly != "":
		b, err = blockOfPoly(s)
	default:
		b, err = bchCorrecting(s)
	}
	return b, false, err
}

func fields(s Spec) (code.Fields, error) {
	if s.Field == "" || strings.EqualFold(s.Field, "linux") {
		return code.Fields{Linux: s.Field != ""}, nil
	}
	read, err := gf2.Parse(s.Field, 0, gf2.Normal)
	if err != nil {
		return code.Fields{}, fmt.Errorf("--field takes linux or a polynomial: %w", err)
	}
	if _, err := gf2.NewField(read.Poly); err != nil {
		return code.Fields{}, fmt.Errorf("--field: %w; if it is the code's generator, give it as --poly", err)
	}
	return code.Fields{Only: read.Poly}, nil
}

var size = regexp.MustCompile(`^\s*(?i:bch)?\s*\(?\s*(\d{1,9})\s*[, ]\s*(\d{1,9})\s*\)?\s*$`)

func bchOfSize(s Spec) (code.Block, error) {
	m := size.FindStringSubmatch(s.BCH)
	if m == nil {
		return code.Block{}, fmt.Errorf("--bch %.40q is not a word's and a message's bits: write it as in --bch 15,7", s.BCH)
	}
	n, _ := strconv.Atoi(m[1]) // nine digits always fit
	k, _ := strconv.Atoi(m[2])
	if k < 1 || k >= n {
		return code.Block{}, fmt.Errorf("--bch %d,%d: the word's bits come first, then the message's, which are fewer and at least 1", n, k)
	}
	f, err := fields(s)
	if err != nil {
		return code.Block{}, err
	}
	b, err := code.BCHOfSize(n, k, f)
	if _, shorter := code.BCHOfSize(n-1, k, f); err != nil && shorter == nil {
		return b, fmt.Errorf("%w; with an overall parity bit, this size is --bch %d,%d --extended", err, n-1, k)
	}
	return b, err
}

func bchCorrecting(s Spec) (code.Block, error) {
	f, err := fields(s)
	if err != nil {
		return code.Block{}, err
	}
	b, err := code.BCHCorrecting(s.K, s.T, f)
	if err == nil && s.N != 0 && s.N != b.N {
		err = fmt.Errorf("-k %d -t %d gives words of %d bits, not %d: drop -n, or give another --field", s.K, s.T, b.N, s.N)
	}
	return b, err
}

func blockOfPoly(s Spec) (code.Block, error) {
	read, err := readPoly(s)
	if err != nil {
		return code.Block{}, err
	}
	g, r, n := read.Poly, read.Poly.Degree(), s.N
	f, err := fields(s)
	switch {
	case err != nil:
		return code.Block{}, err
	case f.Linux:
		return code.Block{}, errors.New("--field linux picks a generator, and --poly gives one: drop one of them")
	case !f.Only.IsZero() && !g.Mod(f.Only).IsZero():
		return code.Block{}, fmt.Errorf("--field %s does not divide the generator, so it is not this code's field: drop it", f.Only)
	case s.K != 0 && n != 0 && n != s.K+r:
		return code.Block{}, fmt.Errorf("-k %d and a generator of degree %d give -n %d, not %d (-n leaves out any overall parity bit): drop one", s.K, r, s.K+r, n)
	case s.K != 0:
		n = s.K + r
	case n == 0:
		var ok bool
		if n, ok = g.PeriodWithin(code.MaxLength); !ok {
			return code.Block{}, fmt.Errorf("the period of %s is above the limit of %d bits on a block: give a length with -n or -k", g.Short(), code.MaxLength)
		}
	}
	return code.NewBlock(g, n)
}

func (p *Plan) describeBlock() {
	b := p.Block
	size := fmt.Sprintf("(%d,%d), %s", b.N, b.K, b.Distance())
	p.Summary += "; " + size
	period, repeats := b.Generator.PeriodWithin(b.Length())
	switch {
	case !repeats:
		size += ", shortened"
	case period < b.Length() && b.Generator.Degree() > 1:
		p.warn(fmt.Sprintf("the word is longer than the polynomial's period of %d, so two errors that far apart go unseen", period))
	}
	if b.Extended {
		size += ", with an overall parity bit"
	}
	p.state("Code", size+".")
	p.state("Generator", "g(x) = "+b.Generator.Short())
	if bch := b.BCH(); bch != nil {
		p.state("BCH", fmt.Sprintf("t = %d over GF(2^%d), with field polynomial %s.", bch.T, bch.Field.Bits(), bch.Field.Modulus()))
	}
	switch {
	case b.Erased:
		p.state("Mask", b.Mask.Hex(b.Checks())+" is added to the check bits, which makes all ones a codeword.")
	case !b.Mask.IsZero():
		p.state("Mask", b.Mask.Hex(0)+" is added to every word.")
	}
}

func resolveMajority(p *Plan, s Spec) error {
	m, err := code.NewMajority(cmp.Or(s.K, 7))
	switch given := s.given("first", "second"); len(given) {
	case 1:
		return errors.New("--first and --second go together: give both groups")
	case 2:
		m, err = code.ParseMajority(s.First, s.Second)
	}
	switch {
	case err != nil:
		return err
	case s.K != 0 && s.K != m.K():
		return fmt.Errorf("-k is %d, and the groups have %d columns: drop -k", s.K, m.K())
	}
	p.Majority = &m
	p.Spec.K, p.Spec.First, p.Spec.Second = m.K(), m.Group(0), m.Group(1)
	p.Summary = fmt.Sprintf("(%d,%d), which corrects one error, where BCH(15,7) corrects two", m.N(), m.K())
	return nil
}
