package tests

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"hdlgen/internal/known"
	"hdlgen/verify"
)

// The codes of OpenTitan's prim_secded, from their masks. It stores zero data as the inversion alone.
const (
	openTitanHsiao   = "-k 32 --matrix 2606BD25,DEBA8050,413D89AA,31234ED1,C2C1323B,2DCC624C,98505586 --parity-xor 2A"
	openTitanHamming = "-k 16 --matrix AD5B,366D,C78E,07F0,F800,1FFFFF --parity-xor 2A"
)

func TestOpenTitansWords(t *testing.T) {
	t.Parallel()
	for _, row := range []struct{ code, data, word string }{
		{openTitanHsiao, "0x00000000", "0x2A00000000"},
		{openTitanHsiao, "0x00000001", "0x3300000001"},
		{openTitanHamming, "0x0000", "0x2A0000"},
		{openTitanHamming, "0x0001", "0x090001"},
	} {
		assert.Equal(t, row.word, run(t, generate(t, "secded-encoder "+row.code), verify.Hex, row.data).of("out_data"))
		spoilt := known.Int(row.word)
		spoilt.SetBit(spoilt, 9, 1)
		got := run(t, generate(t, "secded-decoder --stages 2 "+row.code), verify.Hex,
			fmt.Sprintf("%0*X", len(row.word)-len("0x"), spoilt))
		assert.Equal(t, row.data+" 1 0", got.of("out_data")+" "+got.of("out_errors")+" "+got.of("out_fail"))
	}
}

func TestASafeCodeFailsOnStuckWords(t *testing.T) {
	t.Parallel()
	for _, k := range []int{1, 3, 8, 25, 26, 32, 64} {
		d := generate(t, fmt.Sprint("secded-decoder --parity-xor safe -k ", k))
		var n int
		_, err := fmt.Sscanf(d.Summary, "(%d,", &n)
		assert.NoError(t, err)
		assert.Equal(t, "1 1", run(t, d, verify.Bits, strings.Repeat("0", n)+strings.Repeat("1", n)).of("out_fail"), k)
	}
}

func TestEveryCRCAsAStep(t *testing.T) {
	t.Parallel()
	for i, row := range known.CRCs {
		d := generate(t, fmt.Sprint("crc --comb --optimize none --code ", row.Name, " --width ", []int{8, 24, 72}[i%3]))
		assert.Equal(t, row.Check, run(t, d, verify.Text, "123456789").of("finished CRC"), row.Name)
	}
}
