package gen_test

import (
	"hash/fnv"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"hdlgen/gen"
	"hdlgen/gen/internal/mutant"
	"hdlgen/internal/core"
	"hdlgen/verify"
)

// small has a design of every device and architecture.
var small = []string{
	"lfsr --poly 0x1D1 --width 5",
	"burst-locator --bch 15,7",
	"burst-locator --poly 0xF59 --arch derive",
	"burst-locator --bch 15,7 --arch fast",
	"parallel-encoder --poly 1+x3+x4 --arch switched",
	"erasure-decoder --bch 15,7 --extended --width 4",
	"decoder --code rysakov-15-4a --arch three-stage --width 4",
	"majority-encoder",
	"majority-decoder --width 4",
	"encoder --bch 31,16 --width 5 --extended --reset async",
	"crc --code crc-16/modbus",
	"crc --code crc-16/usb --width 32 --packet",
	"crc --code crc-8/smbus --width 16 --packet --pipeline",
	"prbs --code prbs9 --width 12",
	"prbs-checker --code prbs7 --width 8",
	"scrambler --code 64b66b --width 64",
	"descrambler --code ccsds-tm --width 8",
	"decoder --bch 31,21 --arch bch --extended --width 2",
	"decoder --bch 96,75 --arch bch --width 4",
	"decoder --bch 15,7 --arch majority-logic",
	"burst-decoder --code rds --width 4",
	"lfsr-counter --degree 7 --xnor --period 100 --seed-port",
	"crc-append --code crc-16/usb --width 24",
	"crc-check --code crc-16/usb --width 24 --seed-port --ports axis",
	"scrambler --code ble-channel37 --width 8 --seed-port --skid",
	"encoder --bch 31,16 --width 16 --parity-xor port --lsb-first --ports axis",
	"secded-encoder -k 16 --parity-xor safe --stages 1",
	"secded-decoder -k 22 --parity-xor safe --stages 2",
	"decoder --bch 15,7 --arch bch --comb",
	"rs-encoder --code whp031-15-11",
	"rs-decoder --code whp031-15-11 --erasures",
}

// fate is what becomes of a mutant.
type fate int

const (
	rejected   fate = iota // by verify with no flags
	deeper                 // by the command that a thin report names
	harmless               // as prove finds: it keeps every promise
	equivalent             // as ABC proves
	excused                // by an entry of the list
	escaped
)

func generate(t *testing.T, command string) *gen.Design {
	t.Helper()
	spec, err := gen.ParseArgs(strings.Fields(command))
	require.NoError(t, err)
	d, err := gen.Generate(spec)
	require.NoError(t, err)
	return d
}

func check(t *testing.T, d *gen.Design, verilog []byte, o verify.Options) verify.Report {
	t.Helper()
	o.Timeout = 5 * time.Minute
	report, err := verify.Check(t.Context(), verify.Target{Plan: d.Plan, Latency: d.Latency, Verilog: verilog}, o)
	require.NoError(t, err)
	require.NotContains(t, report.Failure, "does not accept", "the mutant must be valid Verilog")
	return report
}

func pair(d *gen.Design, verilog []byte) mutant.Pair {
	c, _ := core.Of(d.Plan)
	return mutant.Pair{Core: c, Name: d.Spec.Name, Good: d.Verilog, Bad: verilog}
}

func compare(t *testing.T, d *gen.Design, verilog []byte, limit time.Duration) mutant.Verdict {
	t.Helper()
	verdict, err := pair(d, verilog).Compare(t.Context(), limit)
	require.NoError(t, err)
	return verdict
}

// compareAnswers compares the answers to any two blocks in a row, if the fault is one that this settles.
func compareAnswers(t *testing.T, d *gen.Design, f mutant.Mutant, verilog []byte, limit time.Duration) mutant.Verdict {
	t.Helper()
	const mostClocks = 100
	p := pair(d, verilog)
	clocks := 2*p.Core.Interface.Rate.Clocks + d.Latency
	if clocks > mostClocks || !f.IsInData(d.Model(), p.Core.Interface) {
		return mutant.Undecided
	}
	verdict, err := p.CompareAnswers(t.Context(), clocks, limit)
	require.NoError(t, err)
	return verdict
}

// isNeverSeen reports whether ABC proves that a fault never changes the signal that it is in.
func isNeverSeen(t *testing.T, d *gen.Design, f mutant.Mutant, limit time.Duration) bool {
	t.Helper()
	watched := f.Watch(d.Model())
	if c, _ := core.Of(d.Plan); watched == nil || !c.Interface.IsClocked() { // the watch is a register
		return false
	}
	verilog, err := d.Print(watched)
	require.NoError(t, err)
	return compare(t, d, verilog, limit) == mutant.Equivalent
}

// judge asks isProvable only about a mutant that survives.
func judge(t *testing.T, d *gen.Design, f mutant.Mutant, isProvable func() bool) fate {
	t.Helper()
	verilog, err := d.Print(f.Apply(d.Model()))
	require.NoError(t, err)
	report := check(t, d, verilog, verify.Options{})
	if !report.Passed {
		return rejected
	}
	if isProvable() {
		switch proof := prove(t, d, verilog); proof.Verdict {
		case verify.Proved:
			return harmless
		case verify.Refuted:
			t.Errorf("ESCAPED %s; %v", f, proof.Claims)
			return escaped
		default:
		}
	}
	if why := excuse(d, f); why != "" {
		t.Logf("%s: %s", f, why)
		return excused
	}
	limit := time.Minute
	if isNeverSeen(t, d, f, limit/2) {
		return equivalent
	}
	if report.Thin && !check(t, d, verilog, verify.Options{Verilator: true}).Passed {
		return deeper
	}
	verdict := compareAnswers(t, d, f, verilog, limit)
	if verdict == mutant.Undecided {
		verdict = compare(t, d, verilog, limit)
	}
	if verdict == mutant.Equivalent {
		return equivalent
	}
	t.Errorf("ESCAPED %s; ABC: %s", f, verdict)
	return escaped
}

// mutate judges a seeded sample of each design's mutants. Any that escapes fails its design.
func mutate(t *testing.T, commands []string, count int, provesSurvivors bool) {
	t.Helper()
	var lock sync.Mutex
	var total [escaped + 1]int
	t.Cleanup(func() { t.Logf("rejected, rejected deeper, harmless, equivalent, excused, escaped: %d", total) })
	for _, command := range commands {
		t.Run(command, func(t *testing.T) {
			t.Parallel()
			d, seed := generate(t, command), fnv.New64()
			_, _ = seed.Write([]byte(command))
			require.True(t, check(t, d, d.Verilog, verify.Options{}).Passed, "the design itself must pass")
			isProvable := sync.OnceValue(func() bool {
				return provesSurvivors && prove(t, d, d.Verilog).Verdict == verify.Proved
			})
			var fates [escaped + 1]int
			for _, f := range mutant.Sample(d.Model(), count, rand.New(rand.NewPCG(seed.Sum64(), 1))) {
				fates[judge(t, d, f, isProvable)]++
			}
			t.Logf("FATES %d", fates)
			assert.Positive(t, fates[rejected])
			lock.Lock()
			defer lock.Unlock()
			for i, n := range fates {
				total[i] += n
			}
		})
	}
}

func TestMutantsAreRejected(t *testing.T) {
	t.Parallel()
	for _, d := range gen.Devices() {
		isOf := func(command string) bool { return strings.Fields(command)[0] == d.Name }
		assert.True(t, slices.ContainsFunc(small, isOf), "%s has no mutants", d.Name)
	}
	mutate(t, small, 4, false)
}

// TestABCTellsFaultsFromNone holds the judge of the survivors: it must not call a rejected mutant equivalent.
func TestABCTellsFaultsFromNone(t *testing.T) {
	t.Parallel()
	for _, command := range []string{"crc --code crc-5/usb --width 16 --packet", "decoder --bch 7,4 --width 2"} {
		d := generate(t, command)
		same, err := d.Print(mutant.Mutant{}.Apply(d.Model()))
		require.NoError(t, err)
		require.Equal(t, string(d.Verilog), string(same), "a copy with no fault is the design")
		assert.Equal(t, mutant.Equivalent, compare(t, d, same, time.Minute))
		for _, f := range mutant.Sample(d.Model(), 12, rand.New(rand.NewPCG(1, 1))) {
			verilog, err := d.Print(f.Apply(d.Model()))
			require.NoError(t, err)
			report := check(t, d, verilog, verify.Options{})
			isUnknown := f.Sort == mutant.DroppedReset || strings.Contains(report.Failure, " is X") // to ABC, it is 0
			if !report.Passed && !isUnknown {
				assert.Equal(t, mutant.Different, compare(t, d, verilog, time.Minute), "%s: %s", command, f)
				assert.NotEqual(t, mutant.Equivalent, compareAnswers(t, d, f, verilog, time.Minute), f)
				assert.False(t, isNeverSeen(t, d, f, time.Minute), f)
			}
		}
	}
}
