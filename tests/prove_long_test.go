//go:build long

package tests

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"hdlgen/gen"
	"hdlgen/internal/core"
	"hdlgen/verify"
)

func TestLongProofs(t *testing.T) {
	each(t, []string{
		"crc --code crc-32 --width 512", "crc --code crc-64/xz --width 512 --packet --pipeline",
		"crc-check --code crc-32 --width 32", "crc-append --code crc-32 --width 64",
		"encoder -k 4096 -t 8 --width 8", "encoder --code dvbs2-normal-1/2 --width 8",
		"rs-encoder --code ccsds-255-223 --interleave 5", "secded-decoder -k 128 --stages 2",
		"burst-locator --bch 15,7", "burst-locator --bch 15,7 --arch derive", "majority-decoder",
		"parallel-encoder --poly 1+x3+x4 --arch switched", "erasure-decoder --bch 15,7 --extended",
		"decoder --code rysakov-15-4a --arch three-stage", "decoder --code rysakov-21-5a --arch three-stage",
		"decoder --code golay-c75 --width word", "decoder --code golay24", "decoder -k 64 -t 2 --extended --width word",
	}, isProved)
}

func TestLongProofOfAFlashDecoder(t *testing.T) {
	t.Parallel()
	proof := prove(t, string(generate(t, "decoder -k 4096 -t 8 --width 8").Verilog), verify.ProofOptions{})
	assert.Equal(t, verify.NotProved, proof.Verdict)
	assert.Contains(t, claimsThatAre(proof, verify.Proved), "header syndromes timing hold independence")
}

func TestLongNoGoodDesignIsRefuted(t *testing.T) {
	each(t, slices.Concat(designs, accepted(t, 3, 100)), func(t *testing.T, d *gen.Design) {
		t.Helper()
		proof := prove(t, string(d.Verilog), verify.ProofOptions{Timeout: 10 * time.Second})
		assert.NotEqual(t, verify.Refuted, proof.Verdict, "%v", proof.Claims)
		assert.False(t, has(proof, "than the proof can follow|Icarus Verilog runs|other names|same in the receiver"),
			"%v", proof.Claims)
	})
}

func passesWithRules(t *testing.T, d *gen.Design) {
	t.Helper()
	if c, _ := core.Of(d.Plan); c.Interface.Has(core.Out, core.Valid) {
		rulesAreClean(t, d)
		result, err := boundInVerilator(t, d, string(d.Verilog)).Must(t.Context(), "./obj_dir/Vsim")
		require.NoError(t, err)
		assert.Contains(t, result.Lines[0], "PASS: ")
	}
}

func TestLongAssertionsHoldInVerilator(t *testing.T) { each(t, examples(t), passesWithRules) }
