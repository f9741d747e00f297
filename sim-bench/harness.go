package simbench

import (
	"bytes"
	"cmp"
	"context"
	_ "embed"
	"errors"
	"fmt"
	"maps"
	"slices"
	"text/template"

	"hdlgen/internal/tool"
)

//go:embed harness.tmpl
var harnessText string

// wiring joins a module's ports to one input and one output vector.
type wiring struct {
	Module          string
	Ports           []connection
	Inputs, Outputs int
}

type connection struct{ Port, Net string }

// unmeasured are the ports that other generators' cores lack, and what they are tied to.
var unmeasured = []connection{{"clear", "1'b0"}, {"out_ready", "1'b1"}, {"out_match", ""}}

// wrap writes design.v, the wrapper that is measured, and the harness that registers its ports.
func wrap(ctx context.Context, s *tool.Scratch, verilog []byte, module string, allPorts bool) error {
	if err := s.Write("design.v", verilog); err != nil {
		return err
	}
	result, err := s.Run(ctx, nil, "yosys", "-q", "-p", "read_verilog -lib design.v; write_json ports.json")
	switch {
	case err != nil:
		return err
	case result.Status == 1 && len(result.Lines) > 0 && bytes.Contains([]byte(result.Text()), []byte("design.v")):
		return errors.New("yosys cannot read it:\n" + result.Text())
	}
	n, err := readNetlist(s, "ports.json")
	if err != nil {
		return err
	}
	ports := n.Modules[module].Ports
	if _, ok := ports["clk"]; !ok {
		return fmt.Errorf("it has no module %s with a port clk: name a file that hdlgen generated", module)
	}
	w := wiring{Module: module}
	for _, name := range slices.Sorted(maps.Keys(ports)) {
		vector, used := "in", &w.Inputs
		if ports[name].Direction == "output" {
			vector, used = "out", &w.Outputs
		}
		at := slices.IndexFunc(unmeasured, func(c connection) bool { return c.Port == name })
		switch {
		case name == "clk":
		case !identifier.MatchString(name):
			return fmt.Errorf("the port %.60q has no plain name", name)
		case at >= 0 && !allPorts:
			w.Ports = append(w.Ports, unmeasured[at])
		default:
			w.Ports = append(w.Ports, connection{name, fmt.Sprintf("%s[%d +: %d]", vector, *used, len(ports[name].Bits))})
			*used += len(ports[name].Bits)
		}
	}
	w.Inputs, w.Outputs = max(1, w.Inputs), max(1, w.Outputs)
	var measured, harness bytes.Buffer
	t := template.Must(template.New("").Parse(harnessText))
	return cmp.Or(t.ExecuteTemplate(&measured, "measured", w), t.ExecuteTemplate(&harness, "harness", w),
		s.Write("measured.v", measured.Bytes()), s.Write("harness.v", harness.Bytes()))
}
