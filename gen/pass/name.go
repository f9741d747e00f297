package pass

import (
	"slices"

	"hdlgen/gen/internal/port"
	"hdlgen/gen/rtl"
	"hdlgen/internal/core"
	"hdlgen/internal/tree"
)

// name gives every signal a net, with a name that the language allows, and begins the tree with the ports.
func name(u *unit) error {
	m := u.module
	signals := allSignals(m)
	n := namer{module: m.Name, reserves: u.reserves, taken: map[string]bool{}}
	for _, s := range signals {
		n.taken[s.Name] = true
		if s.Storage != nil {
			n.taken[s.Storage.Name] = true
		}
	}
	u.names = n
	u.nets, u.memories = map[*rtl.Signal]*tree.Net{}, map[*rtl.Signal]string{}
	for _, s := range signals {
		isAssigned := s.Kind == rtl.Wire && !u.inside[s] && !u.has(s, procedure)
		procedural := !isAssigned && s.Kind != rtl.Input
		u.nets[s] = &tree.Net{Name: n.legal(s.Name), Width: s.Width, Procedural: procedural}
		if s.Storage != nil {
			u.memories[s] = n.legal(s.Storage.Name)
		}
	}
	u.tree = &tree.Module{Name: m.Name}
	u.addClocking()
	for _, s := range m.Ports {
		u.tree.Ports = append(u.tree.Ports, tree.Port{Net: u.nets[s], Output: s.Output, About: s.About})
	}
	u.tree.Listed = slices.Clone(u.tree.Ports)
	slices.SortStableFunc(u.tree.Listed, func(a, b tree.Port) int { return int(u.side(a) - u.side(b)) })
	return nil
}

func (u *unit) side(p tree.Port) core.Side {
	for _, described := range u.face.Pins() {
		if described.Name == p.Name {
			return described.Side
		}
	}
	return core.Neither
}

// allSignals returns the inputs, and then what each section drives.
func allSignals(m *rtl.Module) []*rtl.Signal {
	var signals []*rtl.Signal
	for _, s := range m.Ports {
		if !s.Output {
			signals = append(signals, s)
		}
	}
	for _, section := range m.Blocks {
		signals = append(signals, section.Signals...)
	}
	return signals
}

type namer struct {
	module   string
	reserves func(name string) bool
	taken    map[string]bool
}

// legal returns a name as it is, unless the language reserves it, or it is the module's, which some
// tools refuse.
func (n namer) legal(name string) string {
	if name != n.module && !n.reserves(name) {
		return name
	}
	return n.fresh(name)
}

// local returns a name for use inside a function, which hides nothing outside it.
func (n namer) local(name string) string {
	for n.taken[name] || name == n.module || n.reserves(name) {
		name += "_net"
	}
	return name
}

// fresh returns a name that nothing has, and takes it.
func (n namer) fresh(name string) string {
	name = n.local(name)
	n.taken[name] = true
	return name
}

// addClocking adds the interface's clock and reset, or the usual ones to a module that has no interface.
func (u *unit) addClocking() {
	kind, ports := u.face.Reset, u.face.All(core.Neither, core.Clock, core.Reset)
	if len(u.face.Ports) == 0 {
		kind = core.ResetKind{Async: u.module.Reset != rtl.Sync, ActiveLow: u.module.Reset == rtl.AsyncLow}
		ports = port.Clocking(kind)
	}
	for _, p := range ports {
		net := &tree.Net{Name: p.Name, Width: p.Width}
		u.tree.Ports = append(u.tree.Ports, tree.Port{Net: net, About: p.About})
		if p.Role == core.Clock {
			u.tree.Clock = net
		} else {
			u.tree.Reset = tree.Reset{Net: net, Async: kind.Async, ActiveLow: kind.ActiveLow}
		}
	}
}
