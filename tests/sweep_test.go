package tests

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"hdlgen/gen"
	"hdlgen/gen/code"
	"hdlgen/verify"
)

// dice makes up commands.
type dice struct{ *rand.Rand }

func (d dice) pick(choices ...string) string { return " " + choices[d.IntN(len(choices))] }

// maybe returns one of the choices about once in so many times.
func (d dice) maybe(oneIn int, choices ...string) string {
	if d.IntN(oneIn) > 0 {
		return ""
	}
	return d.pick(choices...)
}

func (d dice) poly(most int) string {
	r := 1 + d.IntN(most)
	return fmt.Sprintf(" --poly %#x --degree %d", d.Uint64N(1<<r)|1, r)
}

func (d dice) entry(kind string) string {
	for all := code.Catalogue(); ; {
		if e := all[d.IntN(len(all))]; e.Kind() == kind && (e.Block == nil || e.Block.N < 300) {
			return " --code " + e.Name
		}
	}
}

func (d dice) blockCode() string {
	switch d.IntN(5) {
	case 0:
		return d.entry("code")
	case 1:
		return d.poly(6)
	case 2:
		return d.poly(18) + fmt.Sprintf(" -k %d", 1+d.IntN(24))
	}
	return fmt.Sprintf(" -k %d -t %d", 1+d.IntN(1<<(1+d.IntN(7))), 1+d.IntN(1+d.IntN(8))) + d.maybe(6, "--field linux")
}

func (d dice) command() string {
	devices := gen.Devices()
	device := devices[d.IntN(len(devices))].Name
	if d.IntN(4) == 0 {
		device = strings.TrimSpace(d.pick("decoder", "decoder", "crc"))
	}
	width := fmt.Sprint("--width ", 1+d.IntN(1<<d.IntN(7)))
	masks := d.maybe(3, "--parity-xor erased", "--parity-xor 5", "--word-xor 1A6")
	blockWidth := d.pick(width, width, width, "--width word")
	var flags string
	switch device {
	case "lfsr":
		flags = d.poly(40) + d.pick("--form galois", "--form fibonacci") +
			d.maybe(2, "--init 1", "--init 2B") + " " + width
	case "crc":
		own := d.poly(40) + d.maybe(2, "--refin") + d.maybe(2, "--refout") +
			d.maybe(2, "--init 1 --xorout 1", "--xorout 1B")
		bytes := fmt.Sprint("--width ", 8+8*d.IntN(9), d.maybe(2, "--lanes big", "--lanes little"))
		flags = d.pick(d.entry("crc"), own) + d.maybe(2, "--packet") + d.maybe(2, "--pipeline") + d.pick(width, bytes)
	case "prbs", "prbs-checker", "scrambler", "descrambler":
		own := d.poly(24) + d.maybe(2, "--reciprocal") + d.maybe(2, "--init 0x1", "--starts-with 0x1")
		flags = d.pick(d.entry("sequence"), own) +
			d.maybe(2, "--invert") + d.maybe(2, "--lsb-first") + " " + width
		if strings.HasSuffix(device, "scrambler") {
			flags += d.maybe(2, "--mode self-sync")
		}
	case "majority-encoder", "majority-decoder":
		flags = fmt.Sprint(" -k ", 1+d.IntN(30), blockWidth)
	case "burst-locator":
		flags = d.pick(d.poly(6), "--bch 31,21", "--code golay-c75") +
			d.pick("--arch search", "--arch derive", "--arch fast")
	case "parallel-encoder":
		flags = d.blockCode() + d.maybe(3, "--extended") + masks +
			d.pick("--arch direct", "--arch flush", "--arch switched")
	case "burst-decoder":
		flags = d.blockCode() + masks + d.maybe(3, "--burst 1", "--burst 2") + blockWidth
	case "decoder":
		flags = d.blockCode() + d.maybe(3, "--extended") + masks +
			d.maybe(2, "--arch bch", "--arch bch", "--arch three-stage", "--arch majority-logic") + blockWidth
	default:
		flags = d.blockCode() + d.maybe(3, "--extended") + masks + blockWidth
	}
	flags += d.maybe(2, "--reset async", "--reset async-low") + d.maybe(3, "--optimize none", "--optimize lut6")
	return strings.Join(strings.Fields(device+flags), " ")
}

// sweep tries random commands. Each is refused with a reason, or is clean and passes.
func sweep(t *testing.T, seed uint64, count int) {
	t.Helper()
	d := dice{rand.New(rand.NewPCG(seed, 0))}
	var accepted []string
	for range count {
		command := d.command()
		spec, err := gen.ParseArgs(strings.Fields(command))
		require.NoError(t, err, command)
		if _, err := gen.Resolve(spec); err != nil {
			assert.NoError(t, unhelpful(command, err.Error()), "%s: %v", command, err)
			continue
		}
		accepted = append(accepted, command)
	}
	require.Greater(t, len(accepted), count/2)
	each(t, accepted, func(t *testing.T, design *gen.Design) {
		t.Helper()
		silent(t, design)
		passes(t, design, verify.Options{Seed: seed})
	})
}

func TestSweep(t *testing.T) { sweep(t, 1, 24) }
