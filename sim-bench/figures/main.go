// Command figures measures the designs of docs/performance.md, each beside its flat baseline, and prints
// them as Markdown. Arguments pick the tables whose titles contain them.
package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"hdlgen/gen"
	simbench "hdlgen/sim-bench"
)

type table struct {
	title    string
	options  simbench.SynthOptions
	commands []string
}

var placed = simbench.SynthOptions{Fmax: true}

var tables = []table{
	{"CRC-32", placed, []string{
		"crc --code crc-32 --width 8", "crc --code crc-32 --width 32",
		"crc --code crc-32 --width 64", "crc --code crc-32 --width 128",
		"crc --code crc-32 --width 64 --pipeline", "crc --code crc-32 --width 128 --pipeline",
		"crc --code crc-32 --width 64 --packet", "crc --code crc-32 --width 64 --packet --pipeline",
	}},
	{"Packets in and out", placed, []string{
		"crc-append --code crc-32 --width 8", "crc-check --code crc-32 --width 8",
		"crc-append --code crc-32 --width 64", "crc-check --code crc-32 --width 64",
		"crc-append --code crc-32 --width 64 --pipeline", "crc-check --code crc-32 --width 64 --pipeline",
		"crc-check --code crc-32 --width 64 --ports axis",
	}},
	{"Other polynomials and sequences", placed, []string{
		"crc --code crc-32c --width 64", "crc --code crc-64/xz --width 64", "crc --code crc-16/t10-dif --width 64",
		"prbs --code prbs31 --width 64", "prbs-checker --code prbs31 --width 32", "scrambler --code 64b66b --width 64",
	}},
	{"Six-input LUTs (synth_xilinx)", simbench.SynthOptions{Target: "xilinx"}, []string{
		"crc --code crc-32 --width 32 --optimize lut6", "crc --code crc-32 --width 64 --optimize lut6",
		"crc --code crc-32 --width 128 --optimize lut6",
		"crc --code crc-64/xz --width 64 --optimize lut6",
	}},
	{"Memory words", placed, []string{
		"secded-encoder -k 32 --stages 1", "secded-encoder -k 64 --stages 1", "secded-decoder -k 32 --stages 1",
		"secded-decoder -k 64 --stages 1", "secded-decoder -k 64 --stages 2", "secded-decoder -k 128 --stages 1",
		"secded-decoder -k 128 --stages 2",
	}},
	{"BCH", placed, []string{
		"encoder -k 4096 -t 4 --width 8", "encoder -k 4096 -t 8 --width 8",
		"decoder --bch 15,7", "decoder --bch 255,223", "decoder --bch 255,223 --width 8",
		"decoder -k 4096 -t 4 --width 8", "decoder -k 4096 -t 8 --width 8",
	}},
	{"Reed-Solomon", placed, []string{
		"rs-encoder --code dvb-204-188", "rs-encoder --code epon10g-255-223", "rs-decoder --code dvb-204-188",
		"rs-decoder --code epon10g-255-223", "rs-decoder --code dvb-204-188 --erasures",
	}},
	{"Reed-Solomon at real sizes, not placed", simbench.SynthOptions{}, []string{
		"rs-encoder --code ccsds-255-223 --interleave 5", "rs-decoder --code ccsds-255-223 --interleave 5",
		"rs-encoder --code kr4-528-514 --width 80", "rs-decoder --code kr4-528-514 --width 80",
		"rs-encoder --code kr4-528-514 --width 160", "rs-decoder --code kr4-528-514 --width 160",
		"rs-encoder --code kp4-544-514 --width 80", "rs-decoder --code kp4-544-514 --width 80",
		"rs-encoder --code kp4-544-514 --width 160", "rs-decoder --code kp4-544-514 --width 160",
	}},
	{"Large designs, not placed", simbench.SynthOptions{}, []string{ // routing their flat forms takes many minutes
		"crc --code crc-32 --width 256", "crc --code crc-32 --width 512",
		"decoder -k 8192 -t 24 --width 8", "decoder --code dvbs2-normal-1/2 --width 8",
	}},
	{"Published and other devices", placed, []string{
		"decoder --code rysakov-15-4a --arch three-stage --width word",
		"erasure-decoder --bch 15,7 --extended --width word",
		"majority-decoder --width word", "burst-locator --bch 15,7", "parallel-encoder --bch 15,11",
		"decoder --code dsc-273-191", "burst-decoder --code gsm-fire --width 8",
	}},
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := report(ctx, os.Args[1:])
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "figures:", err)
		os.Exit(1)
	}
}

func report(ctx context.Context, words []string) error {
	for _, t := range tables {
		if len(words) > 0 && !slices.ContainsFunc(words, func(w string) bool { return strings.Contains(t.title, w) }) {
			continue
		}
		fmt.Printf("### %s\n\n", t.title)
		fmt.Println("| Design | LUTs | Flip-flops | Block RAMs | MHz | Flat: LUTs | Flat: MHz |")
		fmt.Println("|---|--:|--:|--:|--:|--:|--:|")
		for _, command := range t.commands {
			var ours, flat simbench.Figures
			var both errgroup.Group
			both.Go(func() error { return measure(ctx, command, t.options, &ours) })
			both.Go(func() error { return measure(ctx, command+" --optimize none", t.options, &flat) })
			if err := both.Wait(); err != nil {
				return fmt.Errorf("%s: %w", command, err)
			}
			fmt.Printf("| `%s` | %d | %d | %d | %s | %d | %s |\n",
				command, ours.LUTs, ours.FlipFlops, ours.BlockRAMs, rate(ours), flat.LUTs, rate(flat))
		}
		fmt.Println()
	}
	return nil
}

func rate(f simbench.Figures) string {
	if f.MHz == 0 {
		return "-"
	}
	return fmt.Sprintf("%.0f", f.MHz)
}

func measure(ctx context.Context, command string, o simbench.SynthOptions, figures *simbench.Figures) error {
	spec, err := gen.ParseArgs(strings.Fields(command))
	if err != nil {
		return err
	}
	design, err := gen.Generate(spec)
	if err != nil {
		return err
	}
	*figures, err = simbench.Synthesize(ctx, design.Verilog, design.Spec.Name, o)
	return err
}
