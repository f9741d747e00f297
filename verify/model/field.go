package model

// field is GF(2^m) by logarithms, which it finds by shifting.
type field struct {
	order    int
	exp, log []uint16 // exp goes round twice, so that a sum of two logarithms needs no remainder
}

// newField builds GF(2^m) on the first polynomial under which x has the full order. That need not be the
// hardware's: all fields of one size are the same.
func newField(m int) field {
	top := 1 << m
	f := field{order: top - 1, exp: make([]uint16, 2*top), log: make([]uint16, top)}
	for modulus, e := top+1, 0; e < f.order; modulus += 2 {
		e = 0
		for power := 1; e == 0 || power != 1; e++ {
			f.exp[e], f.exp[e+f.order], f.log[power] = uint16(power), uint16(power), uint16(e)
			power <<= 1
			if power&top != 0 {
				power ^= modulus
			}
		}
	}
	return f
}

func (f field) mul(a, b uint16) uint16 {
	if a == 0 || b == 0 {
		return 0
	}
	return f.exp[int(f.log[a])+int(f.log[b])]
}

// alpha returns a power of the primitive element.
func (f field) alpha(e int) uint16 { return f.exp[(e%f.order+f.order)%f.order] }

func (f field) inverse(a uint16) uint16 { return f.alpha(-int(f.log[a])) }
