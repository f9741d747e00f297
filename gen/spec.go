// Package gen turns a Spec into a Design: Verilog for an LFSR, a CRC, a sequence or a codec.
// It reads no files and starts no programs.
package gen

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"hdlgen/internal/flags"
)

// Word is the Width of a block device that takes a whole block in every clock.
const Word = -1

// Spec says what to generate. Each field is the flag of the same name, and takes the same text; the
// zero value stands for the flag's default. A field that the device has no use for must be zero.
type Spec struct {
	Device string // as Devices names it; "" is lfsr
	Name   string // of the module

	Poly, Notation     string
	Degree             int
	Code, BCH, Field   string
	N, K, T            int
	Extended           bool
	ParityXOR, WordXOR string

	Arch          string
	Burst         int
	First, Second string

	Form, Init, XorOut string
	RefIn, RefOut      *bool
	Packet, Pipeline   bool
	Lanes              string

	Reciprocal       bool
	Invert, LSBFirst *bool
	StartsWith, Mode string
	CountWidth       int

	Optimize string
	Width    int
	Reset    string
}

type option struct {
	name  string
	value pflag.Value
	help  string
}

// options returns every flag, bound to s, in the order in which a command is written out.
func (s *Spec) options(d *device) []option {
	text := func(to *string, hint string) pflag.Value { return flags.Text{To: to, Hint: hint} }
	count := func(to *int, hint string) pflag.Value { return flags.Count{To: to, Hint: hint} }
	choice := func(to *string, words ...string) pflag.Value { return flags.Choice{To: to, Words: words} }
	init, initHelp := "HEX", "the register after reset (default: 0, or the model's)"
	if d.takes("starts-with") {
		init, initHelp = "BITS", "the bits before the first, oldest first and before any inversion (default: all ones, or the preset's)"
	}
	widthHelp := fmt.Sprintf("bits per clock (default %d)", d.width)
	if d.frame != nil && !d.serial {
		widthHelp += ", or word for a whole block"
	}
	return []option{
		{"name", text(&s.Name, "NAME"), "the module's name (default: the output file's, else the device's)"},
		{"code", text(&s.Code, "NAME"), "an entry of the catalogue; see hdlgen list"},
		{"bch", text(&s.BCH, "N,K"), "the narrow-sense BCH code of this size, shortened or not"},
		{"poly", text(&s.Poly, "P"), "the polynomial, as in x^4+x+1, 1+x3+x4, 0x13, 10011 or 4,1,0"},
		{"degree", count(&s.Degree, "R"), "the degree, for a number that leaves out the top term"},
		{"notation", choice(&s.Notation, "normal", "reversed", "koopman"), "how a number stands for the polynomial"},
		{"reciprocal", flags.Switch{To: &s.Reciprocal}, "read x^i as a delay of r-i, not of i"},
		{"n", count(&s.N, "N"), "bits in a word, without any overall parity bit (default: the polynomial's period)"},
		{"k", count(&s.K, "K"), "bits in a message"},
		{"t", count(&s.T, "T"), "errors to correct; with -k and no polynomial, this picks a BCH code"},
		{"field", text(&s.Field, "P"), "a BCH code's field polynomial, or linux for the Linux kernel's (default: the textbook's)"},
		{"extended", flags.Switch{To: &s.Extended}, "append an overall even parity bit"},
		{"parity-xor", text(&s.ParityXOR, "HEX"), "a constant added to the check bits; erased makes all ones a codeword"},
		{"word-xor", text(&s.WordXOR, "HEX"), "a constant added to the message and the check bits"},
		{"first", text(&s.First, "COLUMNS"), "the first group's columns, first message bit first, as in 1011,1101,1110"},
		{"second", text(&s.Second, "COLUMNS"), "the second group's columns"},
		{"burst", count(&s.Burst, "B"), "the longest burst to correct (default: the standard's, else the most that the code can)"},
		{"arch", choice(&s.Arch, d.archs...), "the architecture (default: the first of these)"},
		{"form", choice(&s.Form, "fibonacci", "galois"), "one adder of many inputs, or adders between the cells (default fibonacci)"},
		{"mode", choice(&s.Mode, "additive", "self-sync"), "add a free-running sequence, or feed the scrambled bits back (default: additive, or the preset's)"},
		{"init", text(&s.Init, init), initHelp},
		{"starts-with", text(&s.StartsWith, "BITS"), "the first bits on the line, in place of --init"},
		{"refin", flags.Override{To: &s.RefIn}, "take each byte bit 0 first; --refin=false overrides a model"},
		{"refout", flags.Override{To: &s.RefOut}, "reverse the bits of the result; --refout=false overrides a model"},
		{"xorout", text(&s.XorOut, "HEX"), "a constant added to the result (default: 0, or the model's)"},
		{"invert", flags.Override{To: &s.Invert}, "invert the line; --invert=false overrides a preset"},
		{"lsb-first", flags.Override{To: &s.LSBFirst}, "put a beat's first bit in bit 0; --lsb-first=false overrides a preset"},
		{"count-width", count(&s.CountWidth, "BITS"), "the width of out_errors (default 32)"},
		{"packet", flags.Switch{To: &s.Packet}, "take packets back to back, with in_last and in_keep"},
		{"pipeline", flags.Switch{To: &s.Pipeline}, "register every level of gates, for the highest clock rate"},
		{"lanes", choice(&s.Lanes, "little", "big"), "put the first byte in the low lane or the high one (default: little if reflected)"},
		{"optimize", choice(&s.Optimize, "lut4", "lut6", "none"), "share XOR terms to fit LUTs of 4 or 6 inputs, or leave them flat (default lut4)"},
		{"width", flags.Count{To: &s.Width, Hint: "W", Word: "word"}, widthHelp},
		{"reset", choice(&s.Reset, "sync", "async", "async-low"), "the kind of reset; async-low names the port rst_n (default sync)"},
	}
}

// Flags returns the flags of s.Device, bound to the fields of s.
func (s *Spec) Flags() (*pflag.FlagSet, error) {
	d, err := findDevice(s.Device)
	if err != nil {
		return nil, err
	}
	set := flags.New(d.Name)
	for _, o := range s.options(d) {
		if d.takes(o.name) {
			if f := set.VarPF(o.value, o.name, "", o.help); o.value.Type() == "bool" {
				f.NoOptDefVal = "true"
			}
		}
	}
	return set, nil
}

// check holds a Spec that was filled in by a program to the rules of the flags.
func (s *Spec) check(d *device) error {
	for _, o := range s.options(d) {
		value := o.value.String()
		if value == "" {
			continue
		}
		if !d.takes(o.name) {
			return fmt.Errorf("%s does not apply to %s: drop it", flags.Dashed(o.name), d.Name)
		}
		if err := o.value.Set(value); err != nil {
			return fmt.Errorf("%s %.60q: %w", flags.Dashed(o.name), value, err)
		}
	}
	return nil
}

// command writes s out as a command line. The values of a resolved Spec need no quotes.
func (s *Spec) command(d *device) string {
	words := []string{"hdlgen", d.Name}
	for _, o := range s.options(d) {
		switch value, flag := o.value.String(), flags.Dashed(o.name); {
		case value == "":
		case o.value.Type() != "bool":
			words = append(words, flag, value)
		case value == "true":
			words = append(words, flag)
		default:
			words = append(words, flag+"=false")
		}
	}
	return strings.Join(words, " ")
}

// given returns those of the named flags that are set in s, with their dashes.
func (s *Spec) given(names ...string) []string {
	var set []string
	for _, o := range s.options(&device{}) {
		if slices.Contains(names, o.name) && o.value.String() != "" {
			set = append(set, flags.Dashed(o.name))
		}
	}
	return set
}

// exclude returns an error if any of the others is given beside flag.
func (s *Spec) exclude(flag string, others ...string) error {
	if clash := s.given(others...); len(clash) > 0 && len(s.given(flag)) > 0 {
		return fmt.Errorf("%s and %s do not go together: drop one", flags.Dashed(flag), clash[0])
	}
	return nil
}

// ParseArgs reads a device's name and its flags, as they stand in a generated file's header.
func ParseArgs(args []string) (Spec, error) {
	var s Spec
	if len(args) > 0 && !strings.HasPrefix(args[0], "-") {
		s.Device, args = args[0], args[1:]
	}
	set, err := s.Flags()
	if err != nil {
		return s, err
	}
	rest, err := flags.Parse(set, args)
	if err == nil && len(rest) > 0 {
		err = fmt.Errorf("%.60q is not a flag", rest[0])
	}
	return s, err
}
