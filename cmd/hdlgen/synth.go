package main

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/spf13/pflag"

	"hdlgen/internal/flags"
	simbench "hdlgen/sim-bench"
)

type synthesis struct {
	options simbench.SynthOptions
	json    bool
}

var synthCommand = command{
	name: "synth", arguments: "FILE.v ... [flags]", summary: "counts LUTs, flip-flops and block RAM with Yosys",
	examples: []string{"crc.v", "crc.v --fmax", "crc.v --target xilinx --json"},
	setup: func() (*pflag.FlagSet, action) {
		y, set := &synthesis{}, flags.New("synth")
		set.Var(flags.OneOf(&y.options.Target, "ice40", "ecp5", "xilinx"), "target", "the FPGA family (default ice40)")
		set.BoolVar(&y.options.Fmax, "fmax", false, "add the clock rate on an iCE40 HX8K, from nextpnr")
		set.BoolVar(&y.options.AllPorts, "all-ports", false,
			"count the logic of clear, out_ready and out_match, which are otherwise tied off")
		addTimeout(set, &y.options.Timeout, time.Hour)
		addJSON(set, &y.json)
		return set, y.run
	},
}

// synthesized is a row of synth's JSON.
type synthesized struct {
	File   string `json:"file"`
	Module string `json:"module"`
	Target string `json:"target"`
	simbench.Figures
}

func (y *synthesis) run(ctx context.Context, s *session, paths []string) error {
	sources, err := s.loadModules(paths)
	if err != nil {
		return err
	}
	var rows []synthesized
	for _, src := range sources {
		_, stop := s.progress("synthesizing " + src.path)
		f, err := simbench.Synthesize(ctx, src.Verilog, src.Plan.Spec.Name, y.options)
		stop()
		if err != nil {
			return fmt.Errorf("%s: %w", src.path, err)
		}
		row := synthesized{src.path, src.Plan.Spec.Name, cmp.Or(y.options.Target, "ice40"), f}
		rows = append(rows, row)
		if y.json {
			continue
		}
		text := fmt.Sprintf("%s: %d LUTs, %d flip-flops, %d block RAMs", row.File, f.LUTs, f.FlipFlops, f.BlockRAMs)
		if f.LUTRAMs > 0 {
			text += fmt.Sprintf(", %d LUT RAMs", f.LUTRAMs)
		}
		if y.options.Fmax {
			text += fmt.Sprintf(", %.0f MHz", f.MHz)
		}
		s.print(text + " on " + row.Target + "\n")
	}
	if y.json {
		return printJSON(s, rows)
	}
	return nil
}
