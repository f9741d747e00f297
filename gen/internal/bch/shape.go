package bch

import (
	"fmt"

	"hdlgen/internal/arith"
	"hdlgen/internal/prose"
)

// shape is how far the solver is folded. It makes t iterations over 2t coefficients.
type shape struct {
	units      int // coefficients that are worked on at once
	digit      int // bits of a multiplier that are taken in a clock
	iterations int // made by each of a chain of solvers; 0 if each iteration is one pipeline stage
}

func (s shape) groups(t int) int { return arith.CeilDiv(2*t, s.units) }
func (s shape) digits(m int) int { return arith.CeilDiv(m, s.digit) }

// clocks returns how long a solver is busy with so many iterations, loading included.
func (s shape) clocks(m, t, iterations int) int { return 1 + iterations*(1+s.groups(t)*s.digits(m)) }

// chooseShape returns the cheapest shape that is free again within a block's clocks.
func chooseShape(m, t, clocks int) shape {
	best := shape{2 * t, m, 0}
	for units := 1; units < 4*t; units *= 2 {
		for digit := 1; digit <= m; digit++ {
			s := shape{min(units, 2*t), digit, t}
			for s.iterations > 0 && s.clocks(m, t, s.iterations) > clocks {
				s.iterations--
			}
			if s.iterations > 0 && s.cost(m, t) < best.cost(m, t) {
				best = s
			}
		}
	}
	return best
}

const perStage = " to an iteration per pipeline stage"

func (s shape) String() string {
	const algorithm = "the simplified inversionless Berlekamp-Massey algorithm, "
	if s.iterations == 0 {
		return algorithm + "unrolled" + perStage
	}
	return fmt.Sprintf("%sfolded onto %s. A unit takes %s of a multiplier per clock, and a solver makes %s", algorithm,
		prose.Count(s.units, "multiply-add unit"), prose.Count(s.digit, "bit"), prose.Count(s.iterations, "iteration"))
}
