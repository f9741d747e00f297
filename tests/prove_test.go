package tests

import (
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"hdlgen/gen"
	"hdlgen/verify"
)

func prove(t *testing.T, verilog string, o verify.ProofOptions) verify.Proof {
	t.Helper()
	target, err := verify.Load(verilog)
	require.NoError(t, err)
	proof, err := verify.Prove(t.Context(), target, o)
	require.NoError(t, err)
	return proof
}

// claimsThatAre returns their names.
func claimsThatAre(p verify.Proof, v verify.Verdict) string {
	var names []string
	for _, c := range p.Claims {
		if c.Verdict == v {
			names = append(names, c.Name)
		}
	}
	return strings.Join(names, " ")
}

func isProved(t *testing.T, d *gen.Design) {
	t.Helper()
	proof := prove(t, string(d.Verilog), verify.ProofOptions{})
	assert.Equal(t, verify.Proved, proof.Verdict, "%v", proof.Claims)
	assert.Contains(t, claimsThatAre(proof, verify.Proved), "results")
}

func TestDesignsAreProved(t *testing.T) {
	each(t, []string{
		"lfsr --poly 0x104C11DB7 --form galois --width 7 --seed-port --reset async-low",
		"lfsr-counter --degree 40 --period 100000000000",
		"crc --code crc-32 --width 64 --packet --pipeline --seed-port", "crc --code crc-12/umts --width 13 --comb",
		"crc --code crc-16/genibus --width 24 --pipeline", "crc-append --code crc-16/usb --width 24 --ports axis",
		"crc --code crc-16/genibus --width 48 --pipeline --packet --levels 2 --area",
		"decoder -k 20 -t 2 --arch bch --width word",
		"prbs --code pcie3-lane2 --width 16 --seed-port", "descrambler --code 64b66b --width 64 --invert",
		"encoder --bch 127,120 --width 24 --extended --parity-xor erased", "encoder --code pocsag --comb",
		"rs-encoder -n 11 -k 7 --first-root 3 --interleave 3 --width 8", "secded-encoder -k 16 --stages 1",
		"burst-locator --poly 0x1D --arch derive", "erasure-decoder --bch 7,4 --extended --width 3",
		"majority-encoder --width 4", "burst-decoder --code rds --width 13 --parity-xor port",
	}, isProved)
}

func TestWhatIsBeyondProofIsListed(t *testing.T) {
	t.Parallel()
	const ofDecoders = "syndromes timing hold independence framing progress"
	for command, proved := range map[string]string{
		"decoder --bch 63,45 --width 16 --extended --skid":          ofDecoders,
		"rs-decoder -n 7 -k 4 --first-root 1 --width 12 --erasures": ofDecoders,
		"prbs-checker --code prbs7 --count-width 6":                 "counts",
	} {
		proof := prove(t, string(generate(t, command).Verilog), verify.ProofOptions{})
		assert.Equal(t, verify.NotProved, proof.Verdict, command)
		assert.Equal(t, "results", claimsThatAre(proof, verify.NotProved), command)
		assert.Equal(t, "header "+proved, claimsThatAre(proof, verify.Proved), command)
	}
}

// eachEdit gives a test the proof of each edited design.
func eachEdit(t *testing.T, edits []edit, test func(t *testing.T, e edit, p verify.Proof)) {
	t.Helper()
	t.Parallel()
	for _, e := range edits {
		t.Run(e.command+" "+e.broken, func(t *testing.T) {
			t.Parallel()
			test(t, e, prove(t, e.applied(t), verify.ProofOptions{Waves: true, Timeout: 90 * time.Second}))
		})
	}
}

// has reports whether a claim, written as its name, its verdict and its detail, matches a pattern.
func has(p verify.Proof, pattern string) bool {
	for _, c := range p.Claims {
		if regexp.MustCompile("(?s)" + pattern).MatchString(c.Name + " " + string(c.Verdict) + ": " + c.Detail) {
			return true
		}
	}
	return false
}

func TestFaultsThatNoSampleMeetsAreRefuted(t *testing.T) {
	const (
		word    = "64'h0123456789ABCDEF"
		encoder = "encoder --bch 127,99 --width 32"
	)
	eachEdit(t, []edit{
		{"crc --code crc-32 --width 64", `out_crc = crc_q`, "$0 ^ {31'd0, in_data == " + word + "}",
			"^results refuted: .*out_crc is wrong.*in_data=0x0123456789ABCDEF"},
		{"crc --code crc-32 --width 64", `else if \(in_valid`, "$0 && in_data != " + word,
			"^results refuted: .*in_data=0x0123456789ABCDEF"},
		{"crc --code crc-32 --width 32 --pipeline", `out_match = out_match_q`, "$0 || out_crc == 32'hCAFEF00D",
			"^results refuted: .*out_match is wrong"},
		{"secded-decoder -k 64", `assign out_fail = `, "${0}in_data[63:0] == " + word + " || ",
			"^results refuted: out_fail is wrong.*0123456789ABCDEF"},
		{"decoder --bch 31,26 --width word", `assign out_fail = `, "${0}out_data == 26'h2345678 || ",
			"^results refuted: .*out_fail is wrong"},
		{"lfsr-counter --degree 48 --period 1000000000000 --seed-port", `out_state = state_q`,
			"$0 ^ {47'd0, state_q == 48'h123456789ABC}", "^results refuted: .*in_seed=0x123456789ABC"},
		{encoder, `wire advance = `, "${0}out_data == 32'hCAFEF00D || ", "^hold refuted: .*expected out_"},
		{encoder, `assign in_ready = `, "${0}!(in_valid && in_data == 32'hCAFEF00D) && ",
			"^independence refuted: .*in_ready depends on in_valid.*and then, with no clock"},
		{encoder + " --ports axis", `assign s_axis_tready = `, "${0}!aresetn && s_axis_tdata == 32'hCAFEF00D || ",
			"^reset refuted: .*s_axis_tready is high in a reset"},
		{"lfsr --poly 0x104C11DB7", `if \(rst`, "$0 && state_q !== 32'hCAFEF00D",
			"^results refuted: .*what came before the reset"},
	}, func(t *testing.T, e edit, p verify.Proof) {
		t.Helper()
		assert.Equal(t, verify.Refuted, p.Verdict)
		assert.True(t, has(p, e.want), "%v", p.Claims)
		assert.Contains(t, string(p.Waves), "$enddefinitions")
	})
}

func TestWhatAProofCannotTakeIsNeverProved(t *testing.T) {
	const lfsr, header = "lfsr --poly 0x1D1", "^header not proved: .*"
	eachEdit(t, []edit{
		{lfsr, `posedge clk`, "negedge clk", header + "rising edge"},
		{lfsr, `posedge clk`, "posedge in_valid", header + "a clock other than"},
		{lfsr, `posedge clk`, "posedge clk or posedge rst", header + "asynchronous reset"},
		{lfsr, `assign out_nonzero = `, "${0}clk & in_valid & in_data | ", header + "used as data"},
		{lfsr, `assign out_nonzero = `, "${0}out_nonzero & in_data | ", header + "a loop"},
		{lfsr, `endmodule`, "assign out_nonzero = in_data;\nendmodule", header + "two drivers"},
		{lfsr, `endmodule`, "", header + "Yosys does not accept"},
		{lfsr, `wire \[7:0\] out_state`, "wire [8:0] out_state", header + "no output out_state of width 8"},
		{lfsr, `input  wire +in_data,`, "$0 input wire extra,", header + "a port that the header does not"},
		{lfsr, `Latency:     1 clock`, "Latency:     2 clocks", "^header refuted"},
		{lfsr, `assign out_nonzero = `, "${0}1'bx ^ ", "^results refuted"},
		{lfsr, `assign out_state = state_q`, "reg unset_q;\nalways @(posedge clk) unset_q <= !unset_q;\n" +
			"$0 ^ {8{unset_q}} ^ {8{unset_q}}", "^testbench refuted: .*xxxxxxxx"},
		{"prbs-checker --code prbs7 --width 4", `assign out_errors = \{.*\}`, "$0 & 32'hBFFFFFFF",
			"^counts not proved"},
		{"decoder --bch 63,45 --width 16", `sum3_q <= (sums_d)`, "sum3_q <= {5'd0, &{sum3_q[1:0], sum1_q[4]}} ^ $1",
			"^syndromes not proved"},
	}, func(t *testing.T, e edit, p verify.Proof) {
		t.Helper()
		assert.NotEqual(t, verify.Proved, p.Verdict)
		assert.True(t, has(p, e.want), "%v", p.Claims)
	})
}
