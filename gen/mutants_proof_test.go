package gen_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"hdlgen/gen"
	"hdlgen/gen/internal/mutant"
	"hdlgen/verify"
)

// provable has a small design for each way in which claims are stated.
var provable = []string{
	"lfsr-counter --degree 7 --xnor --period 100",
	"crc --code crc-8/smbus --width 16 --packet --pipeline",
	"crc-check --code crc-8/rohc --width 16",
	"scrambler --code ble-channel37 --width 8 --seed-port --skid",
	"encoder --bch 15,7 --width 5 --extended --reset async",
	"parallel-encoder --poly 1+x+x3 --arch switched",
	"secded-decoder -k 8 --stages 2",
	"decoder --bch 7,4 --arch bch --width 2",
}

func prove(t *testing.T, d *gen.Design, verilog []byte) verify.Proof {
	t.Helper()
	target := verify.Target{Plan: d.Plan, Latency: d.Latency, Verilog: verilog}
	proof, err := verify.Prove(t.Context(), target, verify.ProofOptions{})
	require.NoError(t, err)
	return proof
}

// proveMutants holds the prover to the testbench. Prove runs that too, so its other claims must show a fault by
// themselves, unless that is only an X.
func proveMutants(t *testing.T, commands []string, count int) {
	t.Helper()
	for _, command := range commands {
		t.Run(command, func(t *testing.T) {
			t.Parallel()
			d, refuted := generate(t, command), 0
			require.Equal(t, verify.Proved, prove(t, d, d.Verilog).Verdict)
			for _, f := range mutant.Sample(d.Model(), count, rand.New(rand.NewPCG(2, 1))) {
				verilog, err := d.Print(f.Apply(d.Model()))
				require.NoError(t, err)
				proof := prove(t, d, verilog)
				own := slices.DeleteFunc(slices.Clone(proof.Claims), func(c verify.Claim) bool {
					return c.Name == "testbench" || c.Verdict == verify.Proved
				})
				if slices.ContainsFunc(own, func(c verify.Claim) bool { return c.Verdict == verify.Refuted }) {
					refuted++
				} else if last := proof.Claims[len(proof.Claims)-1]; last.Verdict == verify.Refuted && len(own) == 0 {
					isUnknown := f.Sort == mutant.DroppedReset || strings.Contains(last.Detail, " is X")
					assert.True(t, isUnknown, "%s is proved, and yet: %s", f, last.Detail)
				} else if len(own) > 0 {
					t.Logf("%s is left open: %v", f, own)
				}
			}
			t.Logf("REFUTED %d of %d", refuted, count)
			assert.Greater(t, refuted, count/2)
		})
	}
}

func TestNoRejectedMutantIsProved(t *testing.T) {
	t.Parallel()
	proveMutants(t, provable, 8)
}
