// Package simbench measures designs: their area and clock rate, and their error rates.
package simbench

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"time"

	"golang.org/x/sync/errgroup"

	"hdlgen/internal/sheet"
	"hdlgen/internal/textfile"
	"hdlgen/internal/tool"
)

// SynthOptions say how to measure. The zero value counts the cells of an iCE40.
type SynthOptions struct {
	Target   string        // ice40, ecp5 or xilinx
	Fmax     bool          // also place and route, on an iCE40 HX8K
	AllPorts bool          // do not tie clear low and out_ready high, nor leave out_match open
	Timeout  time.Duration // for each tool; 0 is for ever
}

// Figures are the size and speed of a design.
type Figures struct {
	LUTs      int     `json:"luts"`
	FlipFlops int     `json:"flip_flops"`
	BlockRAMs int     `json:"block_rams"`
	LUTRAMs   int     `json:"lut_rams"` // distributed memories and shift registers
	Carries   int     `json:"carries"`
	MHz       float64 `json:"fmax_mhz,omitempty"`
}

// family names a target's synthesis command, and its cells in the order of Figures.
type family struct {
	command string
	cells   [5]string
	yosys   int // the oldest 0.N that has the command's flags, if that is not every one
}

var families = map[string]family{
	"ice40": {command: "synth_ice40", cells: [5]string{`^SB_LUT4`, `^SB_DFF`, `^SB_RAM`, `^$`, `^SB_CARRY`}},
	// Left to itself, Yosys builds XORs of five or more inputs from multiplexers and two to eight LUTs each.
	"ecp5": {
		command: "synth_ecp5 -nowidelut",
		cells:   [5]string{`^LUT4`, `^TRELLIS_FF`, `^P?DPW?16KD`, `^TRELLIS_DPR`, `^CCU2`},
	},
	"xilinx": {
		command: "synth_xilinx -flatten -noiopad",
		cells:   [5]string{`^(LUT\d|INV)`, `^FD`, `^RAMB`, `^(RAM\d|SRL)`, `^CARRY`},
		yosys:   10,
	},
}

// netlist is the part of Yosys's JSON that is read.
type netlist struct {
	Modules map[string]struct {
		Ports map[string]netlistPort `json:"ports"`
		Cells map[string]struct {
			Type string `json:"type"`
		} `json:"cells"`
	} `json:"modules"`
}

type netlistPort struct {
	Direction string            `json:"direction"`
	Bits      []json.RawMessage `json:"bits"`
}

var identifier = regexp.MustCompile(`^[A-Za-z_]\w*$`)

// Synthesize measures a module that hdlgen generated, or one that has a clock named clk.
func Synthesize(ctx context.Context, verilog []byte, module string, o SynthOptions) (Figures, error) {
	target, ok := families[cmp.Or(o.Target, "ice40")]
	tools := []string{"yosys"}
	switch {
	case !ok:
		return Figures{}, fmt.Errorf("--target %.40q is unknown: use ice40, ecp5 or xilinx", o.Target)
	case sheet.IsVHDL(textfile.Decode(verilog).Text):
		return Figures{}, errors.New("it is VHDL, which Yosys does not read reliably: " + sheet.UseVerilog)
	case !identifier.MatchString(module):
		return Figures{}, fmt.Errorf("%.60q is not a module's name", module)
	case o.Fmax && target.command != "synth_ice40":
		return Figures{}, fmt.Errorf("--fmax places and routes only on iCE40: drop it or --target %s", o.Target)
	case o.Fmax:
		tools = append(tools, "nextpnr-ice40")
	}
	if err := tool.Need(tools...); err != nil {
		return Figures{}, err
	}
	s, err := tool.NewScratch(o.Timeout)
	if err != nil {
		return Figures{}, err
	}
	defer s.Close()
	if target.yosys > 0 {
		least := tool.Version{Program: "yosys", Flag: "-V", Minor: target.yosys, Job: "--target " + o.Target}
		if err := s.Require(ctx, least); err != nil {
			return Figures{}, err
		}
	}
	if err := wrap(ctx, s, verilog, module, o.AllPorts); err != nil {
		return Figures{}, err
	}
	script := "read_verilog design.v measured.v; " + target.command + " -top hdlgen_measured; write_json measured.json"
	if o.Fmax { // the harness joins after mapping, so it cannot change the design's LUTs
		script += "; read_verilog harness.v; hierarchy -top hdlgen_harness; flatten; write_json harness.json"
	}
	if _, err := s.Must(ctx, "yosys", "-q", "-p", script); err != nil {
		return Figures{}, err
	}
	figures, err := count(s, target)
	if err == nil && o.Fmax {
		figures.MHz, err = clockRate(ctx, s)
	}
	return figures, err
}

func readNetlist(s *tool.Scratch, name string) (n netlist, err error) {
	data, err := s.Read(name)
	if err != nil {
		return n, err
	}
	if err := json.Unmarshal(data, &n); err != nil {
		return n, &tool.Error{Text: "yosys wrote a netlist that is not JSON: " + err.Error()}
	}
	return n, nil
}

func count(s *tool.Scratch, target family) (f Figures, err error) {
	n, err := readNetlist(s, "measured.json")
	for i, total := range []*int{&f.LUTs, &f.FlipFlops, &f.BlockRAMs, &f.LUTRAMs, &f.Carries} {
		kind := regexp.MustCompile(target.cells[i])
		for _, cell := range n.Modules["hdlgen_measured"].Cells {
			if kind.MatchString(cell.Type) {
				*total++
			}
		}
	}
	return f, err
}

var frequency = regexp.MustCompile(`Max frequency for clock .*: ([\d.]+) MHz`)

// clockRate returns the median of three placements.
func clockRate(ctx context.Context, s *tool.Scratch) (float64, error) {
	rates := make([]float64, 3)
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.NumCPU())
	for i := range rates {
		group.Go(func() error {
			result, err := s.Must(ctx, "nextpnr-ice40", "--hx8k", "--package", "ct256", "--json", "harness.json",
				"--freq", "100", "--timing-allow-fail", "--seed", strconv.Itoa(i+1))
			if err != nil {
				return fmt.Errorf("placing on an iCE40 HX8K, which has 7680 logic cells: %w", err)
			}
			for _, line := range slices.Backward(result.Lines) {
				if m := frequency.FindStringSubmatch(line); m != nil {
					rates[i], err = strconv.ParseFloat(m[1], 64)
					return err
				}
			}
			return &tool.Error{Text: "nextpnr-ice40 reported no clock rate"}
		})
	}
	err := group.Wait()
	slices.Sort(rates)
	return rates[1], err
}
