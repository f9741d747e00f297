package verify

import (
	"errors"
	"fmt"

	"hdlgen/gen"
	"hdlgen/internal/core"
	"hdlgen/verify/internal/claims"
)

// reference is the reference model of one core, with the stimulus that suits it.
type reference interface {
	// test fills in a whole testbench, and says what it covers.
	test(m *maker) error
	// run fills in a testbench that sends a user's data, and returns how to show what comes back.
	run(m *maker, data Data) (presenter, error)
	// claim adds what a proof must show, beyond the handshake.
	claim(s *claims.Set)
}

// references has an entry for each job that a core can do. An entry gives nil for a core with another job.
var references []func(core.Core) reference

// serve enters the reference of the cores whose parameters have the methods of Job.
func serve[Job any](open func(job Job, face core.Interface) reference) {
	references = append(references, func(c core.Core) reference {
		job, ok := c.Params.(Job)
		if !ok {
			return nil
		}
		return open(job, c.Interface)
	})
}

// referenceOf has no default: a core that no model knows, or that two claim, cannot be checked.
func referenceOf(c core.Core) (reference, error) {
	var found []reference
	for _, open := range references {
		if r := open(c); r != nil {
			found = append(found, r)
		}
	}
	switch len(found) {
	case 0:
		return nil, fmt.Errorf("%s has no reference model: add a file to verify that serves the job of its %T",
			c.Device, c.Params)
	case 1:
		return found[0], nil
	}
	return nil, fmt.Errorf("%s has %d reference models: give its %T one job", c.Device, len(found), c.Params)
}

// coreOf returns the core of a plan, which a program may also have put together by hand.
func coreOf(p *gen.Plan) (core.Core, error) {
	if p == nil {
		return core.Core{}, errors.New("the target has no plan: make it with TargetOf or Load")
	}
	if c, ok := core.Of(p); ok {
		return c, nil
	}
	resolved, err := gen.Resolve(p.Spec)
	if err != nil {
		return core.Core{}, err
	}
	return coreOf(resolved)
}
