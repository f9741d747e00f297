package codeflag

import (
	"fmt"
	"math/big"
	"regexp"
	"strings"

	"hdlgen/gen/code"
	"hdlgen/gen/gf2"
	"hdlgen/gen/internal/device"
)

var (
	separators = strings.NewReplacer("_", "", " ", "")
	hexDigits  = regexp.MustCompile(`^(?:0x|\d*'h)?([0-9a-f]+)$`)
)

// Hex reads a flag's value of at most width bits. It is fallback where the flag is not given.
func Hex(r *device.Request, f device.Typed[string], width int, fallback gf2.Poly) (gf2.Poly, error) {
	if !r.Has(f) {
		return fallback, nil
	}
	return parseHex(f.Name(), f.Get(r), width)
}

// ParseDigits reads a value that can only be hexadecimal, of any width.
func ParseDigits(flag, text string) (gf2.Poly, error) {
	m := hexDigits.FindStringSubmatch(strings.ToLower(separators.Replace(text)))
	if m == nil || len(m[0]) > code.MaxLength/2 {
		return gf2.Poly{}, fmt.Errorf("--%s %.40q is not hexadecimal: write it as in 0x1F", flag, text)
	}
	v, _ := new(big.Int).SetString(m[1], 16)
	return gf2.FromInt(v), nil
}

func parseHex(flag, text string, width int) (gf2.Poly, error) {
	digits, err := ParseDigits(flag, text)
	if err != nil {
		return digits, err
	}
	plain, v := strings.ToLower(separators.Replace(text)), digits.Int()
	binary, isNumber := new(big.Int).SetString(plain, 0)
	if isNumber && strings.HasPrefix(plain, "0b") {
		if v.BitLen() <= width {
			return gf2.Poly{}, fmt.Errorf("--%s %.40s may be binary or hexadecimal: write 0x%X or 0x%X",
				flag, plain, binary, v)
		}
		v = binary
	}
	if v.BitLen() > width {
		return gf2.Poly{}, fmt.Errorf("--%s %.40s, read as hexadecimal, has %d bits, and there are only %d: shorten it",
			flag, plain, v.BitLen(), width)
	}
	return gf2.FromInt(v), nil
}

// Bits reads a flag's value as exactly count binary digits, or as hexadecimal if it has any other.
func Bits(r *device.Request, f device.Typed[string], count int) (gf2.Poly, error) {
	flag, text := f.Name(), f.Get(r)
	whole := strings.ToLower(separators.Replace(text))
	plain := strings.TrimPrefix(whole, "0b")
	switch {
	case strings.Trim(plain, "01") != "" && hexDigits.MatchString(whole):
		return parseHex(flag, whole, count)
	case strings.Trim(plain, "01") != "":
		return gf2.Poly{}, fmt.Errorf("--%s %.40q is not bits: write %d zeros and ones, or hexadecimal as in 0x1F",
			flag, text, count)
	case len(plain) != count:
		return gf2.Poly{}, fmt.Errorf("--%s has %d bits, and needs %d, the polynomial's degree: "+
			"write them all, or a number after 0x", flag, len(plain), count)
	}
	v, _ := new(big.Int).SetString(plain, 2)
	return gf2.FromInt(v), nil
}
