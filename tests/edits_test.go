package tests

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"hdlgen/gen"
	"hdlgen/verify"
)

// mutated has a small design of every device and architecture.
var mutated = []string{
	"lfsr --poly 0x1D1 --width 5",
	"burst-locator --bch 15,7",
	"burst-locator --poly 0xF59 --arch derive",
	"burst-locator --bch 15,7 --arch fast",
	"parallel-encoder --poly 1+x3+x4 --arch switched",
	"erasure-decoder --bch 15,7 --extended --width 4",
	"decoder --code rysakov-15-4a --arch three-stage --width 4",
	"majority-encoder",
	"majority-decoder --width 4",
	"encoder --bch 31,16 --width 5 --extended",
	"crc --code crc-16/modbus",
	"crc --code crc-16/usb --width 32 --packet",
	"crc --code crc-8 --width 16 --packet --pipeline",
	"prbs --code prbs9 --width 12",
	"prbs-checker --code prbs7 --width 8",
	"scrambler --code 64b66b --width 64",
	"descrambler --code ccsds --width 8",
	"decoder --bch 31,21 --arch bch --extended --width 2",
	"decoder --bch 96,75 --arch bch --width 4",
	"decoder --bch 15,7 --arch majority-logic",
	"burst-decoder --code rds --width 4",
}

var (
	operator = regexp.MustCompile(`\s(\^|&|\||==|!=|\+|-|>)\s`)
	comment  = regexp.MustCompile(`//.*`)
	swaps    = map[string]string{"^": "|", "&": "|", "|": "&", "==": "!=", "!=": "==", "+": "-", "-": "+", ">": "<"}
)

// mutate swaps up to most operators of a design, one at a time, and returns how many it swapped and the
// lines where verification did not notice.
func mutate(t *testing.T, d *gen.Design, most int) (tried int, survivors []string) {
	t.Helper()
	text := string(d.Verilog)
	blank := func(c string) string { return strings.Repeat("/", len(c)) }
	spots := operator.FindAllStringSubmatchIndex(comment.ReplaceAllStringFunc(text, blank), -1)
	rand.New(rand.NewPCG(1, 1)).Shuffle(len(spots), func(i, j int) { spots[i], spots[j] = spots[j], spots[i] })
	spots = spots[:min(most, len(spots))]
	for _, spot := range spots {
		from, to := spot[2], spot[3]
		target := verify.TargetOf(d)
		target.Verilog = slices.Concat(d.Verilog[:from], []byte(swaps[text[from:to]]), d.Verilog[to:])
		report, err := verify.Check(t.Context(), target, verify.Options{Timeout: patience})
		require.NoError(t, err)
		require.NotContains(t, report.Failure, "does not accept", "the mutant must be valid Verilog")
		if report.Passed {
			start, end := strings.LastIndex(text[:from], "\n"), to+strings.Index(text[to:], "\n")
			survivors = append(survivors, strings.TrimSpace(text[start:from])+" >>"+text[from:to]+"<<"+text[to:end])
		}
	}
	return len(spots), survivors
}

// TestMutantsAreRejected tries a few mutants of each design; the long tests try them all.
func TestMutantsAreRejected(t *testing.T) {
	t.Parallel()
	tried, survivors := 0, []string{}
	for _, command := range mutated {
		count, missed := mutate(t, generate(t, command), 10)
		tried, survivors = tried+count, append(survivors, missed...)
	}
	assert.Greater(t, tried, 8*len(mutated))
	assert.LessOrEqual(t, 100*len(survivors), 5*tried, strings.Join(survivors, "\n"))
}

func TestFaultsAreNamed(t *testing.T) {
	t.Parallel()
	const encoder, lfsr = "encoder --bch 15,7 --width 4", "lfsr --poly 0x1D1"
	for _, c := range []struct{ command, old, broken, want string }{
		{lfsr, "state_q[7] ^", "state_q[6] ^", "expected out_state"},
		{lfsr, "if (rst) state_q <= 8'd0;\n    else ", "", "actual   out_state = xxxxxxxx"},
		{lfsr, "else if (in_valid)", "else", "out_state is wrong"},
		{lfsr, "wire [7:0] out_state", "wire [8:0] out_state", "does not accept"},
		{lfsr, "endmodule", "", "does not accept"},
		{lfsr, "endmodule", "initial $finish;\nendmodule", "did not end with just PASS"},
		{lfsr, "endmodule", `initial begin $display("PASS: 1 checks"); $finish; end` + "\nendmodule",
			"did not end with just PASS"},
		{lfsr + " --reset async", " or posedge rst", "", "is wrong"},
		{encoder, "assign out_valid = out_valid_q", "assign out_valid = out_valid_q & out_ready", "hangs"},
		{encoder, "assign out_last = out_last_q", "assign out_last = 1'bx", "out_last is misplaced"},
		{encoder, "wire advance = ~out_valid | out_ready", "wire advance = ~out_valid", "FAIL"},
		{encoder, "Latency:     3 clocks", "Latency:     4 clocks", "latency is not the header's"},
	} {
		text := string(generate(t, c.command).Verilog)
		require.Contains(t, text, c.old)
		target, err := verify.Load(strings.Replace(text, c.old, c.broken, 1))
		require.NoError(t, err)
		report, err := verify.Check(t.Context(), target, verify.Options{Timeout: patience})
		require.NoError(t, err)
		assert.False(t, report.Passed, c.broken)
		assert.Contains(t, report.Failure, c.want, c.broken)
	}
}
