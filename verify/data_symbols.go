package verify

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"hdlgen/internal/arith"
	"hdlgen/verify/model"
)

var (
	gaps        = regexp.MustCompile(`[\s,]+`)
	symbolToken = regexp.MustCompile(`^(?:(?i:0x)?([[:xdigit:]]+)|(\?+))$`)
	// Among digits that are run together, question marks stand for the digits of an erased symbol.
	digitsOrMarks = regexp.MustCompile(`^[[:xdigit:]?]+$`)
)

// symbolTokens returns the words of hexadecimal text, without any 0x, if they are only numbers and question marks.
func symbolTokens(text string) (tokens []string) {
	for _, word := range gaps.Split(strings.TrimSpace(text), -1) {
		switch m := symbolToken.FindStringSubmatch(word); {
		case m != nil:
			tokens = append(tokens, m[1]+m[2])
		case digitsOrMarks.MatchString(word):
			tokens = append(tokens, word)
		case word != "":
			return nil
		}
	}
	return tokens
}

// readSymbols reads hexadecimal data again, as symbols of so many bits. Each is a word of the text, or else takes
// as many digits as the largest needs.
func (d *Data) readSymbols(size int) error {
	if d.form != Hex {
		return nil
	}
	digits, tokens := arith.CeilDiv(size, 4), d.tokens
	isLong := func(token string) bool { return len(token) > digits && strings.Trim(token, "?") != "" }
	if tokens == nil || slices.ContainsFunc(tokens, isLong) {
		all := strings.Join(tokens, "")
		if d.unread == nil { // it may be a dump, whose offsets are no symbols
			all = d.show(d.bits)
		}
		if len(all)%digits != 0 {
			return fmt.Errorf("the data has %d digits, and a symbol has %d: "+
				"give whole symbols, or put spaces between them", len(all), digits)
		}
		tokens = nil
		for ; all != ""; all = all[digits:] {
			tokens = append(tokens, all[:digits])
		}
	}
	d.bits, d.erased, d.unread = nil, nil, nil
	for _, token := range tokens {
		value, err := strconv.ParseUint(token, 16, size)
		switch {
		case strings.Trim(token, "?") == "":
			d.bits, d.erased = append(d.bits, zeros(size)...), append(d.erased, ones(size)...)
		case errors.Is(err, strconv.ErrRange):
			return fmt.Errorf("the symbol %s does not fit in %d bits: shorten it", token, size)
		case err != nil:
			return fmt.Errorf("the symbol %s is erased in part: write ? for all its digits", token)
		default:
			d.push(value, size)
		}
	}
	return nil
}

// symbolBlocks cuts data into blocks of so many symbols. A symbol is erased if any of its bits is.
func (d Data) symbolBlocks(symbols, size int, lowFirst bool) (list []input, err error) {
	switch {
	case len(d.bits) == 0:
		return nil, errNoData
	case len(d.bits)%(symbols*size) != 0:
		return nil, fmt.Errorf("the data has %d bits, and a block has %d symbols of %d: give one or more whole blocks",
			len(d.bits), symbols, size)
	}
	if lowFirst && size == 8 {
		d.bits = d.lowFirst(d.bits)
	}
	for from := 0; from < len(d.bits); from += symbols * size {
		in := input{word: d.bits[from:][:symbols*size]}
		for marks := range slices.Chunk(d.erased[from:][:symbols*size], size) {
			in.erased = append(in.erased, slices.Max(marks))
		}
		list = append(list, in)
	}
	return list, nil
}

// showSymbols is showSent for symbols. Those that are not whole digits have spaces between them.
func (d Data) showSymbols(bits model.Bits, size int, lowFirst bool) string {
	if d.form == Bits || size%4 == 0 {
		return d.showSent(bits, lowFirst && size == 8)
	}
	var tokens []string
	for symbol := range slices.Chunk(bits, size) {
		tokens = append(tokens, fmt.Sprintf("%0*X", arith.CeilDiv(size, 4), symbol.Int()))
	}
	return strings.Join(tokens, " ")
}
