package core

import "slices"

// OnPort takes whole beats from the order in which their bits are sent to that of a port, top bit first, or the other
// way round.
func OnPort[Run ~[]Bit, Bit comparable](f Framing, bits Run) (moved Run) {
	size := 8
	if f.Width()%8 != 0 {
		size = f.Width()
	}
	for beat := range slices.Chunk(bits, f.Width()) {
		lanes := slices.Collect(slices.Chunk(beat, size))
		if f.Order.LowLaneFirst {
			slices.Reverse(lanes)
		}
		for _, lane := range lanes {
			moved = append(moved, lane...)
			if f.Order.LowBitFirst {
				slices.Reverse(moved[len(moved)-len(lane):])
			}
		}
	}
	return moved
}

// MarksOnPort is OnPort for a mark of each symbol.
func MarksOnPort[Run ~[]Bit, Bit comparable](f Framing, marks Run) Run {
	if f.SymbolBits == 1 {
		return OnPort(f, marks)
	}
	return LanesOnPort(f, marks, f.Lanes)
}

// LanesOnPort is OnPort for a mark of each lane, where a beat has so many.
func LanesOnPort[Run ~[]Bit, Bit comparable](f Framing, marks Run, lanes int) Run {
	moved := slices.Clone(marks)
	if f.Order.LowLaneFirst {
		for beat := range slices.Chunk(moved, lanes) {
			slices.Reverse(beat)
		}
	}
	return moved
}
