// Package netlist reads a Verilog file, through Yosys, as gates and registers.
package netlist

import (
	"context"
	"encoding/json"
	"fmt"
	"regexp"
	"slices"

	"hdlgen/internal/tool"
)

// Error says why a file is no circuit that a proof can take.
type Error struct{ Text string }

func (e *Error) Error() string { return e.Text }

func refuse(reason string) error { return &Error{reason} }

// script maps the design to gates. No step of it optimises, or picks a value for an X. The wires that registers
// drive are marked while that is still plain. A newer Yosys leaves a $scopeinfo cell for each instance.
const script = "read_verilog design.v; hierarchy -check -top %s; proc; " +
	"setattr -set " + registerMark + " 1 t:$dff t:$adff %%u %%co:+[Q] w:* %%i; " +
	"setattr -mod -unset keep_hierarchy; flatten; delete t:$scopeinfo; " +
	"memory_collect; memory_map; techmap; write_json design.json"

const registerMark = "hdlgen_register"

var blamesFile = regexp.MustCompile(`^(design\.v:\d+: )?ERROR: `)

// Read returns a module of a file. An *Error is a fault of the file, and any other error one of Yosys.
func Read(ctx context.Context, s *tool.Scratch, verilog []byte, name, clock string) (*Design, error) {
	if err := s.Write("design.v", verilog); err != nil {
		return nil, err
	}
	result, err := s.Run(ctx, nil, "yosys", "-q", "-p", fmt.Sprintf(script, name))
	if err != nil {
		return nil, err
	}
	if at := slices.IndexFunc(result.Lines, blamesFile.MatchString); at >= 0 {
		return nil, refuse("Yosys does not accept the file: " + result.Lines[at])
	}
	if result.Status != 0 {
		return nil, &tool.Error{Text: fmt.Sprintf("yosys broke, with status %d\n%s", result.Status, result.Text())}
	}
	text, err := s.Read("design.json")
	if err != nil {
		return nil, err
	}
	var file struct{ Modules map[string]module }
	if err := json.Unmarshal(text, &file); err != nil {
		return nil, &tool.Error{Text: "yosys wrote a netlist that cannot be read: " + err.Error()}
	}
	return build(file.Modules[name], clock)
}

// module is as Yosys's write_json gives it.
type module struct {
	Ports    map[string]wire
	Cells    map[string]cell
	Netnames map[string]wire
}

type wire struct {
	Direction  string
	Bits       []net // from bit 0 up
	Attributes struct {
		Register string `json:"hdlgen_register"`
	}
}

type cell struct {
	Type        string
	Connections struct{ A, B, S, Y, C, D, Q, R []net }
}

// net is the number of a wire, from 2, or one of these constants.
type net int

const (
	undefined net = iota - 1
	low
	high
)

func (n *net) UnmarshalJSON(text []byte) error {
	switch string(text) {
	case `"0"`:
		*n = low
	case `"1"`:
		*n = high
	case `"x"`, `"z"`:
		*n = undefined
	default:
		return json.Unmarshal(text, (*int)(n))
	}
	return nil
}
