package verify

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"hdlgen/gen"
	"hdlgen/verify/model"
)

func plan(t *testing.T, command string) *gen.Plan {
	t.Helper()
	spec, err := gen.ParseArgs(strings.Fields(command))
	require.NoError(t, err)
	p, err := gen.Resolve(spec)
	require.NoError(t, err)
	return p
}

func emptyMaker() *maker { return &maker{rng: rand.New(rand.NewPCG(1, 1)), effort: 1} }

func TestEachLawCanBeBroken(t *testing.T) {
	b := *plan(t, "encoder --bch 15,7 --extended --parity-xor 0x31").Block
	message := solid(b.K, 2, 3)
	word := model.NewCodec(b).Encode(message)
	for want, spoil := range map[string]func(m *maker){
		"":                        func(m *maker) { m.requireCodeword(b, message, word) },
		"divides by g(x)":         func(m *maker) { m.requireCodeword(b, message, word.Xor(at(b.N, 9, 10))) },
		"begins with its message": func(m *maker) { m.requireCodeword(b, zeros(b.K), word) },
		"extended word is even":   func(m *maker) { m.requireCodeword(b, message, word.Xor(at(b.N, b.N-1))) },
		"message that was sent":   func(m *maker) { m.requireSent(input{sent: message}, answer{failed: true}) },
	} {
		m := emptyMaker()
		spoil(m)
		if want == "" {
			assert.NoError(t, m.broken)
		} else {
			assert.ErrorContains(t, m.broken, want)
		}
	}
}

func TestACodeThatIsNotTheCommandsIsRefused(t *testing.T) {
	p := plan(t, "encoder --bch 15,7 --extended --parity-xor 0x31")
	require.NoError(t, checkGiven(p))
	p.Block.Mask = p.Block.Mask.Shift(-1)
	assert.ErrorContains(t, checkGiven(p), "not the one that the command names")
}

// TestTheProbeFindsWhatItSays checks its words by sums of their own: the first discrepancy is S1, and the
// second S3 + S1^3.
func TestTheProbeFindsWhatItSays(t *testing.T) {
	const lanes = 8
	b, m := *plan(t, "decoder -k 4096 -t 8").Block, emptyMaker()
	f := b.BCH().Field
	plain := func(_ int, value uint16) uint16 { return value }
	p := newProbe(errorWords{maker: m, code: b, t: 8, deck: newDeck(m, b.N, lanes)}, plain)
	syndrome := func(errors model.Bits, j int) uint16 {
		return f.Mul(f.Eval(polyOf(errors), j), f.Exp(j*(1-b.N)))
	}
	zero, single := p.discrepancies()
	assert.True(t, slices.ContainsFunc(zero, func(e model.Bits) bool {
		return e.Weight() == 8 && syndrome(e, 1) == 0 && syndrome(e, 3) == 0
	}), "no word has two zero discrepancies in a row")
	for bit := range f.Bits() {
		assert.True(t, slices.ContainsFunc(single, func(e model.Bits) bool { return syndrome(e, 1) == 1<<bit }), bit)
	}
	indices := p.deck.deal(8)
	locator := p.solve(indices, make([]uint16, 8))
	for _, index := range indices {
		var value uint16
		for i, c := range locator {
			value ^= f.Mul(c, f.Exp(i*(index)))
		}
		assert.Zero(t, value)
	}
	assert.NotZero(t, locator[8])
}

func TestBatchesShareTheRoomAndSayWhatIsLeftOut(t *testing.T) {
	m := emptyMaker()
	same := func(i int) int { return i }
	list, about := direct(m, 100, scattered(m, "small", 7, same))
	assert.ElementsMatch(t, []int{0, 1, 2, 3, 4, 5, 6}, list)
	assert.Equal(t, "7 small", about)
	assert.False(t, m.thin)
	_, about = direct(m, 12, listed("few", 1, 2), scattered(m, "many", 50, same), scattered(m, "more", 90, same))
	assert.Equal(t, "2 few, 5 of 50 many, 5 of 90 more", about)
	assert.True(t, m.thin)
}
