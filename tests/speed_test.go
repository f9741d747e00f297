package tests

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"hdlgen/internal/tool"
	"hdlgen/verify"
)

// BenchmarkIcarus reports the clocks a second at which each design runs its own testbench.
func BenchmarkIcarus(b *testing.B) {
	for _, command := range []string{
		"decoder -k 4096 -t 4 --width 32", "decoder -k 4096 -t 8 --width 8", "decoder --bch 15,7",
		"decoder --bch 78,64 --width word", "encoder -k 4096 -t 8 --width 8",
		"crc --code crc-32", "crc --code crc-32 --width 64", "crc --code crc-32 --width 64 --packet --pipeline",
		"scrambler --code 64b66b --width 64",
	} {
		b.Run(command, func(b *testing.B) {
			d, s := generate(b, command), &tool.Scratch{Dir: b.TempDir()}
			bench, err := verify.Testbench(verify.TargetOf(d))
			require.NoError(b, err)
			require.NoError(b, s.Write("all.v", append(bench, d.Verilog...)))
			_, err = s.Must(b.Context(), "iverilog", "-o", "sim", "all.v")
			require.NoError(b, err)
			var checks, clocks int
			for b.Loop() {
				result, err := s.Must(b.Context(), "vvp", "-N", "sim")
				require.NoError(b, err)
				_, err = fmt.Sscanf(result.Text(), "PASS: %d checks in %d clocks", &checks, &clocks)
				require.NoError(b, err)
			}
			b.ReportMetric(float64(clocks*b.N)/b.Elapsed().Seconds(), "clocks/s")
		})
	}
}

// BenchmarkProve times whole proofs, with Yosys, ABC and the testbench.
func BenchmarkProve(b *testing.B) {
	for _, command := range []string{
		"crc --code crc-32 --width 512", "crc --code crc-32 --width 512 --packet --pipeline",
		"crc-check --code crc-32 --width 64 --ports axis", "encoder -k 4096 -t 8 --width 8",
		"encoder --code dvbs2-normal-1/2 --width 8", "rs-encoder --code kp4-544-514 --width 80",
		"secded-decoder -k 64", "burst-locator --bch 15,7", "erasure-decoder --bch 15,7 --extended --width word",
		"decoder --code golay24", "rs-decoder --code whp031-15-11", "decoder -k 4096 -t 8 --width 8",
	} {
		b.Run(command, func(b *testing.B) {
			target := verify.TargetOf(generate(b, command))
			for b.Loop() {
				proof, err := verify.Prove(b.Context(), target, verify.ProofOptions{})
				require.NoError(b, err)
				require.NotEqual(b, verify.Refuted, proof.Verdict)
				b.Log(proof.Verdict)
			}
		})
	}
}
