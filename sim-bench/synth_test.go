package simbench

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"hdlgen/gen"
)

func figures(t *testing.T, command string, o SynthOptions) Figures {
	t.Helper()
	d, err := gen.Generate(spec(t, command))
	require.NoError(t, err)
	f, err := Synthesize(t.Context(), d.Verilog, d.Spec.Name, o)
	require.NoError(t, err)
	return f
}

func TestCellsAreCounted(t *testing.T) {
	t.Parallel()
	for _, target := range []string{"ice40", "ecp5", "xilinx"} {
		f := figures(t, "crc --code crc-16/xmodem", SynthOptions{Target: target})
		assert.Equal(t, 16, f.FlipFlops, target)
		assert.Positive(t, f.LUTs, target)
	}
}

func TestBufferIsBlockRAMUnderEveryReset(t *testing.T) {
	t.Parallel()
	for _, reset := range []string{"sync", "async", "async-low"} {
		f := figures(t, "decoder -k 1024 -t 1 --width 8 --reset "+reset, SynthOptions{AllPorts: true})
		assert.Positive(t, f.BlockRAMs, reset)
	}
}
