package find

import (
	"encoding/hex"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"hdlgen/gen/code"
	"hdlgen/gen/gf2"
	"hdlgen/internal/paste"
	"hdlgen/internal/prose"
)

// run is some bits of a line, in one of the orders that they may have been sent in.
type run struct {
	bits    gf2.Poly // the first on top
	length  int
	turned  bool // each byte of the user's data is taken bit 0 first
	inBytes bool // the data came as bytes, so a command must give their order
}

// at returns bit i, counted from the first.
func (r run) at(i int) bool { return r.bits.Has(r.length - 1 - i) }

func (r run) first(count int) gf2.Poly { return r.bits.Shift(count - r.length) }

// Bits finds the sequence of pasted bits, which are in the order sent.
func Bits(text string) (Answer, error) {
	var a Answer
	digits, err := a.read(paste.Bits, text)
	if err == nil && strings.Contains(digits, "?") {
		err = errors.New("find needs every bit: write 0 or 1 for each ?")
	}
	if err != nil {
		return a, fmt.Errorf("--bits: %w", err)
	}
	packed := make([]byte, (len(digits)+7)/8)
	for i, digit := range digits {
		packed[i/8] |= byte(digit-'0') << (7 - i%8)
	}
	return a.sequence(packed, len(digits), false)
}

// Hex finds the sequence of pasted hexadecimal digits.
func Hex(text string) (Answer, error) {
	var a Answer
	digits, err := a.read(paste.Hex, text)
	if err != nil {
		return a, fmt.Errorf("--hex: %w", err)
	}
	packed, _ := hex.DecodeString(digits + strings.Repeat("0", len(digits)%2)) // read gives only digits
	return a.sequence(packed, 4*len(digits), true)
}

func (a Answer) sequence(packed []byte, length int, inBytes bool) (Answer, error) {
	const longest = 1 << 20
	switch {
	case length == 0:
		return a, errors.New("there are no bits: give some, at least twice the degree and 20 more")
	case length > longest:
		return a, fmt.Errorf("the data is above the limit of %d bits: a few thousand are enough", longest)
	}
	runs := []run{{polyOf(packed, false).Shift(length - 8*len(packed)), length, false, inBytes}}
	if weight := runs[0].bits.Weight(); weight == 0 || weight == length {
		a.Notes = append(a.Notes, "every bit is the same, as on a stuck line; if a sequence starts so, give more of it")
		return a, nil
	}
	if length%8 == 0 {
		runs = append(runs, run{polyOf(packed, true), length, true, true})
	}
	var near []string
	for _, r := range runs { // turning the bytes of a sequence gives one too, of eight times the degree
		fit, remark := r.explain()
		if fit.evidence >= shown && !slices.ContainsFunc(a.Fits, fit.isFarWorse) {
			a.Fits = append(slices.DeleteFunc(a.Fits, func(other Fit) bool { return other.isFarWorse(fit) }), fit)
		}
		if remark != "" {
			near = append(near, remark)
		}
	}
	a.keepBest()
	switch {
	case len(a.Fits) == 0 && len(near) > 0:
		a.Notes = append(a.Notes, near[0])
	case len(a.Fits) == 0:
		a.note("no recurrence of degree up to %d fits; one of degree R takes 2R bits, and 20 more to be sure",
			max(1, min(gf2.MaxDegree, (length-10)/2)))
	case a.Fits[0].evidence < settled:
		more := int(math.Ceil(settled - a.Fits[0].evidence))
		a.Notes = append(a.Notes, "it would be settled by "+prose.Count(more, "more bit"))
	}
	return a, nil
}

// explain returns the best fit in either polarity. Where none is, remark may say which part of the run has one.
func (r run) explain() (best Fit, remark string) {
	const readings = 4 // two orders, and two polarities
	for _, invert := range []bool{false, true} {
		found := r.shortest(invert)
		fits := r.presets(invert)
		switch degree := found.poly.Degree(); {
		case found.held == r.length && found.start == 0 && degree > 0:
			fits = append(fits, r.byPoly(found.poly, invert))
		case float64(found.evidence()) >= settled && degree > 1 && remark == "":
			remark = r.remark(found)
		}
		for _, fit := range fits {
			fit.evidence -= math.Log2(readings)
			if fit.evidence > best.evidence {
				best = fit
			}
		}
	}
	return best, remark
}

func (r run) remark(found recurrence) string {
	order := ""
	if r.turned {
		order = ", with each byte taken bit 0 first,"
	}
	return fmt.Sprintf("no sequence fits all the bits, but bits %d to %d%s follow %s: "+
		"the others may be damaged, or no part of it", found.start+1, found.held, order, found.poly.Short())
}

func (r run) byPoly(g gf2.Poly, invert bool) Fit {
	command := "hdlgen prbs --poly " + g.Short() + r.switches(code.Sequence{}, invert) + r.start(g)
	about := fmt.Sprintf("the shortest recurrence, of degree %d", g.Degree())
	return Fit{command, about + r.how(invert), float64(r.length - 2*g.Degree())}
}

// switches returns the flags that give a sequence the polarity and the order of the run.
func (r run) switches(own code.Sequence, invert bool) string {
	flags := override("invert", own.Invert, invert)
	if r.inBytes {
		flags += override("lsb-first", own.LSBFirst, r.turned)
	}
	return flags
}

func (r run) start(g gf2.Poly) string {
	const longestInBits = 64
	if g.Degree() > longestInBits {
		return " --starts-with " + r.first(g.Degree()).Hex(g.Degree())
	}
	return " --starts-with " + r.first(g.Degree()).Binary(g.Degree())
}

func (r run) how(inverted bool) (text string) {
	if inverted {
		text += ", inverted"
	}
	if r.turned {
		text += ", in bytes that go bit 0 first (give it a width of whole bytes)"
	}
	return text
}
