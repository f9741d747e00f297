package verify

import (
	"fmt"
	"math/big"
	"slices"

	"hdlgen/gen/gf2"
	"hdlgen/internal/core"
	"hdlgen/verify/internal/claims"
	"hdlgen/verify/model"
)

type (
	memoryEncodingJob interface {
		EncodesForMemory() (k int, masks []gf2.Poly, inverse gf2.Poly)
	}
	memoryCorrectingJob interface {
		CorrectsMemory() (k int, masks []gf2.Poly, inverse gf2.Poly)
	}
)

func init() {
	serve(memoryEncoderReference)
	serve(memoryDecoderReference)
}

func memoryEncoderReference(job memoryEncodingJob, _ core.Interface) reference {
	k, masks, inverse := job.EncodesForMemory()
	codec := model.NewMemory(k, masks, inverse)
	return blockReference{
		inBits: k, outBits: k + len(masks), gates: k, areNumbers: true,
		inputs: messages(k),
		answer: func(in input) answer { return answer{data: codec.Encode(in.word)} },
		claims: func(s *claims.Set) { s.EncodesWords(codec.Encode) },
		law: func(m *maker, in input, a answer) {
			word := polyOf(a.data).Add(inverse.Shift(k))
			m.require(word.Low(k).Int().Cmp(in.word.Int()) == 0, "a word has its data in the low bits")
			for i, mask := range masks {
				m.require(word.Has(k+i) == (word.And(mask).Weight()%2 == 1), "a check bit is the parity under its mask")
			}
		},
	}
}

func memoryDecoderReference(job memoryCorrectingJob, _ core.Interface) reference {
	k, masks, inverse := job.CorrectsMemory()
	codec, n := model.NewMemory(k, masks, inverse), k+len(masks)
	return blockReference{
		inBits: n, outBits: k, gates: 2 * n, areNumbers: true,
		inputs: func(m *maker, a allowance) []input {
			list := m.onCodewords(codec.Encode, k, memoryErrors{m, n, k}.patterns(codec, a), upTo(1))
			return append(list, input{word: zeros(n)}, input{word: ones(n)})
		},
		answer: func(in input) answer {
			data, errors, ok := codec.Decode(in.word)
			return answer{data: data, status: []*big.Int{codec.Syndrome(in.word).Int(), number(errors)}, failed: !ok}
		},
		claims: func(s *claims.Set) { s.CorrectsMemory(codec.Syndrome) },
	}
}

// memoryErrors makes the errors of a decoder of words of n bits, with k of data.
type memoryErrors struct {
	*maker
	n, k int
}

func (w memoryErrors) patterns(codec model.Memory, a allowance) []model.Bits {
	const mostPaired, mostChecks = 256, 13 // for which every double error is sent, and every syndrome
	n, r := w.n, w.n-w.k
	var errors []model.Bits
	if w.k <= mostPaired {
		errors = everyPattern(n, 2)
		w.coverage = fmt.Sprintf("exhaustive: all %d single and %d double errors, and ", n, n*(n-1)/2)
	} else {
		errors = fill(w.maker, everyPattern(n, 1), n+w.samples(a.usual), func(int) model.Bits { return w.some(2) })
		w.coverage = fmt.Sprintf("sampled: all %d single errors, %d double ones, and ", n, len(errors)-n-1)
	}
	clean := codec.Encode(zeros(w.k))
	for _, e := range errors {
		_, _, ok := codec.Decode(clean.Xor(e))
		w.require(ok == (e.Weight() < 2), "a double error is detected")
	}
	if r <= mostChecks {
		for _, syndrome := range everyPattern(r, r) {
			errors = append(errors, slices.Concat(syndrome, zeros(w.k)))
		}
		w.coverage += fmt.Sprintf("all %d syndromes", 1<<r)
	} else {
		// Two errors give the syndromes that are one bit from a column. Three give those that are two bits off.
		triples, about := direct(w.maker, a.most, scattered(w.maker, "triple errors", r*n, func(i int) model.Bits {
			return at(n, i/r, i%r, w.rng.IntN(r))
		}))
		errors = append(errors, triples...)
		w.coverage += about
	}
	w.coverage += ", on seeded random data"
	return fill(w.maker, errors, len(errors)+spare, func(i int) model.Bits { return w.some(3 + i%2) })
}

func (w memoryErrors) some(count int) model.Bits { return w.scatter(w.n, count, 0, w.n) }
