package verify

import (
	"strings"

	"hdlgen/internal/core"
	"hdlgen/internal/sheet"
)

const eagerReadyWarning = "in this encoder of the first release, the input's ready is also high while its valid " +
	"is low. No data is harmed, but a sender whose valid follows ready makes a loop; hdlgen regen mends it"

// hasEagerReady reports whether a failure may be the one fault of the first release that the testbench finds.
// Those files have always passed, and go on doing so if that is all.
func hasEagerReady(t Target, face core.Interface, failure string) bool {
	follows := face.Port(core.In, core.Ready).Name + " depends on " + face.Port(core.In, core.Valid).Name
	takesOneBeat := face.In.Beats() == 1 && face.In.Bits() < face.Out.Bits()
	return takesOneBeat && strings.Contains(failure, follows) && sheet.IsOfFirstRelease(string(t.Verilog))
}
