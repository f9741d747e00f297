package abc_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"hdlgen/internal/tool"
	"hdlgen/verify/internal/abc"
	"hdlgen/verify/internal/gates"
)

// TestEachMethodProvesAndRefutes has a count that starts at 5 or 7, and goes up by 2 under one word of data.
func TestEachMethodProvesAndRefutes(t *testing.T) {
	require.NoError(t, tool.Need(abc.Program))
	s, c := &tool.Scratch{Dir: t.TempDir()}, gates.New()
	c.Input(gates.Data) // which nothing reads
	data := c.InputWord(24, gates.Data)
	count := c.RegisterWord(gates.Word{gates.Low, gates.High, c.Start(), gates.High})
	c.FeedWord(count, c.Sum(count, gates.Word{c.Is(data, 0xABCDEF), gates.Low})[1:])
	for _, m := range []abc.Method{abc.PDR, abc.Induction} {
		answer, err := abc.Ask(t.Context(), s, c, c.Is(count, 12), m, time.Minute)
		require.NoError(t, err)
		assert.Equal(t, abc.Answer{Never: true}, answer, m)
		for _, b := range []gates.Bit{c.Is(count, 13), c.Is(count, 7), c.Is(data, 0x123456), gates.High} {
			answer, err = abc.Ask(t.Context(), s, c, b, m, time.Minute)
			require.NoError(t, err)
			assert.False(t, answer.Never, m)
			assert.NotNil(t, answer.Trace, m)
		}
	}
	answer, err := abc.Ask(t.Context(), s, c, c.Is(c.Weight(data[:6]), 7), abc.SAT, time.Minute)
	require.NoError(t, err)
	assert.True(t, answer.Never)

	answer, err = abc.Ask(t.Context(), s, c, c.Is(count, 12), abc.PDR, time.Nanosecond)
	require.NoError(t, err)
	assert.Zero(t, answer)
}
