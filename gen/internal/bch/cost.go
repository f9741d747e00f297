package bch

import (
	"errors"
	"fmt"

	"hdlgen/gen/code"
	"hdlgen/gen/internal/streaming"
	"hdlgen/internal/arith"
	"hdlgen/internal/core"
)

// The estimates here are in LUT4s. Each term counts the gates of one section, at three XORs or one
// multiplexer to a LUT. The factors are fitted to Yosys 0.23's synth_ice40, and the tests of this
// package and of decoder hold them to it. They run high at a word per clock, where much is constant.

// Cost estimates the decoder's LUTs, or says why it cannot correct t errors in the code.
func Cost(b code.Block, t int, f core.Frame) (int, error) {
	const mostLUTs = 250_000
	found := b.BCH()
	switch {
	case found == nil:
		return 0, errors.New("the generator is not that of a narrow-sense BCH code this long")
	case found.T < t:
		return 0, fmt.Errorf("as a BCH code it corrects only t = %d, not %d (-t %[1]d would do)", found.T, t)
	}
	m, lanes := found.Field.Bits(), min(f.In.Width(), b.N)
	registers := (2*t + 1) * m // a LUT for each bit of the t syndromes and the t+1 terms of the search
	// Each lane feeds t syndromes, and evaluates the locator by t matrices of m by m, half full and shared.
	perLane := m * (t*m + 6*t + 4)
	cost := streaming.Cost(b, f) + solverCost(m, t, f.In.Beats()) + registers + lanes*perLane/16
	if cost > mostLUTs {
		return cost, fmt.Errorf("it would need about %d LUTs, above the limit of %d (a smaller --width or -t would do)",
			cost, mostLUTs)
	}
	return cost, nil
}

func solverCost(m, t, clocks int) int {
	switch t {
	case 1: // the syndrome is the locator
		return 0
	case 2: // one multiplier, of m² products at two to a LUT, and its reduction
		return m * (m + 2) / 2
	}
	return chooseShape(m, t, clocks).cost(m, t)
}

// cost estimates a solver's LUTs.
func (s shape) cost(m, t int) int {
	const control = 30
	unit := m * (4*s.digit + 4) / 3 // two products of m by digit bits, their sum, and the swap of q
	if s.iterations == 0 {          // t stages, in which t+1 of the coefficients are alive on average
		return t * (t + 1) * unit
	}
	loading := 4*t*m + 2*m // a multiplexer for each bit of r, q, gamma and delta
	constant := 2 * t * m  // half of what the first solver loads, which needs none
	return arith.CeilDiv(t, s.iterations)*(s.units*unit+loading+control) - constant
}
