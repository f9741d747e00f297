// Package paste reads data as people's tools print it: plain digits, dumps with offsets, arrays and
// escaped strings. What could mean two things is refused.
package paste

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode"
)

// Reading is data as it was understood.
type Reading struct {
	Digits   string   // in the order written, in lower case, with nothing between them
	Source   string   // what it was taken for, as in "a dump with offsets"; "" for plain digits
	Warnings []string // of what was skipped or assumed
}

// mostBytes bounds what a dump's repeated lines may come to.
const mostBytes = 1 << 20

// radix is a kind of digit.
type radix struct {
	name, digits, prefix string
	perByte              int
}

var (
	hexadecimal = radix{"a hexadecimal digit", "0123456789abcdef", "0x", 2}
	binary      = radix{"0, 1 or ?", "01?", "0b", 8}
)

func (r radix) has(group string) bool {
	return group != "" && strings.Trim(strings.ToLower(group), r.digits) == ""
}

// tidy gives text plain spaces and quotes, and drops what cannot be seen.
func tidy(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\n' || r == '\t':
			return r
		case r == '\r' || unicode.Is(unicode.Cf, r) || r == '\x1a':
			return -1
		case unicode.IsSpace(r):
			return ' '
		case r == '“' || r == '”':
			return '"'
		case r == '‘' || r == '’':
			return '\''
		}
		return r
	}, text)
}

// Hex reads hexadecimal digits.
func Hex(text string) (Reading, error) {
	text = tidy(text)
	if read, isDump, err := readDump(text, hexadecimal); isDump {
		return read, err
	}
	text, err := withoutLiterals(text, hexLiteral, hexadecimal)
	if err != nil {
		return Reading{}, err
	}
	return readCode(text)
}

// Bits reads zeros, ones, and ? for an erasure.
func Bits(text string) (Reading, error) {
	text = tidy(text)
	if read, isDump, err := readDump(text, binary); isDump {
		return read, err
	}
	text, err := withoutLiterals(text, bitLiteral, binary)
	if err != nil {
		return Reading{}, err
	}
	return readPlain(text, binary)
}

var (
	hexLiteral = regexp.MustCompile(`(?i)\b(\d{1,6})'h([0-9a-f_]+)`)
	bitLiteral = regexp.MustCompile(`(?i)\b(\d{1,6})'b([01?_]+)`)
)

// withoutLiterals writes Verilog's sized literals out in full.
func withoutLiterals(text string, literal *regexp.Regexp, r radix) (_ string, err error) {
	grown := 0
	text = literal.ReplaceAllStringFunc(text, func(whole string) string {
		m := literal.FindStringSubmatch(whole)
		size, digits := number(m[1], 10), strings.TrimLeft(strings.ReplaceAll(m[2], "_", ""), "0")
		count := size * r.perByte / 8
		grown += size
		switch {
		case size*r.perByte%8 != 0:
			err = fmt.Errorf("%.40s is not whole hexadecimal digits: give it with --bits", whole)
		case len(digits) > count:
			err = fmt.Errorf("%.40s does not fit its size: correct one of them", whole)
		case grown > 8*mostBytes:
			err = errTooLong
		default:
			return r.prefix + strings.Repeat("0", count-len(digits)) + digits
		}
		return whole
	})
	return strings.ReplaceAll(text, "'{", "{"), err
}

var errTooLong = errors.New("the data is far above the limit: give a part of it")
