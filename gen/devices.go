package gen

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"hdlgen/gen/internal/crc"
	"hdlgen/gen/internal/encoder"
	"hdlgen/gen/internal/erasure"
	"hdlgen/gen/internal/lfsr"
	"hdlgen/gen/internal/locator"
	"hdlgen/gen/internal/majority"
	"hdlgen/gen/internal/parallel"
	"hdlgen/gen/internal/parts"
	"hdlgen/gen/internal/sequence"
	"hdlgen/gen/internal/trapping"
	"hdlgen/internal/suggest"
)

// Device describes something that can be generated.
type Device struct {
	Name, Summary string
	Examples      []string // flags that generate one
}

// device is a row of the table.
type device struct {
	Device
	flags  string // beyond those that every device has
	archs  []string
	width  int  // the default
	serial bool // the width is always 1

	resolve func(p *Plan, given Spec) error // finds the code
	frame   func(p *Plan) (in, out int)     // the bits of a block device's blocks
	fit     func(p *Plan, given Spec) error // checks that the device can serve the code
	build   func(c *parts.Circuit, p *Plan)
}

func (d *device) takes(flag string) bool {
	return slices.Contains(strings.Fields(d.flags+" name optimize width reset"), flag)
}

const (
	polyFlags     = "code poly degree notation "
	cyclicFlags   = polyFlags + "bch n k t field "
	blockFlags    = cyclicFlags + "extended parity-xor word-xor "
	majorityFlags = "k first second"
	sequenceFlags = polyFlags + "reciprocal init starts-with invert lsb-first "
)

func encodes(p *Plan) (in, out int) {
	if p.Majority != nil {
		return p.Majority.K(), p.Majority.N()
	}
	return p.Block.K, p.Block.N
}

func decodes(p *Plan) (in, out int) {
	out, in = encodes(p)
	return in, out
}

func about(name, summary string, examples ...string) Device { return Device{name, summary, examples} }

func (p *Plan) sequence() sequence.Params {
	return sequence.Params{Sequence: *p.Sequence, Width: p.Spec.Width}
}

var devices = []*device{{
	Device: about("lfsr", "linear feedback shift register", "--poly 1+x4+x6+x7+x8", "--poly 0x11021 --form galois --width 8 --init FFFF"),
	flags:  polyFlags + "bch field form init", width: 1, resolve: resolveLFSR,
	build: func(c *parts.Circuit, p *Plan) {
		lfsr.Build(c, lfsr.Params{Poly: p.Poly, Init: p.Init, Galois: p.Spec.Form == "galois", Width: p.Spec.Width})
	},
}, {
	Device: about("crc", "CRC generator and checker", "--code crc-32 --width 64 --packet", "--poly 0x1021 --degree 16 --init FFFF"),
	flags:  polyFlags + "init refin refout xorout packet pipeline lanes", width: 8, resolve: resolveCRC,
	build: func(c *parts.Circuit, p *Plan) {
		crc.Build(c, crc.Params{CRC: *p.CRC, Width: p.Spec.Width, Little: p.Spec.Lanes == "little", Packet: p.Spec.Packet, Pipeline: p.Spec.Pipeline})
	},
}, {
	Device: about("prbs", "pseudo-random bit sequence generator", "--code prbs31 --width 64", "--poly x^7+x^6+1 --starts-with 1111111"),
	flags:  sequenceFlags, width: 1, resolve: resolveSequence,
	build: func(c *parts.Circuit, p *Plan) { sequence.BuildGenerator(c, p.sequence()) },
}, {
	Device: about("prbs-checker", "locks on to a sequence and counts wrong bits", "--code prbs31 --width 64"),
	flags:  sequenceFlags + "count-width", width: 1, resolve: resolveSequence,
	build: func(c *parts.Circuit, p *Plan) { sequence.BuildChecker(c, p.sequence(), p.Spec.CountWidth) },
}, {
	Device: about("scrambler", "additive or self-synchronizing scrambler", "--code 64b66b --width 64", "--poly x^7+x^4+1 --init 1011101"),
	flags:  sequenceFlags + "mode", width: 1, resolve: resolveSequence,
	build: func(c *parts.Circuit, p *Plan) { sequence.BuildScrambler(c, p.sequence(), false) },
}, {
	Device: about("descrambler", "undoes the scrambler with the same flags", "--code 64b66b --width 64"),
	flags:  sequenceFlags + "mode", width: 1, resolve: resolveSequence,
	build: func(c *parts.Circuit, p *Plan) { sequence.BuildScrambler(c, p.sequence(), true) },
}, {
	Device: about("encoder", "systematic encoder of any cyclic or BCH code", "--bch 255,223 --width 8", "-k 4096 -t 8 --parity-xor erased --width 8", "--code pocsag"),
	flags:  blockFlags, width: 1, resolve: resolveBlock, frame: encodes,
	build: func(c *parts.Circuit, p *Plan) { encoder.Build(c, *p.Block, p.frame) },
}, {
	Device: about("decoder", "corrects up to t random errors", "--bch 15,7", "-k 4096 -t 8 --width 8", "--code golay24 --width word"),
	flags:  blockFlags + "arch", archs: []string{"auto", "three-stage", "bch", "majority-logic"}, width: 1,
	resolve: resolveBlock, frame: decodes, fit: fitDecoder, build: buildDecoder,
}, {
	Device: about("erasure-decoder", "corrects erasures and errors together (patent BY 9428)", "--bch 15,7 --extended", "--code golay24 --width word"),
	flags:  blockFlags, width: 1, resolve: resolveBlock, frame: decodes, fit: fitErasure,
	build: func(c *parts.Circuit, p *Plan) { erasure.Build(c, *p.Block, p.frame) },
}, {
	Device: about("burst-decoder", "corrects any errors within a few adjacent bits", "--code gsm-fire --width 8", "--poly 0x5B9 -n 26 --burst 2"),
	flags:  cyclicFlags + "parity-xor word-xor burst", width: 1, resolve: resolveBlock, frame: decodes, fit: fitBurst,
	build: func(c *parts.Circuit, p *Plan) { trapping.Build(c, *p.Block, p.Spec.Burst, p.frame) },
}, {
	Device: about("burst-locator", "finds where a solid burst starts and how long it is (patent UA 46078)", "--poly 1+x4+x6+x7+x8", "--bch 255,239 --arch fast"),
	flags:  cyclicFlags + "arch", archs: []string{"search", "derive", "fast"}, width: 1, serial: true, resolve: resolveBlock, fit: fitLocator,
	build: func(c *parts.Circuit, p *Plan) { locator.Build(c, *p.Block, locator.Arch(p.Spec.Arch)) },
}, {
	Device: about("parallel-encoder", "serial encoder that forms all check bits at once (patent UA 115973)", "--poly 1+x3+x4", "--bch 15,7 --arch switched"),
	flags:  blockFlags + "arch", archs: []string{"direct", "flush", "switched"}, width: 1, serial: true, resolve: resolveBlock, fit: fitParallel,
	build: func(c *parts.Circuit, p *Plan) { parallel.Build(c, *p.Block, parallel.Arch(p.Spec.Arch)) },
}, {
	Device: about("majority-encoder", "encoder with two groups of check bits (patent BY 17985)", "--width word", "-k 11"),
	flags:  majorityFlags, width: 1, resolve: resolveMajority, frame: encodes,
	build: func(c *parts.Circuit, p *Plan) { majority.BuildEncoder(c, *p.Majority, p.frame) },
}, {
	Device: about("majority-decoder", "decodes by a vote of the two groups (patent BY 17985)", "--width word", "--first 011,101,110 --second 110,011,101"),
	flags:  majorityFlags, width: 1, resolve: resolveMajority, frame: decodes,
	build: func(c *parts.Circuit, p *Plan) { majority.BuildDecoder(c, *p.Majority, p.frame) },
}}

// Devices lists what can be generated.
func Devices() []Device {
	list := make([]Device, len(devices))
	for i, d := range devices {
		list[i] = Device{d.Name, d.Summary, slices.Clone(d.Examples)}
	}
	return list
}

func findDevice(name string) (*device, error) {
	var names []string
	for _, d := range devices {
		if d.Name == cmp.Or(name, "lfsr") {
			return d, nil
		}
		names = append(names, d.Name)
	}
	return nil, fmt.Errorf("there is no device %.40q%s", name, suggest.Nearest(name, names))
}
