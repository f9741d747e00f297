// Package port declares the ports that devices share, so that each has one name and one meaning.
package port

import (
	"math/bits"
	"slices"

	"hdlgen/internal/core"
)

// Clocking returns the clock and the reset.
func Clocking(kind core.ResetKind) []core.Port {
	reset := core.Port{Name: "rst", Width: 1, Role: core.Reset, About: "synchronous reset, active high"}
	if kind.ActiveLow {
		reset.Name, reset.About = "rst_n", "synchronous reset, active low"
	}
	if kind.Async {
		reset.About = "a" + reset.About
	}
	return []core.Port{{Name: "clk", Width: 1, Role: core.Clock, About: "rising edge"}, reset}
}

// ClearName is the name of the Clear.
const ClearName = "clear"

// Clear returns the input that restarts a computation.
func Clear(about string) core.Port {
	return core.Port{Name: ClearName, Width: 1, Role: core.Clear, About: about}
}

// Input returns a port of the input stream.
func Input(role core.Role, name string, width int, about string) core.Port {
	return core.Port{Name: name, Width: width, Side: core.In, Role: role, About: about, Beat: core.LastBeat}
}

// Output returns a port of the output stream.
func Output(role core.Role, name string, width int, about string) core.Port {
	return core.Port{Name: name, Width: width, Side: core.Out, Role: role, About: about, Beat: core.LastBeat}
}

// Status returns a result that is read as a number.
func Status(name string, width int, about string) core.Port {
	return Output(core.Status, name, width, about)
}

// Setting returns an input that is read with the first beat of a block.
func Setting(meaning core.Meaning, name string, width int, about string) core.Port {
	return core.Port{Name: name, Width: width, Side: core.In, Role: core.Setting, About: about, Meaning: meaning}
}

// Seed returns the input of a state to start from.
func Seed(width int, about string) core.Port { return Setting(core.Seed, "in_seed", width, about) }

// Load returns the input that says when the Seed counts.
func Load(about string) core.Port { return Setting(core.Load, "in_load", 1, about) }

// Mask returns the input of a value for the check bits.
func Mask(width int) core.Port {
	return Setting(core.Mask, "in_mask", width,
		"with a block's first beat: what is added to its check bits, with that of the first on top")
}

// InValid returns the input stream's valid.
func InValid(about string) core.Port { return Input(core.Valid, "in_valid", 1, about) }

// InData returns the input stream's data.
func InData(width int, about string) core.Port { return Input(core.Data, "in_data", width, about) }

// OutValid returns the output stream's valid.
func OutValid(about string) core.Port { return Output(core.Valid, "out_valid", 1, about) }

// Unstalled returns an input stream that takes a beat in any clock.
func Unstalled(width int, data string) []core.Port {
	return []core.Port{InValid("in_data enters in this clock"), InData(width, data)}
}

// In returns an input stream with a handshake.
func In(width int, data string) []core.Port {
	return []core.Port{
		InValid("a beat is offered; it moves when in_ready is high too"),
		Input(core.Ready, "in_ready", 1, "a beat can be taken"),
		InData(width, data),
	}
}

// OutHandshake returns an output stream whose beats hold only statuses.
func OutHandshake() []core.Port {
	return []core.Port{
		OutValid("a beat is offered, and holds until out_ready is high"),
		Output(core.Ready, "out_ready", 1, "the receiver takes the beat"),
	}
}

// Out returns an output stream with a handshake.
func Out(width int, data string) []core.Port {
	return append(OutHandshake(), OutData(width, data))
}

// OutData returns the output stream's data.
func OutData(width int, data string) core.Port { return Output(core.Data, "out_data", width, data) }

// The statuses that decoders share.
const (
	ErrorName  = "out_error"
	ErrorsName = "out_errors"
	FailName   = "out_fail"
)

// Errors returns the count of a decoder that corrects up to t errors.
func Errors(t int) core.Port {
	p := Status(ErrorsName, bits.Len(uint(t)), "with out_last: the bits that were corrected, check bits included")
	p.Void = true
	return p
}

// Fail returns a decoder's failure flag.
func Fail() core.Port {
	p := Status(FailName, 1, "with out_last: the word could not be corrected, and the other outputs mean nothing")
	p.Meaning = core.Failure
	return p
}

// Beats returns the framing of a stream of bits that has no blocks.
func Beats(width int) core.Framing { return core.Framing{SymbolBits: 1, Lanes: width} }

// Blocks returns the interface of a block device that needs no idle clock between blocks. input and
// output say what the blocks are. The latency is left for the circuit to give.
func Blocks(f core.Frame, input, output string, more ...core.Port) core.Interface {
	last := Output(core.Last, "out_last", 1, "this beat ends a block")
	return core.Interface{
		Ports:   slices.Concat(In(f.In.Width(), input), Out(f.Out.Width(), output), []core.Port{last}, more),
		Frame:   f,
		Rate:    core.Rate{Clocks: max(f.In.Beats(), f.Out.Beats())},
		Latency: core.Latency{Span: "from the last beat in to the last beat out, when nothing stalls."},
	}
}

// Decoding returns Blocks for a decoder.
func Decoding(f core.Frame, more ...core.Port) core.Interface {
	return Blocks(f, "the received word", "the corrected message", more...)
}
