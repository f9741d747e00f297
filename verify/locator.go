package verify

import (
	"fmt"
	"math/big"
	"slices"

	"hdlgen/gen/code"
	"hdlgen/internal/core"
	"hdlgen/verify/internal/claims"
	"hdlgen/verify/model"
)

type locatingJob interface {
	LocatesBursts() (b code.Block, derived bool)
	OnePass() bool
}

func init() { serve(locatorReference) }

// locator is the model of a burst locator.
type locator struct {
	code             code.Block
	codec            *model.Codec
	derived, onePass bool
}

func locatorReference(job locatingJob, _ core.Interface) reference {
	b, derived := job.LocatesBursts()
	l := locator{b, model.NewCodec(b), derived, job.OnePass()}
	r := blockReference{
		inBits: b.N, gates: b.Checks(), usualSetting: true,
		inputs: func(m *maker, _ allowance) []input { return l.inputs(m, m.clocks(b.Checks())) },
		answer: l.answer,
	}
	return locatingReference{r, l}
}

// locatingReference is a blockReference whose latency depends on the word.
type locatingReference struct {
	blockReference
	locator locator
}

func (r locatingReference) claim(s *claims.Set) {
	s.Locates(binaryCode(r.locator.code, r.locator.codec), func(word model.Bits, search bool) claims.Answer {
		return claims.Answer{Status: r.answer(input{word: word, setting: search}).status}
	})
}

func (l locator) answer(in input) answer {
	wrong := !l.codec.Clean(in.word)
	var found []model.Burst
	if in.setting && wrong {
		found = l.reported(l.codec.SolidBursts(in.word))
	}
	a := answer{status: []*big.Int{truth(wrong), truth(len(found) > 0)}}
	switch {
	case !in.setting:
		a.latency = 1
	case !wrong:
		a.latency = 2
	}
	for _, burst := range append(found, model.Burst{}, model.Burst{})[:2] {
		a.status = append(a.status, number(burst.Start), number(burst.Length))
	}
	return a
}

// reported returns the answers that an architecture gives: the first two, or the first and its complement.
func (l locator) reported(all []model.Burst) []model.Burst {
	n := l.code.N
	if !l.derived || len(all) == 0 {
		return all
	}
	complement := model.Burst{Start: (all[0].Start+all[0].Length-1)%n + 1, Length: n - all[0].Length}
	return slices.DeleteFunc(slices.Clone(all), func(b model.Burst) bool { return b != all[0] && b != complement })
}

// inputs spends a budget of clocks, which a search that runs to the end takes n² of.
func (l locator) inputs(m *maker, budget int) []input {
	n, k := l.code.N, l.code.K
	encode := m.lawful(l.code, l.codec)
	word := func(errors model.Bits, locate bool) input {
		return input{word: encode(m.random(k)).Xor(errors), setting: locate}
	}
	var list []input
	for range 4 { // several of each, so that some come at line rate, where their latency is checked
		list = append(list, word(zeros(n), true), word(m.scatter(n, m.rng.IntN(3), 0, n), false))
	}
	g := l.code.Generator
	singles, _ := direct(m, max(8, budget/n), scattered(m, "", g.Degree(), func(bit int) input {
		return word(model.FromPoly(g.Shift(bit-g.Degree()), n), false) // leaves one bit in the register
	}))
	list = append(list, singles...)
	other := func(i int) input {
		if i == 0 {
			return word(ones(n), true)
		}
		return word(m.scatter(n, 2+i%4, 0, n), i%8 != 7)
	}
	worst := n * (n + 2)
	if l.onePass {
		worst = 2 * n
	}
	if n*(n-1)*worst <= 2*budget {
		for start := range n {
			for length := 1; length < n; length++ {
				list = append(list, word(solid(n, start, length), true))
			}
		}
		m.coverage = fmt.Sprintf("exhaustive: all %d solid bursts, and samples of other errors", n*(n-1))
		first := len(list)
		return fill(m, list, first+spare, func(i int) input { return other(i - first) })
	}
	// A search stops early only if the answers that it needs start early.
	stopsEarly := l.derived || l.code.HasAllOnes()
	if worst > 8*budget {
		m.thin = true
		for i := 0; i < 8 && stopsEarly; i++ {
			list = append(list, word(solid(n, i/3, 1+m.rng.IntN(min(n-1, 4))), true))
		}
		m.coverage = fmt.Sprintf("sampled: %d words, and none whose search goes beyond the first positions, "+
			"as that takes up to %d clocks", max(13, len(list)), worst)
		return fill(m, list, 13, func(int) input { return word(m.scatter(n, 2, 0, n), false) })
	}
	directed, about := direct(m, max(3, 3*budget/worst),
		listed("corners", word(solid(n, n-2, 2), true), other(1), word(solid(n, n-1, 2), true),
			word(solid(n, 0, n-1), true), other(0)),
		scattered(m, "lengths", n-1, func(i int) input { return word(solid(n, m.rng.IntN(n), i+1), true) }),
		scattered(m, "starts", n, func(i int) input { return word(solid(n, i, 1+m.rng.IntN(n-1)), true) }))
	list = append(list, directed...)
	list = fill(m, list, max(13, len(list)+min(spare, budget/worst/4)), other)
	m.coverage = fmt.Sprintf("sampled: %d words with solid bursts (%s) and with other errors", len(list), about)
	return list
}
