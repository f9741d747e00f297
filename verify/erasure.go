package verify

import (
	"fmt"
	"math/big"
	"slices"

	"hdlgen/gen/code"
	"hdlgen/internal/core"
	"hdlgen/verify/model"
)

type erasureCorrectingJob interface{ CorrectsErasures() code.Block }

func init() { serve(erasureReference) }

func erasureReference(job erasureCorrectingJob, face core.Interface) reference {
	b := job.CorrectsErasures()
	codec, d := model.NewCodec(b), b.Distance().Min
	r := decoding(b, face)
	r.gates += 2 * tableGates(b, (d-1)/2, face)
	r.inputs = erasures(b, codec, d)
	r.answer = func(in input) answer {
		message, ok := codec.DecodeErasures(in.word, in.erased, d)
		return answer{message, []*big.Int{truth(!ok)}, !ok}
	}
	return r
}

func erasures(b code.Block, codec *model.Codec, d int) func(*maker, int) []input {
	n := b.N
	return func(m *maker, count int) []input {
		word := func(errors, erased model.Bits) input {
			return input{word: codec.Encode(m.random(b.K)).Xor(errors), erased: slices.Clone(erased)}
		}
		sample := func(i int) input {
			erased := m.scatter(n, m.rng.IntN(d+1), 0, n)
			if i%16 == 0 {
				erased = m.scatter(n, m.rng.IntN(n+1), 0, n)
			}
			errors, known := zeros(n), where(erased, 0)
			wrong := max(0, (d-1-erased.Weight())/2+[]int{0, 0, 0, -1, 1}[i%5])
			for _, at := range m.rng.Perm(len(known))[:min(len(known), wrong)] {
				errors[known[at]] = 1
			}
			for _, at := range where(erased, 1) {
				errors[at] = m.random(1)[0]
			}
			return word(errors, erased)
		}
		total := new(big.Int)
		for e := range d {
			ways := new(big.Int).Binomial(int64(n), int64(e))
			total.Add(total, ways.Lsh(ways.Mul(ways, patternCount(n-e, (d-1-e)/2)), uint(e)))
		}
		if !fits(total, count) {
			count = min(count, 4*m.samples(count))
			m.coverage = fmt.Sprintf("sampled: %d seeded mixes of erasures and errors, "+
				"within the distance and beyond it", count)
			return fill(m, []input{word(zeros(n), zeros(n)), word(zeros(n), ones(n))}, count, sample)
		}
		var list []input
		for _, erased := range everyPattern(n, d-1) {
			eachPattern(zeros(n), where(erased, 0), (d-1-erased.Weight())/2, func(errors model.Bits) {
				eachPattern(errors, where(erased, 1), n, func(errors model.Bits) {
					list = append(list, word(errors, erased))
				})
			})
		}
		m.coverage = fmt.Sprintf("exhaustive: "+
			"all %d mixes of erasures, their values and errors within the distance, and samples beyond it", len(list))
		return fill(m, list, len(list)+m.samples(count)/2, sample)
	}
}
