// Package ident decides what a module may be called.
package ident

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// reserved are the keywords of Verilog and SystemVerilog, the words that Icarus Verilog and Verilator
// add to them, and the ports of the generated modules.
const reserved = `accept_on alias always always_comb always_ff always_latch and assert assign assume automatic
before begin bind bins binsof bit break buf bufif0 bufif1 byte case casex casez cell chandle checker class
clocking cmos config const constraint context continue cover covergroup coverpoint cross deassign default
defparam design disable dist do edge else end endcase endchecker endclass endclocking endconfig endfunction
endgenerate endgroup endinterface endmodule endpackage endprimitive endprogram endproperty endsequence
endspecify endtable endtask enum event eventually expect export extends extern final first_match for force
foreach forever fork forkjoin function generate genvar global highz0 highz1 if iff ifnone ignore_bins
illegal_bins implements implies import incdir include initial inout input inside instance int integer
interconnect interface intersect join join_any join_none large let liblist library local localparam logic
longint macromodule matches medium modport module nand negedge nettype new nexttime nmos nor noshowcancelled
not notif0 notif1 null or output package packed parameter pmos posedge primitive priority program property
protected pull0 pull1 pulldown pullup pulsestyle_ondetect pulsestyle_onevent pure rand randc randcase
randsequence rcmos real realtime ref reg reject_on release repeat restrict return rnmos rpmos rtran rtranif0
rtranif1 s_always s_eventually s_nexttime s_until s_until_with scalared sequence shortint shortreal
showcancelled signed small soft solve specify specparam static string strong strong0 strong1 struct super
supply0 supply1 sync_accept_on sync_reject_on table tagged task this throughout time timeprecision timeunit
tran tranif0 tranif1 tri tri0 tri1 triand trior trireg type typedef union unique unique0 unsigned until
until_with untyped use uwire var vectored virtual void wait wait_order wand weak weak0 weak1 while wildcard
wire with within wor xnor xor
bool wone wreal std process mailbox semaphore
clk rst rst_n clear in_valid in_ready in_data in_last in_keep in_erased in_flush in_locate out_valid out_ready
out_data out_last out_state out_nonzero out_crc out_match out_error out_errors out_fail out_found out_start
out_length out_start2 out_length2 out_parity out_parity_valid out_locked`

const longest = 100

var (
	legal   = regexp.MustCompile(`^[A-Za-z_][A-Za-z0-9_]*$`)
	illegal = regexp.MustCompile(`[^A-Za-z0-9_]+`)
)

func isReserved(name string) bool { return slices.Contains(strings.Fields(reserved), name) }

// Check says why name cannot be a module's, if it cannot.
func Check(name string) error {
	switch {
	case !legal.MatchString(name) || len(name) > longest:
		return fmt.Errorf("--name %.60q is not a Verilog identifier: use up to %d ASCII letters, digits and _, and no digit first", name, longest)
	case isReserved(name):
		return fmt.Errorf("--name %s is a Verilog keyword or a port's name: try %[1]s_core", name)
	}
	return nil
}

// From makes a legal name of text, or returns "" if text has no ASCII letter or digit.
func From(text string) string {
	name := illegal.ReplaceAllString(text, "_")
	switch {
	case strings.Trim(name, "_") == "":
		return ""
	case name[0] >= '0' && name[0] <= '9':
		name = "m_" + name
	case isReserved(name):
		name += "_core"
	}
	return name[:min(len(name), longest)]
}
