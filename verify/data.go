package verify

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"hdlgen/internal/arith"
	"hdlgen/verify/model"
)

// Form is how a user writes data.
type Form string

// The forms.
const (
	Bits Form = "bits" // 0, 1, and ? for an erasure, in the order sent
	Hex  Form = "hex"
	Text Form = "text"
)

// Data is a user's own input for Run.
type Data struct {
	form         Form
	bits, erased model.Bits
}

const mostData = 1 << 22

// ParseData reads data as people paste it. In bits and hex, it skips spaces, line breaks, commas,
// underscores and the prefixes 0b or 0x.
func ParseData(form Form, text string) (Data, error) {
	d := Data{form: form}
	if len(text) > 4*mostData {
		return d, fmt.Errorf("the data is above the limit of %d bits", mostData)
	}
	var err error
	if form == Text {
		for _, b := range []byte(text) {
			d.push(uint64(b), 8)
		}
	} else {
		err = d.pushDigits(text)
	}
	switch {
	case err != nil:
		return d, fmt.Errorf("--%s: %w", form, err)
	case len(d.bits) > mostData:
		return d, fmt.Errorf("the data is above the limit of %d bits", mostData)
	}
	return d, nil
}

func (d *Data) push(value uint64, size int) {
	for i := size - 1; i >= 0; i-- {
		d.bits, d.erased = append(d.bits, byte(value>>i&1)), append(d.erased, 0)
	}
}

func (d *Data) pushDigits(text string) error {
	size, prefix, allowed := 1, "0b", "0, 1 or ?"
	if d.form == Hex {
		size, prefix, allowed = 4, "0x", "a hexadecimal digit"
	}
	groups := strings.FieldsFunc(strings.ReplaceAll(strings.ToLower(text), `\x`, " 0x"), func(r rune) bool {
		return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) || strings.ContainsRune(",;:{}[]", r)
	})
	for _, group := range groups {
		digits, prefixed := strings.CutPrefix(strings.ReplaceAll(group, "_", ""), prefix)
		if d.form == Hex && prefixed && len(digits)%2 == 1 && len(groups) > 1 {
			return fmt.Errorf("%.20s may be a byte without its leading zero: write every digit", group)
		}
		for _, digit := range digits {
			if digit == '?' && d.form == Bits {
				d.bits, d.erased = append(d.bits, 0), append(d.erased, 1)
				continue
			}
			value, err := strconv.ParseUint(string(digit), 1<<size, 8)
			if err != nil {
				return fmt.Errorf("%q in %.20q is not %s", digit, group, allowed)
			}
			d.push(value, size)
		}
	}
	return nil
}

// whole checks that the data is whole beats with no erasures.
func (d Data) whole(unit int, what string) error {
	switch {
	case d.erased.Weight() > 0:
		return errors.New("? marks an erasure, which only erasure-decoder takes: write 0 or 1")
	case len(d.bits)%unit != 0:
		return fmt.Errorf("the data has %d bits, and the design takes %s of %d: give %d or %d bits",
			len(d.bits), what, unit, max(unit, len(d.bits)/unit*unit), max(2, len(d.bits)/unit+1)*unit)
	}
	return nil
}

// lowFirst returns bytes, given in hex or as text, with bit 0 of each first. Bits are in the order sent already.
func (d Data) lowFirst(bits model.Bits) model.Bits {
	if d.form == Bits {
		return bits
	}
	var out model.Bits
	for octet := range slices.Chunk(bits, 8) {
		out = append(out, octet.Reversed()...)
	}
	return out
}

// show prints bits in the form of the data. Hex that is not whole digits is left-aligned, as on a bus.
func (d Data) show(bits model.Bits) string {
	if d.form == Bits {
		return bits.String()
	}
	filled := pad(bits, 4, zeros)
	text := fmt.Sprintf("%0*X", len(filled)/4, filled.Int())
	if len(filled) != len(bits) {
		text += fmt.Sprintf(" (%d bits)", len(bits))
	}
	if d.form == Text && len(bits)%8 == 0 {
		raw := string(bits.Int().FillBytes(make([]byte, len(bits)/8)))
		if quoted := strconv.Quote(raw); len(quoted) == len(raw)+2 {
			return quoted
		}
	}
	return text
}

// showValue prints a register: in binary for bits, else as a hexadecimal number.
func (d Data) showValue(v *big.Int, width int) string {
	if d.form == Bits {
		return fmt.Sprintf("%0*b", width, v)
	}
	return fmt.Sprintf("0x%0*X", arith.CeilDiv(width, 4), v)
}

// blocks cuts data into blocks of a size. In hex or text, each may be filled up to whole digits or bytes.
func (d Data) blocks(size int, padOnes bool) ([]input, error) {
	strides := []int{size}
	if d.form != Bits {
		strides = []int{arith.CeilDiv(size, 8) * 8, arith.CeilDiv(size, 4) * 4}
	}
	at := slices.IndexFunc(strides, func(stride int) bool { return len(d.bits)%stride == 0 })
	switch {
	case len(d.bits) == 0:
		return nil, errNoData
	case at < 0:
		return nil, fmt.Errorf("the data has %d bits, and a block has %d: "+
			"give one or more whole blocks (in hex, %d digits each, left-aligned)",
			len(d.bits), size, arith.CeilDiv(size, 4))
	}
	var list []input
	for from := 0; from < len(d.bits); from += strides[at] {
		spare := d.bits[from+size : from+strides[at]]
		if spare.Weight() > 0 && (!padOnes || spare.Weight() < len(spare)) {
			return nil, fmt.Errorf("a block has %d bits, and the spare bits after them (%d) are not zeros: "+
				"hex is left-aligned, so shift the value up, or use --bits", size, len(spare))
		}
		list = append(list, input{word: d.bits[from : from+size], erased: d.erased[from : from+size]})
	}
	return list, nil
}
