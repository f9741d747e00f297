package model

import (
	"math/big"
	"slices"
)

// Count returns the state of an LFSR counter, top bit first, after so many steps. Its cells count from 1 at the
// bottom. It squares the map of one step, so the steps may be many.
func Count(taps []int, xnor bool, state Bits, steps *big.Int) Bits {
	step := func(state Bits) Bits {
		var feedback byte
		if xnor {
			feedback = 1
		}
		for _, cell := range taps {
			feedback ^= state[len(state)-cell]
		}
		return slices.Concat(state[1:], Bits{feedback})
	}
	for i := range steps.BitLen() {
		if i > 0 {
			step = twice(step, len(state))
		}
		if steps.Bit(i) == 1 {
			state = step(state)
		}
	}
	return state
}

// twice returns an affine map applied twice, as a table of what each bit adds.
func twice(once func(Bits) Bits, size int) func(Bits) Bits {
	offset, adds := once(once(make(Bits, size))), make([]Bits, size)
	for i := range adds {
		unit := make(Bits, size)
		unit[i] = 1
		adds[i] = once(once(unit)).Xor(offset)
	}
	return func(state Bits) Bits {
		sum := slices.Clone(offset)
		for i, bit := range state {
			if bit == 1 {
				sum.add(adds[i])
			}
		}
		return sum
	}
}
