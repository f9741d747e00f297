package gf2

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func randomPoly(rng *rand.Rand, bits int) Poly {
	words := make([]uint64, bits/64+1)
	for i := range words {
		words[i] = rng.Uint64()
	}
	return trimmed(words).Low(bits)
}

func TestArithmeticLaws(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 500 {
		a, by := randomPoly(rng, rng.IntN(300)), rng.IntN(200)
		g := randomPoly(rng, rng.IntN(150)).Shift(2).Add(X(1, 0))
		q, r := a.DivMod(g)
		require.Less(t, r.Degree(), g.Degree())
		require.True(t, q.Mul(g).Add(r).Equal(a))
		require.Zero(t, a.Shift(by).Int().Cmp(new(big.Int).Lsh(a.Int(), uint(by))))
		require.Zero(t, a.Shift(-by).Int().Cmp(new(big.Int).Rsh(a.Int(), uint(by))))
		require.True(t, FromInt(a.Int()).Equal(a))
		require.True(t, a.Reverse(by).Reverse(by).Equal(a.Low(by)))
		require.True(t, Powers(0, by+1, g)[by].Equal(X(by).Mod(g)))
		require.True(t, PowerOfX(-by, g).Shift(by).Mod(g).Equal(X(0)))
	}
}

func TestFactorsAndPeriodOfEverySmallPolynomial(t *testing.T) {
	for v := uint64(3); v < 1<<11; v += 2 {
		p, product := FromUint(v), X(0)
		factors, _ := p.Factors(p.Degree())
		for _, f := range factors {
			product = product.Mul(f)
			for d := uint64(2); d*d <= 2*f.Uint(); d++ {
				require.False(t, d != f.Uint() && f.Mod(FromUint(d)).IsZero(),
					"%s divides the factor %s", FromUint(d), f)
			}
		}
		require.True(t, product.Equal(p), p)
		stepped, ok := p.PeriodWithin(1 << 11)
		require.True(t, ok)
		require.EqualValues(t, stepped, p.Period().Int64(), p)
	}
}

func TestPublishedPeriods(t *testing.T) {
	assert.EqualValues(t, 3014633, FromUint(0x10004820009).Period().Int64(), "GSM Fire code")
	assert.EqualValues(t, 1<<32-1, FromUint(0x104C11DB7).Period().Int64(), "CRC-32")
	assert.EqualValues(t, 1<<58-1, X(58, 39, 0).Period().Int64(), "64b/66b")
	assert.Nil(t, X(521, 32, 0).Period())
}

func TestShortestRatioAgreesWithSearch(t *testing.T) {
	g := FromUint(0x5B9)
	for v := uint64(1); v < 1<<10; v++ {
		best := g.Degree()
		for b := uint64(1); b < 1<<6; b++ {
			best = min(best, max(FromUint(b).Degree(), FromUint(b).Mul(FromUint(v)).Mod(g).Degree()))
		}
		require.Equal(t, best, FromUint(v).ShortestRatio(g), v)
	}
}

func TestFieldAgreesWithPolynomials(t *testing.T) {
	f, err := NewField(FromUint(0x11D))
	require.NoError(t, err)
	for a := range uint64(256) {
		for b := range uint64(256) {
			require.EqualValues(t, FromUint(a).Mul(FromUint(b)).Mod(f.Modulus()).Uint(), f.Mul(uint16(a), uint16(b)))
		}
		require.Zero(t, f.Eval(f.Minimal(int(a)), int(a)))
	}
	assert.Equal(t, "x^2+x+1", f.Minimal(85).String())
	_, err = NewField(FromUint(0x11B))
	assert.ErrorContains(t, err, "not primitive")
}

func TestMatrices(t *testing.T) {
	rng, inverted := rand.New(rand.NewPCG(2, 2)), 0
	for range 100 {
		width := 1 + rng.IntN(80)
		m := Matrix{make([]Poly, width+rng.IntN(3)), width}
		for i := range m.Rows {
			m.Rows[i] = randomPoly(rng, width)
		}
		v := randomPoly(rng, width)
		require.True(t, Matrix{[]Poly{v}, width}.Mul(m.Transpose()).Rows[0].Equal(m.Apply(v)))
		if l, ok := m.LeftInverse(); ok {
			inverted++
			require.True(t, l.Apply(m.Apply(v)).Equal(v))
		}
	}
	assert.Greater(t, inverted, 30)
	_, ok := FromColumns(3, []Poly{X(0), X(1), X(0, 1)}).LeftInverse()
	assert.False(t, ok)
}
