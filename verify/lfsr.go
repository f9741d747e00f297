package verify

import (
	"fmt"
	"math/big"
	"slices"

	"hdlgen/internal/arith"
	"hdlgen/internal/stimulus"
	"hdlgen/verify/model"
)

// lfsrScript drives an lfsr, and follows its state.
type lfsrScript struct {
	*maker
	state model.Bits
}

func newLFSRScript(m *maker) *lfsrScript {
	m.script([]stimulus.Port{bit("in_valid"), bus("in_data", m.Spec.Width)}, []stimulus.Port{bus("out_state", m.Poly.Degree()), bit("out_nonzero")})
	s := &lfsrScript{maker: m}
	s.restart()
	return s
}

func (s *lfsrScript) restart() {
	s.reset()
	s.state = model.FromPoly(s.Init, s.Poly.Degree())
}

func (s *lfsrScript) after(data model.Bits) model.Bits {
	return model.LFSR(s.Poly, s.Spec.Form == "galois", s.state, data)
}

func (s *lfsrScript) clock(valid bool, data model.Bits) {
	s.step([]*big.Int{truth(valid), data.Int()}, s.state.Int(), truth(s.state.Weight() > 0))
	if valid {
		s.state = s.after(data)
	}
}

// steer sends random bits, and then those that leave the register in a given state.
func (s *lfsrScript) steer(target model.Bits) {
	r, w := len(target), s.Spec.Width
	data := slices.Concat(s.random(arith.CeilDiv(r, w)*w-r), zeros(r))
	tail, now := data[len(data)-r:], s.after(data[:len(data)-r])
	if s.Spec.Form == "galois" {
		copy(tail, s.after(data).Xor(target))
	} else {
		for i := range tail {
			tail[i] = model.LFSR(s.Poly, false, now, zeros(1))[r-1] ^ target[i]
			now = model.LFSR(s.Poly, false, now, tail[i:i+1])
		}
	}
	for beat := range slices.Chunk(data, w) {
		s.clock(true, beat)
	}
}

func testLFSR(m *maker) {
	s := newLFSRScript(m)
	r, w := m.Poly.Degree(), m.Spec.Width
	budget := min(m.clocks(r*w/2+r), 3000*m.effort)
	m.coverage = "sampled: seeded random input, and input that leads to the zero state"
	if r+w < 20 && (arith.CeilDiv(r, w)+1)<<(r+w) <= budget {
		for _, both := range everyPattern(r+w, r+w) {
			s.steer(both[:r])
			s.clock(true, both[r:])
		}
		m.coverage = fmt.Sprintf("exhaustive: all %d pairs of state and input", 1<<(r+w))
	}
	for i := range max(100, min(budget/2, 600*m.effort)) {
		s.clock(!m.chance(4), m.random(w))
		if i == 10 || i == 40 {
			s.steer(zeros(r))
			s.steer(m.scatter(r, 1, 0, r))
		} else if i%90 == 60 {
			s.restart()
		}
	}
	m.coverage += "; junk while valid is low, and resets"
}
