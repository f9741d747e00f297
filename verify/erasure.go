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

type erasureCorrectingJob interface{ CorrectsErasures() code.Block }

func init() { serve(erasureReference) }

func erasureReference(job erasureCorrectingJob, face core.Interface) reference {
	b := job.CorrectsErasures()
	codec := model.NewCodec(b)
	d := codec.Distance()
	r := decoding(b, face)
	r.gates += 2 * tableGates(b, (d-1)/2, face)
	r.inputs = erasures(b, codec, d)
	r.answer = func(in input) answer {
		message, ok := codec.DecodeErasures(in.word, in.erased, d)
		return answer{data: message, failed: !ok}
	}
	r.claims = func(s *claims.Set) {
		unerased := func(in input) answer { return r.answer(input{word: in.word, erased: zeros(b.N)}) }
		s.CorrectsErasures(codec.Encode, forClaims(unerased), d)
	}
	return r
}

func erasures(b code.Block, codec *model.Codec, d int) func(*maker, allowance) []input {
	return func(m *maker, a allowance) []input {
		w := erasedWords{m, b, codec, m.lawful(b, codec), d}
		if fits(w.mixes(), a.usual) {
			return w.exhaustive(a)
		}
		return w.sampled(a)
	}
}

// erasedWords makes the received words of a decoder of erasures and errors.
type erasedWords struct {
	*maker
	code   code.Block
	codec  *model.Codec
	encode func(model.Bits) model.Bits
	d      int
}

func (w erasedWords) word(errors, erased model.Bits) input {
	return w.wordOf(w.random(w.code.K), errors, erased)
}

func (w erasedWords) wordOf(message, errors, erased model.Bits) input {
	in := input{word: w.encode(message).Xor(errors), erased: slices.Clone(erased)}
	cost := erased.Weight()
	for _, index := range where(erased, 0) {
		cost += 2 * int(errors[index])
	}
	if cost < w.d {
		in.sent = message
	}
	return in
}

// mix returns a word with erasures of random values, and with as many errors as the distance allows, and more.
func (w erasedWords) mix(erased model.Bits, more int) input {
	errors, known := zeros(w.code.N), where(erased, 0)
	wrong := max(0, (w.d-1-erased.Weight())/2+more)
	for _, i := range w.rng.Perm(len(known))[:min(len(known), wrong)] {
		errors[known[i]] = 1
	}
	for _, index := range where(erased, 1) {
		errors[index] = w.random(1)[0]
	}
	return w.word(errors, erased)
}

func (w erasedWords) sample(i int) input {
	n := w.code.N
	return w.mix(w.scatter(n, w.rng.IntN(w.d+1), 0, n), []int{0, 0, 0, -1, 1}[i%5])
}

// mixes returns how many ways there are to stay within the distance.
func (w erasedWords) mixes() *big.Int {
	total, n := new(big.Int), w.code.N
	for e := range w.d {
		ways := new(big.Int).Binomial(int64(n), int64(e))
		total.Add(total, ways.Lsh(ways.Mul(ways, patternCount(n-e, (w.d-1-e)/2)), uint(e)))
	}
	return total
}

// edges returns the words that take the count of erasures through all its values, and that fail by just one.
func (w erasedWords) edges(a allowance) []batch[input] {
	const mostDecoys = 400
	const repeats = 4 // of the close decoys, so that some of these few meet a stall in each stage
	n, checks := w.code.N, w.code.Checks()
	return []batch[input]{
		scattered(w.maker, "counts of erasures", 2*(n+1), func(i int) input {
			if i%2 == 0 { // side by side, they fill the adders
				return w.word(zeros(n), solid(n, w.rng.IntN(n), i/2))
			}
			return w.mix(w.scatter(n, i/2, 0, n), 0)
		}),
		scattered(w.maker, "words that one erasure spoils", n, func(i int) input {
			return w.word(zeros(n), slices.Insert(w.scatter(n-1, w.d-1, 0, n-1), i, 1))
		}),
		scattered(w.maker, "decoys", min(mostDecoys, 2*n*checks), func(i int) input {
			if 2*n*checks > mostDecoys {
				i = w.rng.IntN(2 * n * checks)
			}
			return w.decoy(at(n, i/2%n, n-1-i/2/n), byte(i%2))
		}),
		scattered(w.maker, "close decoys", min(mostDecoys, 2*n*repeats), func(i int) input {
			return w.decoy(at(n, w.rng.IntN(n)), byte(i%2))
		}),
		w.syndromes(a.most / 2),
	}
}

// syndromes has each syndrome with no erasure and with one, if there is room for them all. With more erasures, the
// failure check would hide a pattern that the search should not have accepted.
func (w erasedWords) syndromes(room int) batch[input] {
	errors := everySyndrome(w.code, room/2)
	return scattered(w.maker, "syndromes with one erasure or none", 2*len(errors), func(i int) input {
		return w.word(errors[i/2], w.scatter(w.code.N, i%2, 0, w.code.N))
	})
}

// decoy returns a word that, if its erasures are all filled with one value, differs from a wrong codeword by
// just near. Filled with the other value, it is a bit from the right one, or is the right one if the distance leaves
// no room for that bit's erasure.
func (w erasedWords) decoy(near model.Bits, fill byte) input {
	const tries = 300
	n, offset := w.code.N, w.codec.Encode(zeros(w.code.K))
	wrong := where(w.lightestOver(near, offset).Xor(near), 1)
	for range tries {
		message := w.random(w.code.K)
		plain := w.codec.Encode(message).Xor(offset)
		right := where(plain, fill)
		if len(right) > 0 && !slices.ContainsFunc(wrong, func(i int) bool { return plain[i] == fill }) {
			erased := at(n, wrong...)
			if len(wrong) < w.d-1 {
				erased[right[w.rng.IntN(len(right))]] = 1
			}
			return w.wordOf(message, zeros(n), erased)
		}
	}
	return w.sample(0)
}

// lightestOver looks for an unmasked codeword of the least weight that has some ones. It is zero if none is found.
func (w erasedWords) lightestOver(some, offset model.Bits) model.Bits {
	const tries = 40
	t, free := (w.d-1)/2, where(some, 0)
	for range tries {
		start := slices.Clone(some)
		for _, i := range w.rng.Perm(len(free))[:max(0, w.d-t-some.Weight())] {
			start[free[i]] = 1
		}
		if message, _, ok := w.codec.Decode(offset.Xor(start), t); ok {
			return w.codec.Encode(message).Xor(offset)
		}
	}
	return zeros(w.code.N)
}

func (w erasedWords) sampled(a allowance) []input {
	list, about := direct(w.maker, a.most, w.edges(a)...)
	list = fill(w.maker, list, max(min(a.most, 2*len(list)), min(a.usual, 4*w.samples(a.usual))), w.sample)
	w.coverage = fmt.Sprintf("sampled: %d mixes of erasures and errors, within the distance and beyond it (%s)",
		len(list), about)
	return list
}

func (w erasedWords) exhaustive(a allowance) (list []input) {
	n := w.code.N
	for _, erased := range everyPattern(n, w.d-1) {
		eachPattern(zeros(n), where(erased, 0), (w.d-1-erased.Weight())/2, func(errors model.Bits) {
			eachPattern(errors, where(erased, 1), n, func(errors model.Bits) {
				list = append(list, w.word(errors, erased))
			})
		})
	}
	directed, about := direct(w.maker, a.most-len(list), w.edges(a)...)
	w.coverage = fmt.Sprintf("exhaustive: all %d mixes of erasures, their values and errors within the distance; "+
		"%s, and samples beyond it", len(list), about)
	list = append(list, directed...)
	return fill(w.maker, list, len(list)+w.samples(a.usual)/2, w.sample)
}
