package device

import (
	"fmt"
	"slices"
	"strings"

	"hdlgen/internal/core"
	"hdlgen/internal/ident"
)

// firstPorts are the ports of the first release, which no module of any device may be named after.
// The list is closed: a new port bars only its own core, as a name that has worked must go on working.
var firstPorts = strings.Fields(`clk rst rst_n clear in_valid in_ready in_data in_last in_keep in_erased in_flush
	in_locate out_valid out_ready out_data out_last out_state out_nonzero out_crc out_match out_error out_errors
	out_fail out_found out_start out_length out_start2 out_length2 out_parity out_parity_valid out_locked`)

func isBarred(name string) bool { return ident.IsKeyword(name) || slices.Contains(firstPorts, name) }

// ModuleName makes a module's name of text, or returns "" if text has no ASCII letter or digit.
func ModuleName(text string) string {
	name := ident.From(text)
	if isBarred(name) {
		return name + "_core"
	}
	return name
}

func barredError(name string) error {
	return fmt.Errorf("--name %s is a Verilog keyword or a port's name: try %[1]s_core", name)
}

func checkName(name string) error {
	switch {
	case !ident.IsPlain(name):
		return fmt.Errorf("--name %.60q is not a Verilog identifier: "+
			"use up to %d ASCII letters, digits and _, and no digit first", name, ident.Longest)
	case isBarred(name):
		return barredError(name)
	}
	return nil
}

// checkPorts refuses a module that is named like one of its own ports, as Verilator would.
func checkPorts(name string, face core.Interface) error {
	if slices.ContainsFunc(face.Pins(), func(p core.Port) bool { return p.Name == name }) {
		return barredError(name)
	}
	return nil
}
