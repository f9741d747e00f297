package stimulus

import (
	"fmt"
	"math/big"
	"slices"

	"hdlgen/internal/core"
)

// Check says what a testbench lacks, if it leaves a port of the interface alone, or has a row with
// fewer or more values than ports.
func (b *Bench) Check() error {
	connected := slices.Concat(b.Inputs, b.Outputs, b.Interface.All(core.Neither, core.Clock, core.Reset))
	for _, p := range b.Interface.Ports {
		if !slices.Contains(connected, p) {
			return fmt.Errorf("the reference model has no use for the port %s", p.Name)
		}
	}
	if s := b.Stream; s != nil {
		outputs := len(s.Valued())
		for _, c := range s.Cases {
			if err := fits(c.In, c.Out, len(s.In), outputs); err != nil {
				return err
			}
		}
	}
	if s := b.Script; s != nil {
		for _, step := range s.Steps {
			if err := fits(step.In, step.Out, len(s.In), len(s.Out)); err != nil {
				return err
			}
		}
	}
	return nil
}

func fits(in, out []*big.Int, inputs, outputs int) error {
	if len(in) != inputs || len(out) != outputs {
		return fmt.Errorf("the reference model gives values for %d inputs and %d outputs, and there are %d and %d",
			len(in), len(out), inputs, outputs)
	}
	return nil
}
