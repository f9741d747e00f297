package paste

import (
	"encoding/hex"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

var (
	// lexeme is a comment, or a string or character in quotes.
	lexeme = regexp.MustCompile(`(?s:/\*.*?\*/)|//.*|#.*|"(?:[^"\\\n]|\\(?s:.))*"|'(?:[^'\\\n]|\\.)*'`)
	// arrayLength is the statement that xxd -i adds.
	arrayLength  = regexp.MustCompile(`unsigned int \w+_len = \d+;\s*$`)
	wideType     = regexp.MustCompile(`\b(?:(?i:u?int|[usi])(?:16|32|64)(?:_t)?|short|int|long|D?WORD)\b`)
	declaredSize = regexp.MustCompile(`\w\s*\[\s*(\d+)\s*\]\s*$`)
	bareEscapes  = regexp.MustCompile(`\\x[0-9a-fA-F]{3}`)
)

// quoted stands in program text for a string that has been taken out of it.
const quoted = "\x00"

// readCode reads an array or a string in the text of a program, or else plain digits among comments.
func readCode(text string) (read Reading, err error) {
	var quotes []string
	bare := lexeme.ReplaceAllStringFunc(strings.ReplaceAll(text, quoted, "?"), func(found string) string {
		if found[0] != '"' && found[0] != '\'' {
			return " "
		}
		quotes = append(quotes, found)
		return quoted
	})
	bare = arrayLength.ReplaceAllString(bare, "")
	declaration, value, found := strings.Cut(bare, "=")
	if !found {
		declaration, value = "", bare
	}
	value = strings.ReplaceAll(value, "[]", "")
	opening := strings.IndexAny(value, "{[")
	switch {
	case strings.Contains(value, "=") || strings.Contains(declaration, quoted):
		return read, errors.New("this is more than one declaration: give one array or string")
	case opening >= 0:
		a := array{declaration: declaration, kind: value[:opening], quotes: quotes}
		return a.read(value[opening:])
	case len(quotes) > 0:
		read, err = readStrings(value, quotes, declaration != "")
	case bareEscapes.MatchString(value):
		err = fmt.Errorf("the end of %s may be digits or text: "+
			"put the string in quotes, or write \\x before every byte", bareEscapes.FindString(value))
	default:
		read, err = readPlain(bare, hexadecimal)
	}
	return read, err
}

// array is a list in brackets, with what stands before it.
type array struct {
	declaration, kind string
	quotes            []string
}

func (a array) read(list string) (read Reading, err error) {
	items := strings.FieldsFunc(list, func(c rune) bool { return strings.ContainsRune(" \t\n,;{}[]()\\", c) })
	isDeclared := a.declaration != "" || strings.TrimSpace(a.kind) != "" && !hexadecimal.has(strings.TrimSpace(a.kind))
	isDecimal := func(item string) bool { return strings.Trim(item, "0123456789") == "" }
	isByte := func(item string) bool { return len(item) <= 4 && strings.HasPrefix(strings.ToLower(item), "0x") }
	switch {
	case wideType.MatchString(a.declaration + " " + a.kind):
		return read, errors.New("the array's elements are wider than a byte, so the order of their bytes " +
			"is not clear: give an array of bytes")
	case isDeclared, len(a.quotes) > 0, len(items) > 0 && every(items, isByte):
	case len(items) > 1 && every(items, isDecimal) && strings.Contains(list, ","):
		return read, errors.New("the numbers may be decimal or hexadecimal: " +
			"write 0x before each, or for decimal write x = before the list")
	default:
		return readPlain(a.kind+list, hexadecimal)
	}
	bytes, err := a.bytes(items)
	size := declaredSize.FindStringSubmatch(a.declaration)
	if err == nil && size != nil && number(size[1], 10) != len(bytes) {
		err = fmt.Errorf("the array has room for %s bytes, and lists %d: list them all, or drop the size",
			size[1], len(bytes))
	}
	return Reading{Digits: hex.EncodeToString(bytes), Source: "an array"}, err
}

func every(items []string, test func(string) bool) bool {
	return !slices.ContainsFunc(items, func(item string) bool { return !test(item) })
}

// bytes reads the items as C does: a number with no prefix is decimal.
func (a array) bytes(items []string) (bytes []byte, err error) {
	for _, item := range items {
		if strings.TrimPrefix(item, "b") == quoted && len(a.quotes) > 0 {
			item, a.quotes = a.quotes[0], a.quotes[1:]
			character, err := unescape(item)
			if err != nil || len(character) != 1 {
				return nil, fmt.Errorf("%.20s is not one character: give an array of bytes, or a string alone", item)
			}
			bytes = append(bytes, character...)
			continue
		}
		v, err := strconv.ParseInt(strings.TrimSuffix(strings.TrimRight(item, "uU"), "u8"), 0, 16)
		if err != nil || v < -128 || v > 255 {
			return nil, fmt.Errorf("%.20q is not a byte, as in 0x1F or 31: give an array of bytes", item)
		}
		bytes = append(bytes, byte(v))
	}
	return bytes, nil
}

var joinedStrings = regexp.MustCompile(`^(?:bytes|bytearray)?[\s(]*(?:b?` + quoted + `[\s\\+]*)+[\s);]*$`)

// readStrings reads strings that follow each other. With no escape in them, they may be digits or text.
func readStrings(value string, quotes []string, isDeclared bool) (Reading, error) {
	value = strings.TrimSpace(value)
	if !joinedStrings.MatchString(value) {
		return Reading{}, errors.New("there is more here than a string: give the string alone")
	}
	var inside strings.Builder
	var bytes []byte
	for _, quote := range quotes {
		inside.WriteString(quote[1 : len(quote)-1])
		more, err := unescape(quote)
		if err != nil {
			return Reading{}, err
		}
		bytes = append(bytes, more...)
	}
	if !strings.Contains(inside.String(), `\`) {
		digits, err := readPlain(inside.String(), hexadecimal)
		switch {
		case err == nil && !isDeclared && strings.HasPrefix(value, quoted):
			return digits, nil
		case err == nil && len(bytes) > 0:
			return Reading{}, errors.New("the string may be digits or text: give it bare, with --hex or --text")
		}
	}
	return Reading{Digits: hex.EncodeToString(bytes), Source: "a string, without any closing zero"}, nil
}

var escape = regexp.MustCompile(`\\(?:x([0-9a-fA-F]{1,2})|([0-7]{1,3})|((?s:.)))`)

// unescape returns the bytes of a string in quotes. \x takes at most two digits, as in Python.
func unescape(quote string) (bytes []byte, err error) {
	const letters, meanings = `abefnrtv\'"?`, "\a\b\x1b\f\n\r\t\v\\'\"?"
	text := escape.ReplaceAllStringFunc(quote[1:len(quote)-1], func(found string) string {
		m := escape.FindStringSubmatch(found)
		value := max(number(m[1], 16), number(m[2], 8))
		switch {
		case value >= 0 && value <= 255:
			return string([]byte{byte(value)})
		case m[3] == "\n":
			return ""
		case m[3] != "" && strings.Contains(letters, m[3]):
			return string(meanings[strings.Index(letters, m[3])])
		}
		err = fmt.Errorf("%q is not an escape for a byte: write it as in \\x1F", found)
		return ""
	})
	return []byte(text), err
}
