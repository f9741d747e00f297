// Package pass takes a structural model to the lowered tree that the printers format. It is exported for
// hdlgen's own packages; other programs have no use for it.
package pass

import (
	"fmt"

	"hdlgen/gen/rtl"
	"hdlgen/internal/core"
	"hdlgen/internal/tree"
)

// unit is a module on its way through the passes.
type unit struct {
	module   *rtl.Module
	face     core.Interface
	reserves func(name string) bool
	rules    tree.Rules

	networks  map[*rtl.Signal]network   // from group: by the wire that is its result
	inside    map[*rtl.Signal]bool      // from group: the steps of networks
	names     namer                     // from name
	nets      map[*rtl.Signal]*tree.Net // from name
	memories  map[*rtl.Signal]string    // from name
	functions map[*rtl.Signal]applied   // from schedule
	tree      *tree.Module              // begun by name, and finished by schedule
}

// passes are run in this order.
var passes = []struct {
	name string
	run  func(u *unit) error
}{
	{"check", check},
	{"prune", prune},
	{"group", group},
	{"name", name},
	{"schedule", schedule},
}

// Lower runs the passes on a module, whose ports face describes, for the language of a printer. It
// removes dead logic from m. An error is a fault in the circuit's description.
func Lower(m *rtl.Module, face core.Interface, p tree.Printer) (*tree.Module, error) {
	u := &unit{module: m, face: face, reserves: p.Reserves, rules: p.Rules()}
	for _, pass := range passes {
		if err := pass.run(u); err != nil {
			return nil, fmt.Errorf("%s: %w", pass.name, err)
		}
	}
	return u.tree, nil
}

// prune removes what no output depends on, and gathers the bits that nothing reads.
func prune(u *unit) error {
	u.module.Prune()
	return nil
}
