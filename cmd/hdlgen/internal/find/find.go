// Package find works out, from data alone, which CRC or which sequence made it.
package find

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"hdlgen/internal/paste"
)

// Answer is what has been found.
type Answer struct {
	Fits  []Fit    // the best first
	Notes []string // on the data as a whole, and on what more of it would settle
}

// Fit is one explanation of the data.
type Fit struct {
	Command string // generates it
	About   string

	evidence float64 // a chance match this good comes once in 2 to this power
}

// The evidence that a fit needs to be shown, and to need no more data.
var (
	shown   = math.Log2(100)
	settled = math.Log2(1e6)
)

// Odds says how often data that has nothing to do with the fit would match as well.
func (f Fit) Odds() string {
	const mostSaid = 1e12
	odds := math.Exp2(f.evidence)
	if odds >= mostSaid {
		return "less than 1 in 10^12"
	}
	scale := math.Pow(10, max(0, math.Floor(math.Log10(odds))-1))
	if odds >= 1e6 {
		return fmt.Sprintf("about 1 in 10^%.0f", math.Floor(math.Log10(odds)))
	}
	return fmt.Sprintf("about 1 in %.0f", max(1, math.Floor(odds/scale)*scale))
}

// isFarWorse reports whether another fit is so much better that this one may only echo it.
func (f Fit) isFarWorse(other Fit) bool { return other.evidence-f.evidence > shown }

func bestFirst(a, b Fit) int { return cmp.Compare(b.evidence, a.evidence) }

// keepBest leaves out the fits that nobody would read.
func (a *Answer) keepBest() {
	const most = 8
	slices.SortStableFunc(a.Fits, bestFirst)
	if len(a.Fits) > most {
		a.note("%d more fit, no better than these", len(a.Fits)-most)
		a.Fits = a.Fits[:most]
	}
}

func (a *Answer) note(format string, count int) {
	a.Notes = append(a.Notes, fmt.Sprintf(format, count))
}

// read takes digits from pasted text, and notes how.
func (a *Answer) read(reader func(string) (paste.Reading, error), text string) (string, error) {
	reading, err := reader(text)
	if reading.Source != "" {
		a.Notes = append(a.Notes, "read from "+reading.Source)
	}
	for _, warning := range reading.Warnings {
		a.Notes = append(a.Notes, "warning: "+warning)
	}
	return reading.Digits, err
}

// override returns the flag that sets a switch of a catalogue entry, or "" if that has the value already.
func override(flag string, own, wanted bool) string {
	switch {
	case own == wanted:
		return ""
	case wanted:
		return " --" + flag
	}
	return " --" + flag + "=false"
}
