package model

// field is GF(2^m) by logarithms, which it finds by shifting.
type field struct {
	order    int
	exp, log []uint16 // exp goes round twice, so that a sum of two logarithms needs no remainder
}

// newField builds GF(2^m) on the first polynomial under which x has the full order. That need not be the
// hardware's: all fields of one size are the same.
func newField(m int) field {
	for modulus := 1<<m + 1; ; modulus += 2 {
		if f := fieldOf(m, modulus); f.order == 1<<m-1 {
			return f
		}
	}
}

// fieldOf returns the powers of x under a modulus of degree m. They are a field if their order is 2^m - 1.
func fieldOf(m, modulus int) field {
	top := 1 << m
	f := field{log: make([]uint16, top)}
	for power := 1; f.order == 0 || power != 1; f.order++ {
		f.exp, f.log[power] = append(f.exp, uint16(power)), uint16(f.order)
		power <<= 1
		if power&top != 0 {
			power ^= modulus
		}
	}
	f.exp = append(f.exp, f.exp...)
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
