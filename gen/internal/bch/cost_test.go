package bch

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"hdlgen/gen/code"
	"hdlgen/gen/internal/parts"
	"hdlgen/gen/internal/port"
	"hdlgen/gen/internal/synthtest"
	"hdlgen/internal/core"
)

// TestShapeEstimatesAgreeWithYosys builds one decoder with solvers of rising estimates. The counts must
// rise too, and by about as much.
func TestShapeEstimatesAgreeWithYosys(t *testing.T) {
	const m, errors = 6, 3
	b, err := code.BCHOfSize(63, 45, code.Fields{})
	require.NoError(t, err)
	frame := core.Frame{
		In:  core.Framing{SymbolBits: 1, Lanes: 1, Symbols: b.N},
		Out: core.Framing{SymbolBits: 1, Lanes: 1, Symbols: b.K},
	}
	face := port.Decoding(frame, port.Errors(errors), port.Fail())
	face.Ports = append(port.Clocking(face.Reset), face.Ports...)
	count := func(s shape) int {
		c := parts.New("top", face, 4)
		build(c, b, errors, s)
		return synthtest.LUTs(t, c.Module, c.Interface)
	}
	picked := chooseShape(m, errors, b.N)
	estimate, err := Cost(b, errors, frame)
	require.NoError(t, err)
	rest := estimate - picked.cost(m, errors)
	before := 0
	for _, s := range []shape{picked, {units: 2, digit: 6, iterations: 3}, {units: 6, digit: 6, iterations: 3}} {
		luts := count(s)
		assert.InEpsilon(t, luts, rest+s.cost(m, errors), 0.35, "%+v", s)
		assert.Greater(t, luts, before, "%+v", s)
		before = luts
	}
	unrolled := count(shape{units: 2 * errors, digit: m})
	assert.Greater(t, unrolled, count(picked))
	assert.LessOrEqual(t, unrolled, rest+shape{units: 2 * errors, digit: m}.cost(m, errors), "it is an upper bound")
}
