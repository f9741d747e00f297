package gf2

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// source is a polynomial as typed, and folded to plain lower-case ASCII for the grammar.
type source struct {
	typed []rune
	text  string
	place []int // the index in typed of each byte of text
}

// lookalikes are the characters that papers and other keyboards put for the plain ones.
var lookalikes = strings.NewReplacer("х", "x", "χ", "x", "⊕", "+", "−", "-", "–", "-", "·", "*", "⋅", "*", "∙", "*",
	"×", "*", "∗", "*", "’", "'", "‘", "'", "′", "'", "ˆ", "^")

var latex = regexp.MustCompile(`\\(oplus|cdot|times|left|right|[,;! ()\[\]])|\$`)

func fold(typed string) source {
	s := source{typed: []rune(typed)}
	var text strings.Builder
	for i, r := range s.typed {
		plain := lookalikes.Replace(strings.ToLower(norm.NFKC.String(lookalikes.Replace(string(r)))))
		switch {
		case unicode.IsSpace(r):
			plain = " "
		case unicode.Is(unicode.Cf, r):
			plain = ""
		case isSuperscript(r) && i > 0 && !isSuperscript(s.typed[i-1]) && s.typed[i-1] != '^':
			plain = "^" + plain
		}
		text.WriteString(plain)
		s.place = append(s.place, slices.Repeat([]int{i}, len(plain))...)
	}
	s.text = latex.ReplaceAllStringFunc(text.String(), func(command string) string {
		sign := " "
		switch command {
		case `\oplus`:
			sign = "+"
		case `\cdot`, `\times`:
			sign = "*"
		}
		return sign + strings.Repeat(" ", len(command)-1)
	})
	return s.body()
}

func isSuperscript(r rune) bool { return strings.ContainsRune("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", r) }

// leftSide is a name before an equals sign, as in "g(x) =" or "crc[7:0] =".
var leftSide = regexp.MustCompile(`^[^=+^]*=`)

// body drops the left side of an equation and closing punctuation.
func (s source) body() source {
	rest := strings.TrimLeft(s.text[len(leftSide.FindString(s.text)):], " ")
	s.place = s.place[len(s.text)-len(rest):]
	s.text = strings.TrimRight(rest, " ;.")
	return s
}

// errorAt returns an error that shows the text with a mark under byte at of the folded form.
func (s source) errorAt(at int, why string) error {
	const reach = 36
	column := len(s.typed)
	if at < len(s.place) {
		column = s.place[at]
	}
	from := max(0, column-reach)
	shown := strings.Map(func(r rune) rune {
		if unicode.IsPrint(r) {
			return r
		}
		return ' '
	}, string(s.typed[from:min(len(s.typed), column+reach)]))
	return fmt.Errorf("%s\n  %s\n  %s^", why, shown, strings.Repeat(" ", column-from))
}
