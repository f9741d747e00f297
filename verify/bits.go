package verify

import (
	"math/big"
	"slices"

	"hdlgen/gen/gf2"
	"hdlgen/internal/arith"
	"hdlgen/internal/core"
	"hdlgen/verify/model"
)

func (m *maker) random(n int) model.Bits {
	b := make(model.Bits, n)
	for i := range b {
		b[i] = byte(m.rng.Uint32() & 1)
	}
	return b
}

// scatter returns n bits with count ones, all from index from up to index to.
func (m *maker) scatter(n, count, from, to int) model.Bits {
	b := make(model.Bits, n)
	for count = min(count, to-from); count > 0; {
		if at := from + m.rng.IntN(to-from); b[at] == 0 {
			b[at], count = 1, count-1
		}
	}
	return b
}

// solid returns n bits with count ones from index from on, wrapping around.
func solid(n, from, count int) model.Bits {
	b := make(model.Bits, n)
	for i := range count {
		b[(from+i)%n] = 1
	}
	return b
}

func (m *maker) chance(oneIn int) bool { return m.rng.IntN(oneIn) == 0 }

func number(v int) *big.Int { return big.NewInt(int64(v)) }

func truth(v bool) *big.Int {
	if v {
		return number(1)
	}
	return number(0)
}

// pad fills up the last beat of b.
func pad(b model.Bits, width int, fill func(n int) model.Bits) model.Bits {
	return slices.Concat(b, fill(arith.CeilDiv(len(b), width)*width-len(b)))
}

func zeros(n int) model.Bits { return make(model.Bits, n) }

func ones(n int) model.Bits { return solid(n, 0, n) }

func polyOf(bits model.Bits) gf2.Poly { return gf2.FromInt(bits.Int()) }

func bitsOf(v *big.Int, size int) model.Bits { return model.FromPoly(gf2.FromInt(v), size) }

// byteMarks returns the Keep of whole beats, of which the first count bytes are data.
func byteMarks(f core.Framing, beats, count int) model.Bits {
	lanes := f.Width() / 8
	return core.LanesOnPort(f, solid(beats*lanes, 0, count), lanes)
}
