package info

import (
	"fmt"
	"slices"
	"strings"

	"hdlgen/gen/gf2"
)

// Matrices are rows of binary digits. In G and H the first column is the first bit sent. A and B are
// those of S(t+1) = A·S(t) + B·u(t), for the cells s1 to sr of the Fibonacci form.
type Matrices struct {
	G []string `json:"G"`
	H []string `json:"H"`
	A []string `json:"A"`
	B []string `json:"B"`
}

func newMatrices(g gf2.Poly, b *Code) (*Matrices, error) {
	const mostEntries = 1 << 25
	m, r := &Matrices{}, g.Degree()
	for i := 1; i < r; i++ {
		m.A, m.B = append(m.A, gf2.X(r-1-i).Binary(r)), append(m.B, "0")
	}
	m.A, m.B = append(m.A, g.Reverse(r).Binary(r)), append(m.B, "1")
	if b == nil {
		return m, nil
	}
	checks := b.N - b.K
	if b.N*checks > mostEntries {
		return nil, fmt.Errorf("the matrix H would have %d entries, above the limit of %d: "+
			"drop --matrices, or shorten the code", b.N*checks, mostEntries)
	}
	h := b.code.ParityCheck()
	for _, row := range slices.Backward(h.Rows) {
		m.H = append(m.H, row.Binary(b.N))
	}
	if b.N*b.K <= mostEntries {
		for i, column := range slices.Backward(h.Transpose().Rows[checks:]) {
			m.G = append(m.G, column.Add(gf2.X(checks+i)).Binary(b.N))
		}
	}
	return m, nil
}

func (m *Matrices) text() string {
	return m.ofCode() + titled("A (Fibonacci LFSR: S(t+1) = A*S(t) + B*u(t), s1 first)", m.A) + titled("B", m.B)
}

func (m *Matrices) ofCode() string {
	return titled("G (generator matrix)", m.G) + titled("H (parity-check matrix)", m.H)
}

func titled(title string, rows []string) string {
	if rows == nil {
		rows = []string{notComputed + ": it needs a length that -n or -k keeps small"}
	}
	return fmt.Sprintf("\n%s\n  %s\n", title, strings.Join(rows, "\n  "))
}
