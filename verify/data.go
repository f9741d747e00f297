package verify

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"

	"hdlgen/internal/arith"
	"hdlgen/internal/paste"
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
	notes        []string // on how it was read
	settings     []setting
	tokens       []string // of hexadecimal text that may be symbols
	unread       error    // why it is not bytes, if only symbols can make sense of it
}

const mostData = 1 << 22

// ParseData reads data as people paste it: plain digits with separators, or a dump with offsets. Hex may
// also be an array or an escaped string.
func ParseData(form Form, text string) (Data, error) {
	d := Data{form: form}
	if len(text) > 4*mostData {
		return d, fmt.Errorf("the data is above the limit of %d bits", mostData)
	}
	var err error
	switch form {
	case Text:
		for _, b := range []byte(text) {
			d.push(uint64(b), 8)
		}
	case Hex:
		err = d.pushDigits(paste.Hex, text, 4)
		d.tokens = symbolTokens(text)
		if err != nil && d.tokens != nil {
			d.unread, err = fmt.Errorf("--%s: %w", form, err), nil
		}
	default:
		err = d.pushDigits(paste.Bits, text, 1)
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

// pushDigits adds the digits that read finds in text, each of so many bits.
func (d *Data) pushDigits(read func(string) (paste.Reading, error), text string, size int) error {
	reading, err := read(text)
	if err != nil {
		return err
	}
	for _, digit := range reading.Digits {
		if digit == '?' {
			d.bits, d.erased = append(d.bits, 0), append(d.erased, 1)
			continue
		}
		value, _ := strconv.ParseUint(string(digit), 16, 8) // read gives nothing else
		d.push(value, size)
	}
	if reading.Source != "" {
		d.notes = []string{fmt.Sprintf("read %d bytes from %s", len(d.bits)/8, reading.Source)}
	}
	for _, warning := range reading.Warnings {
		d.notes = append(d.notes, "warning: "+warning)
	}
	return nil
}

// whole checks that the data is whole units with no erasures.
func (d Data) whole(unit int, what string) error {
	switch {
	case d.erased.Weight() > 0:
		return errors.New("? marks an erasure, which only erasure-decoder and rs-decoder --erasures take: " +
			"write its value")
	case len(d.bits)%unit != 0:
		return fmt.Errorf("the data has %d bits, and the design takes %s of %d: give %d or %d bits",
			len(d.bits), what, unit, max(unit, len(d.bits)/unit*unit), max(2, len(d.bits)/unit+1)*unit)
	}
	return nil
}

// beats is whole for a core that takes any length if it is generated a bit wide.
func (d Data) beats(width int, what string) error {
	err := d.whole(width, what)
	if err != nil && d.erased.Weight() == 0 {
		return fmt.Errorf("%w, or generate it with --width 1, which takes any length", err)
	}
	return err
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
	if len(bits) == 0 {
		return ""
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

// showSent is show for bits in the order sent, which may be that of bytes that go bit 0 first.
func (d Data) showSent(bits model.Bits, lowFirst bool) string {
	if !lowFirst || d.form == Bits {
		return d.show(bits)
	}
	text := d.show(d.lowFirst(pad(bits, 8, zeros)))
	if len(bits)%8 != 0 {
		text += fmt.Sprintf(" (%d bits)", len(bits))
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
// unclean says that some of the filling is neither zeros nor, where padOnes is set, ones.
func (d Data) blocks(size int, padOnes, lowFirst bool) (list []input, unclean bool, err error) {
	strides := []int{size}
	digits, aligned := arith.CeilDiv(size, 4), ", left-aligned"
	switch {
	case d.form != Bits && lowFirst:
		d.bits = d.lowFirst(d.bits)
		digits, aligned = 2*arith.CeilDiv(size, 8), ""
		strides = []int{4 * digits}
	case d.form != Bits:
		strides = slices.Compact([]int{arith.CeilDiv(size, 8) * 8, 4 * digits})
	}
	strides = slices.DeleteFunc(strides, func(stride int) bool { return len(d.bits)%stride != 0 })
	switch {
	case len(d.bits) == 0:
		return nil, false, errNoData
	case len(strides) == 0:
		return nil, false, fmt.Errorf("the data has %d bits, and a block has %d: "+
			"give one or more whole blocks (in hex, %d digits each%s)", len(d.bits), size, digits, aligned)
	}
	for from := 0; from < len(d.bits); from += strides[0] {
		spare := d.bits[from+size : from+strides[0]]
		unclean = unclean || spare.Weight() > 0 && (!padOnes || spare.Weight() < len(spare))
		list = append(list, input{word: d.bits[from : from+size], erased: d.erased[from : from+size]})
	}
	if unclean && len(strides) > 1 {
		return nil, true, fmt.Errorf("this may be %d blocks of %d digits or %d of %d: "+
			"fill each block up to whole bytes with zeros, or use --bits",
			len(list), strides[0]/4, len(d.bits)/strides[1], strides[1]/4)
	}
	return list, unclean, nil
}

// alignNumbers reads hex or text as numbers of so many bits, each in whole digits or bytes, and lays them out as
// blocks takes them. One number may lack its leading zeros.
func (d *Data) alignNumbers(size int) error {
	digits, bytes := 4*arith.CeilDiv(size, 4), 8*arith.CeilDiv(size, 8)
	stride := digits
	switch length := len(d.bits); {
	case d.form == Bits || length == 0:
		return nil
	case length <= bytes:
		d.bits, stride = slices.Concat(zeros(bytes-length), d.bits), bytes
	case length%bytes == 0 && length%digits == 0 && bytes != digits:
		return fmt.Errorf("this may be %d words of %d digits or %d of %d: give fewer at once, or use --bits",
			length/bytes, bytes/4, length/digits, digits/4)
	case length%bytes == 0:
		stride = bytes
	case length%digits != 0:
		return fmt.Errorf("the data has %d digits, and a word has %d: give one or more whole words", length/4, digits/4)
	}
	var aligned model.Bits
	for word := range slices.Chunk(d.bits, stride) {
		if word[:stride-size].Weight() > 0 {
			return fmt.Errorf("0x%.40s does not fit the %d bits of a word: shorten it", word.Int().Text(16), size)
		}
		aligned = append(aligned, pad(word[stride-size:], 8, zeros)...)
	}
	d.bits, d.erased = aligned, zeros(len(aligned))
	return nil
}
