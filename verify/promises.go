package verify

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"

	"hdlgen/internal/core"
	"hdlgen/internal/sheet"
)

// figure is what a datasheet promises, apart from its wording, which a release may change.
var figure = regexp.MustCompile(`\b\d+\b|at most|\b(?:first|second|third|zeros?|ones?)\b`)

// misstated returns how a file's header differs from the rate, latency and framing that the testbench holds
// the design to, or "". A fact that has been deleted promises nothing.
func misstated(t Target, face core.Interface) string {
	header, _ := sheet.Read(string(t.Verilog))
	face.Latency.Clocks = cmp.Or(face.Latency.Clocks, t.Latency)
	for _, tested := range face.Facts() {
		for _, stated := range header.Facts {
			same := slices.Equal(figure.FindAllString(stated.Text, -1), figure.FindAllString(tested.Text, -1))
			if stated.Label == tested.Label && !same {
				return fmt.Sprintf("FAIL: the header is not true of the design that its command names\n"+
					"  stated   %s: %.300s\n  expected %[1]s: %[3]s", stated.Label, stated.Text, tested.Text)
			}
		}
	}
	return ""
}
