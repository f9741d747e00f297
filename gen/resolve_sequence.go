package gen

import (
	"cmp"
	"fmt"
	"math/big"
	"strings"

	"hdlgen/gen/code"
	"hdlgen/gen/gf2"
)

func resolveSequence(p *Plan, s Spec) error {
	const widestCount = 64
	q, err := baseSequence(s)
	if err != nil {
		return err
	}
	r := q.Poly.Degree()
	q.Invert, q.LSBFirst = override(s.Invert, q.Invert), override(s.LSBFirst, q.LSBFirst)
	q.SelfSync = p.device.takes("mode") && (s.Mode == "self-sync" || s.Mode == "" && q.SelfSync)
	if s.Init != "" {
		q.Init, err = readBits("init", s.Init, r)
	} else if s.StartsWith != "" {
		var first gf2.Poly
		first, err = readBits("starts-with", s.StartsWith, r)
		q = q.StartingWith(first)
	}
	stuck := q.Init.IsZero() || q.Init.Equal(gf2.Ones(r)) && q.Poly.Weight()%2 == 0
	switch {
	case err != nil:
		return err
	case stuck && !q.SelfSync:
		return fmt.Errorf("from the seed %.70s, %s gives the same bit for ever: give another --init or --starts-with, or a primitive polynomial", q.Init.Binary(r), q.Poly.Short())
	case s.CountWidth > widestCount:
		return fmt.Errorf("--count-width %d is above the limit of %d", s.CountWidth, widestCount)
	}
	p.Sequence = &q
	p.setPoly(q.Poly)
	p.Summary += ", read as s[n] = " + q.Recurrence()
	p.Spec.Init, p.Spec.Invert, p.Spec.LSBFirst = q.Init.Binary(r), &q.Invert, &q.LSBFirst
	if p.device.takes("mode") {
		p.Spec.Mode = map[bool]string{true: "self-sync", false: "additive"}[q.SelfSync]
	}
	if p.device.takes("count-width") {
		p.Spec.CountWidth = cmp.Or(s.CountWidth, 32)
	}
	if r <= 64 && !q.SelfSync {
		if period := q.Poly.Period(); period != nil && period.Cmp(gf2.Ones(r).Int()) != 0 {
			p.warn(fmt.Sprintf("%s is not primitive, so the sequence repeats within %d bits, not 2^%d-1", q.Poly.Short(), period, r))
		}
	}
	p.stateKnown(func(e code.Entry) bool {
		k := e.Sequence
		return k != nil && k.Poly.Equal(q.Poly) && k.Init.Equal(q.Init) && k.Invert == q.Invert && k.LSBFirst == q.LSBFirst && k.SelfSync == q.SelfSync
	})
	return nil
}

func baseSequence(s Spec) (code.Sequence, error) {
	if err := cmp.Or(oneSource(s, "--code NAME, as in --code prbs7, or --poly P"), s.exclude("init", "starts-with")); err != nil {
		return code.Sequence{}, err
	}
	if s.Code != "" {
		e, err := lookup(s.Code, "sequence")
		if err != nil {
			return code.Sequence{}, err
		}
		return *e.Sequence, nil
	}
	read, err := readPoly(s)
	r := max(0, read.Poly.Degree())
	if s.Reciprocal {
		read.Poly = read.Poly.Reverse(r + 1)
	}
	return code.Sequence{Poly: read.Poly, Init: gf2.Ones(r)}, err
}

// readBits reads exactly count binary digits, or a number after 0x.
func readBits(flag, text string, count int) (gf2.Poly, error) {
	plain := strings.TrimPrefix(strings.ToLower(strings.NewReplacer("_", "", " ", "").Replace(text)), "0b")
	switch {
	case strings.HasPrefix(plain, "0x"):
		return readHex(flag, plain, count, gf2.Poly{})
	case strings.Trim(plain, "01") != "":
		return gf2.Poly{}, fmt.Errorf("--%s %.40q is not bits: write %d zeros and ones, or a number after 0x", flag, text, count)
	case len(plain) != count:
		return gf2.Poly{}, fmt.Errorf("--%s has %d bits, and needs %d, the polynomial's degree", flag, len(plain), count)
	}
	v, _ := new(big.Int).SetString(plain, 2)
	return gf2.FromInt(v), nil
}
