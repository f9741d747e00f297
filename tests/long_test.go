//go:build long

package tests

import (
	"fmt"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"hdlgen/gen"
	"hdlgen/gen/code"
	"hdlgen/verify"
)

func TestLongDesignsAreCleanAndPass(t *testing.T) { each(t, slowDesigns, cleanAndPasses) }

func TestLongSweep(t *testing.T) { sweep(t, 2, 500) }

func TestLongDesignsInVHDL(t *testing.T) { cleanAndPassInVHDL(t, designs, verify.Options{}) }

func TestLongSweepInVHDL(t *testing.T) {
	cleanAndPassInVHDL(t, accepted(t, 2, 500), verify.Options{Seed: 2})
}

func TestLongNetlists(t *testing.T) {
	each(t, designs, func(t *testing.T, d *gen.Design) {
		t.Helper()
		passes(t, d, verify.Options{Netlist: true})
	})
}

func TestLongVerilator(t *testing.T) {
	each(t, designs, func(t *testing.T, d *gen.Design) {
		t.Helper()
		passes(t, d, verify.Options{Verilator: true})
	})
}

func TestLongTestbenchesAreCleanInVerilator(t *testing.T) { each(t, designs, cleanBench) }

func TestLongTestbenchBuildsInPlainVerilator(t *testing.T) {
	each(t, []string{"lfsr --poly 0x1D1", "decoder --bch 15,7"}, func(t *testing.T, d *gen.Design) {
		t.Helper()
		s := withBench(t, d)
		_, err := s.Must(t.Context(), "verilator", "--binary", "bench.v", "design.v")
		require.NoError(t, err)
		result, err := s.Must(t.Context(), "./obj_dir/Vbench")
		require.NoError(t, err)
		assert.Contains(t, result.Lines[0], "PASS: ")
	})
}

func TestLongEveryErasureCase(t *testing.T) {
	t.Parallel()
	report := passes(t, generate(t, "erasure-decoder --bch 15,7 --extended --width word"), verify.Options{Effort: 40})
	assert.Contains(t, report.Coverage, "exhaustive: all 242825 ")
}

func TestLongRealSizes(t *testing.T) {
	each(t, []string{
		"decoder -k 8192 -t 24 --field linux --parity-xor erased --width 8",
		"decoder --code dvbs2-normal-1/2 --width 8",
		"decoder --code dvbs2-normal-9/10 --width 8",
		"decoder -k 8192 -t 64 --width 8",
		"encoder --code dvbs2-normal-9/10 --width 8",
		"rs-encoder --code ccsds-255-223 --interleave 5", "rs-decoder --code ccsds-255-223 --interleave 5",
		"rs-encoder --code kr4-528-514 --width 80", "rs-decoder --code kr4-528-514 --width 80",
		"rs-encoder --code kr4-528-514 --width 160", "rs-decoder --code kr4-528-514 --width 160",
		"rs-encoder --code kp4-544-514 --width 80", "rs-decoder --code kp4-544-514 --width 80",
		"rs-encoder --code kp4-544-514 --width 160", "rs-decoder --code kp4-544-514 --width 160",
		"crc --code crc-32 --width 1024 --packet --pipeline",
		"encoder --poly 0x11021 -k 70000 --width 64", // above the 65,536 bits of Verilator's longest literal
		"scrambler --code 64b66b --width 2100 --invert",
		"lfsr --poly 0x13 --name a__b --timescale 100s/1fs",
	}, func(t *testing.T, d *gen.Design) {
		t.Helper()
		silent(t, d)
		passes(t, d, verify.Options{Verilator: true})
	})
}

func TestLongCatalogue(t *testing.T) {
	var commands []string
	for i, e := range code.Catalogue() {
		switch {
		case e.CRC != nil:
			packet := []string{"", " --packet"}[i%2]
			commands = append(commands, fmt.Sprintf("crc --code %s --pipeline --width %d%s", e.Name, 8<<(i%3), packet))
		case e.Block != nil && e.Block.Burst > 0:
			commands = append(commands, "encoder --code "+e.Name, "burst-decoder --code "+e.Name)
		case e.Block != nil && e.Block.N < 4000:
			commands = append(commands, "encoder --code "+e.Name, "decoder --code "+e.Name)
		}
	}
	each(t, commands, func(t *testing.T, d *gen.Design) {
		t.Helper()
		passes(t, d, verify.Options{})
	})
}

func TestLongWrongTermsOfTheChienSearchAreRejected(t *testing.T) {
	const command, count = "decoder -k 4096 -t 4 --width 64", 5
	sums := regexp.MustCompile(`(values\[\d+\] = )\S+ \^`).FindAllSubmatch(generate(t, command).Verilog, -1)
	require.GreaterOrEqual(t, len(sums), count)
	var edits []edit
	for i := range count { // from the first lane to the last
		sum := sums[i*(len(sums)-1)/(count-1)]
		old, broken := regexp.QuoteMeta(string(sum[0])), string(sum[1])+"term1_q[5] ^"
		edits = append(edits, edit{command, old, broken, "is wrong"})
	}
	rejects(t, edits)
}

func TestLongANarrowedCountOfRootsIsRejected(t *testing.T) {
	rejects(t, []edit{{"decoder -k 4096 -t 4 --width 32", `\{1'b0, count_q\} != due_q`,
		"|(({1'b0, count_q} ^ due_q) & 4'b1101)", "out_fail is wrong"}})
}

func TestLongAWrongCountOfThreeErrorsInABeatIsRejected(t *testing.T) {
	const four, three = `(found_1\[2\] = )&(\w+\[7:4\])`, "${1}&($2 | 4'b0100)"
	rejects(t, []edit{
		{"decoder -k 4096 -t 8 --width 8", four, three, "is wrong"},
		{"rs-decoder -n 255 -k 247 --first-root 0 --width 64", four, three, "is wrong"},
	})
}
