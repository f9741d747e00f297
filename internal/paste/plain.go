package paste

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// number returns the value of digits, or -1 if they are not a number of that base below 2^62.
func number(digits string, base int) int {
	v, err := strconv.ParseUint(digits, base, strconv.IntSize-2)
	if err != nil {
		return -1
	}
	return int(v)
}

// readPlain reads groups of digits, with separators between them.
func readPlain(text string, r radix) (read Reading, err error) {
	text = strings.NewReplacer(`\x`, " 0x", "_", "").Replace(strings.ToLower(text))
	groups := strings.FieldsFunc(text, func(c rune) bool {
		return unicode.IsSpace(c) || strings.ContainsRune(",;:-{}[]", c)
	})
	var digits strings.Builder
	for _, group := range groups {
		bare, prefixed := strings.CutPrefix(group, r.prefix)
		if at := strings.IndexFunc(bare, func(c rune) bool { return !strings.ContainsRune(r.digits, c) }); at >= 0 {
			return read, fmt.Errorf("%q in %.20q is not %s", []rune(bare[at:])[0], group, r.name)
		}
		if r == hexadecimal && prefixed && len(bare)%2 == 1 && len(groups) > 1 {
			return read, lostZero(group)
		}
		digits.WriteString(bare)
	}
	read.Digits = digits.String()
	if r == hexadecimal {
		read.Warnings, err = checkBytes(groups)
	}
	return read, err
}

func lostZero(group string) error {
	return fmt.Errorf("%.20s may be a byte without its leading zero: write two digits for every byte, "+
		"or all the digits with nothing between them", group)
}

// checkBytes finds a single digit among bytes. At the end, it may well be the rest of a block.
func checkBytes(groups []string) (warnings []string, err error) {
	if len(groups) < 2 || slices.ContainsFunc(groups, func(group string) bool { return len(group) > 2 }) {
		return nil, nil
	}
	switch at := slices.IndexFunc(groups, func(group string) bool { return len(group) == 1 }); at {
	case -1:
		return nil, nil
	case len(groups) - 1:
		return []string{fmt.Sprintf("the last digit is read as 4 bits; for a byte, write 0%s", groups[at])}, nil
	default:
		return nil, lostZero(groups[at])
	}
}
