// Package adapt has the passes that fit a finished circuit to its user's bus: the order of bits and bytes, a skid
// buffer, and AXI4-Stream. They know a circuit only by its interface, so every device has them.
package adapt

import (
	"slices"

	"hdlgen/gen/internal/parts"
	"hdlgen/gen/rtl"
	"hdlgen/internal/core"
)

// Pass wraps a circuit in some more logic.
type Pass interface {
	// Interface returns what the pass makes of an interface. It leaves the argument as it is.
	Interface(inner core.Interface) core.Interface
	// wrap adds the logic to a circuit that still has the inner interface.
	wrap(c *parts.Circuit, outer core.Interface)
}

// Run applies a pass to a circuit.
func Run(c *parts.Circuit, p Pass) {
	outer := p.Interface(c.Interface)
	p.wrap(c, outer)
	c.Refit(outer)
}

// enclose makes a port into a wire of the circuit. That of an input is left for the caller to drive.
func enclose(c *parts.Circuit, port rtl.Expr, name string) rtl.Expr {
	s := port.Signal
	c.Ports = slices.DeleteFunc(c.Ports, func(other *rtl.Signal) bool { return other == s })
	s.Name, s.Kind, s.Output, s.About = name, rtl.Wire, false, ""
	return port
}

// split encloses a port under a name, and adds a new port in its place.
func split(c *parts.Circuit, p core.Port, name string) (inner, outer rtl.Expr) {
	inner = enclose(c, c.Port(p.Name), name)
	return inner, c.AddPort(p)
}

// entrance adds a section before all the others, where a reader meets it first.
func entrance(c *parts.Circuit, title, about string) *rtl.Section {
	b := c.Section(title, about)
	c.Blocks = slices.Insert(c.Blocks[:len(c.Blocks)-1], 0, b)
	return b
}
