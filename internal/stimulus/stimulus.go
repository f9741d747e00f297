// Package stimulus describes a testbench as data: what to drive, and what must come back.
package stimulus

import (
	"math/big"

	"hdlgen/internal/sheet"
)

// Bench is a whole testbench. It has a Stream, a Script, or both.
type Bench struct {
	sheet.Sheet
	Module          string
	Async, ResetLow bool
	Inputs, Outputs []Port // every port but the clock and reset
	Stream          *Stream
	Script          *Script

	Trace    bool // print the outputs, and do not compare them
	External bool // read the tables from cases.hex and steps.hex
}

// Port is a port of the module under test.
type Port struct {
	Name  string
	Width int
}

// Role is how a port takes part in a block.
type Role int

// The roles.
const (
	Data   Role = iota // carries a part of the block in every beat
	Status             // has a value in one beat, and means nothing in the others
	Marker             // is high in one beat, and low in the others
)

// Field is a port of a stream.
type Field struct {
	Port
	Role  Role
	Beat  int  // of a Status or a Marker
	Bits  int  // that a case holds for it: whole beats of Data, and none for a Marker
	Loose bool // in a loose case, it may be anything but X
}

// Case is a block that goes in, and the one that must come out. It has a value for each field with bits.
type Case struct {
	In, Out []*big.Int
	Loose   bool
}

// Pace is how the two sides of a run stall.
type Pace string

// The paces.
const (
	Full       Pace = "FULL"        // neither side stalls, and the timing is checked
	Random     Pace = "RANDOM"      // each side stalls now and then
	SlowSource Pace = "SLOW_SOURCE" // the input has long gaps
	SlowSink   Pace = "SLOW_SINK"   // out_ready waits for out_valid
	Jammed     Pace = "JAMMED"      // out_ready stays low until the module is full
)

// Run sends Count cases, from First on and round again.
type Run struct {
	First, Count int
	Pace         Pace
	Abort        int  // if not 0, the clock at which the run is cut short
	Reset        bool // a reset follows
}

// Stream is a test through valid and ready.
type Stream struct {
	In, Out           []Field // a source has no In
	InBeats, OutBeats int
	Cases             []Case
	Runs              []Run
	Latency           int  // if not 0, as the header states it
	Gapless           bool // blocks follow with no idle clock, and Latency is exact, not a bound
	Patience          int  // clocks with no beat that count as a hang
}

// Script is a test that gives the inputs and outputs of every clock.
type Script struct {
	In, Out []Port
	Steps   []Step
}

// Step is one clock, or a reset. Out is what the outputs show before the edge; nil is not checked.
type Step struct {
	Reset   bool
	In, Out []*big.Int
}

// Checks returns the count that the testbench prints when it passes.
func (b *Bench) Checks() int {
	checks := 0
	if b.Stream != nil {
		for _, run := range b.Stream.Runs {
			if run.Abort == 0 {
				checks += run.Count
			}
		}
	}
	if b.Script != nil {
		checks += len(b.Script.Steps)
	}
	return checks
}
