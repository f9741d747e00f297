package adapt

import (
	"strings"

	"hdlgen/gen/internal/parts"
	"hdlgen/gen/rtl"
	"hdlgen/internal/core"
)

// Skid makes the input's ready a register. A beat that arrives as the core stalls waits in a buffer; all
// others go straight through, so the latency and the rate stay.
type Skid struct {
	QuietReset bool // ready is low in a reset, and rises a clock after it
}

// Interface implements Pass.
func (Skid) Interface(face core.Interface) core.Interface {
	face.Skid = true
	return face
}

func (s Skid) wrap(c *parts.Circuit, _ core.Interface) {
	face := c.Interface
	inside := func(p core.Port) (inner, outer rtl.Expr) { return split(c, p, "core_"+stem(p)) }
	b := entrance(c, "Skid buffer", "Holds the one beat that arrives as the core stalls, so that ready can come "+
		"from a register. Other beats go straight through.")
	coreValid, valid := inside(face.Port(core.In, core.Valid))
	coreReady, ready := inside(face.Port(core.In, core.Ready))

	stalls := coreValid.And(coreReady.Not())
	open := b.Reg("skid_open", 1).Init(rtl.Bool(!s.QuietReset)).Else(stalls.Not())
	full := open.Not()
	if s.QuietReset {
		full = b.Flag("skid_full").Else(stalls)
		valid = valid.And(open)
	}
	payload := face.All(core.In, core.Data, core.Erased, core.Last, core.Keep, core.Setting)
	var inner, chosen []rtl.Expr
	for _, p := range payload {
		wire, port := inside(p)
		inner = append(inner, wire)
		chosen = append(chosen, open.Mux(port, b.Sample("skid_"+stem(p), open, port)))
	}
	b.Drive(coreValid, full.Or(valid))
	for i, wire := range inner {
		b.Drive(wire, chosen[i])
	}
	b.Drive(ready, open)
	c.Note("Skid buffer", "The input's ready comes straight from a register.")
}

func stem(p core.Port) string { return strings.TrimPrefix(p.Name, "in_") }
