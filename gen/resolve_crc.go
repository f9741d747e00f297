package gen

import (
	"cmp"
	"errors"
	"fmt"

	"hdlgen/gen/code"
	"hdlgen/gen/gf2"
)

func override(given *bool, fallback bool) bool {
	if given != nil {
		return *given
	}
	return fallback
}

func resolveCRC(p *Plan, s Spec) error {
	const longest, longestPipelined = 1024, 256
	c, err := crcModel(s)
	if err != nil {
		return err
	}
	r, width := c.Width(), p.Spec.Width
	switch {
	case r > longest:
		return fmt.Errorf("a CRC of %d bits is above the limit of %d: use encoder", r, longest)
	case r > longestPipelined && s.Pipeline:
		return fmt.Errorf("--pipeline takes a CRC of at most %d bits, not %d: drop it", longestPipelined, r)
	case s.Lanes != "" && width%8 != 0:
		return fmt.Errorf("--lanes orders whole bytes, and --width %d has none: drop it, or use a multiple of 8", width)
	}
	var errs [2]error
	c.Init, errs[0] = readHex("init", s.Init, r, c.Init)
	c.XorOut, errs[1] = readHex("xorout", s.XorOut, r, c.XorOut)
	c.RefIn, c.RefOut = override(s.RefIn, c.RefIn), override(s.RefOut, c.RefOut)
	if s.RefIn != nil && s.RefOut == nil && c.RefIn != c.RefOut {
		p.warn("--refin leaves the result's bit order alone; most models set --refout to match")
	}
	p.CRC = &c
	p.setPoly(c.Poly)
	p.Summary += fmt.Sprintf("; check value %s", c.Check().Hex(r))
	p.Spec.Degree, p.Spec.Init, p.Spec.XorOut = r, c.Init.Hex(r), c.XorOut.Hex(r)
	p.Spec.RefIn, p.Spec.RefOut, p.Spec.Packet, p.Spec.Pipeline = &c.RefIn, &c.RefOut, s.Packet, s.Pipeline
	if width%8 == 0 && width > 8 {
		p.Spec.Lanes = cmp.Or(s.Lanes, map[bool]string{true: "little", false: "big"}[c.RefIn])
	}
	p.stateKnown(func(e code.Entry) bool {
		return e.CRC != nil && e.CRC.Poly.Equal(c.Poly) && e.CRC.Init.Equal(c.Init) && e.CRC.XorOut.Equal(c.XorOut) &&
			e.CRC.RefIn == c.RefIn && e.CRC.RefOut == c.RefOut
	})
	return cmp.Or(errs[:]...)
}

func crcModel(s Spec) (code.CRC, error) {
	if err := oneSource(s, "--code NAME, as in --code crc-32, or --poly P with --degree R"); err != nil {
		return code.CRC{}, err
	}
	if s.Code != "" {
		e, err := lookup(s.Code, "crc")
		if err != nil {
			return code.CRC{}, err
		}
		return *e.CRC, nil
	}
	read, err := readPoly(s)
	if err != nil || !read.Bare {
		return code.CRC{Poly: read.Poly}, err
	}
	// CRCs are mostly published without their top term, so a number alone does not give the degree.
	g := read.Poly
	topless := matching(func(e code.Entry) bool {
		return e.CRC != nil && e.CRC.Poly.Low(e.CRC.Width()).Equal(g)
	})
	if isCRC(g) {
		return code.CRC{Poly: g}, nil
	}
	likely := (g.Degree()/8 + 1) * 8
	if len(topless) > 0 {
		likely = topless[0].CRC.Width()
	}
	return code.CRC{}, errors.New("a CRC's polynomial is often written without its top term, so a number needs --degree; for example" +
		fmt.Sprintf("\n  --degree %d  (%s)\n  --degree %d  (%s)", likely, g.Add(gf2.X(likely)).Short(), g.Degree(), g.Short()))
}
