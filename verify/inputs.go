package verify

import (
	"fmt"
	"math/big"
	"slices"

	"hdlgen/gen/code"
	"hdlgen/gen/gf2"
	"hdlgen/internal/arith"
	"hdlgen/verify/model"
)

// The functions here choose the blocks that a device is tested on: all that matter if they are no more
// than count, else the corners and then samples.

const (
	// samples is how many blocks suffice where they cannot be exhaustive.
	samples = 600
	// spare is how many blocks beyond an exhaustive set are sent at least.
	spare = 48
)

func (m *maker) samples(count int) int { return min(count, samples*m.effort) }

func patternCount(n, most int) *big.Int {
	total := new(big.Int)
	for w := 0; w <= min(n, most); w++ {
		total.Add(total, new(big.Int).Binomial(int64(n), int64(w)))
	}
	return total
}

func fits(total *big.Int, count int) bool { return total.Cmp(number(count)) <= 0 }

// eachPattern visits every way to set at most most of the listed bits of b. visit must not keep b.
func eachPattern(b model.Bits, places []int, most int, visit func(model.Bits)) {
	visit(b)
	for i := 0; i < len(places) && most > 0; i++ {
		b[places[i]] = 1
		eachPattern(b, places[i+1:], most-1, visit)
		b[places[i]] = 0
	}
}

// where returns the indices at which b has a value.
func where(b model.Bits, value byte) (places []int) {
	for i, bit := range b {
		if bit == value {
			places = append(places, i)
		}
	}
	return places
}

func everyPattern(n, most int) (all []model.Bits) {
	eachPattern(zeros(n), where(zeros(n), 0), most, func(b model.Bits) { all = append(all, slices.Clone(b)) })
	return all
}

// fill adds samples to a list until it has count, drops any beyond, and shuffles it.
func fill[T any](m *maker, list []T, count int, sample func(i int) T) []T {
	for len(list) < count {
		list = append(list, sample(len(list)))
	}
	list = list[:count]
	m.rng.Shuffle(len(list), func(i, j int) { list[i], list[j] = list[j], list[i] })
	return list
}

func (m *maker) asInputs(words []model.Bits) []input {
	list := make([]input, len(words))
	for i, word := range words {
		list[i] = input{word: word, pin: m.chance(2)}
	}
	return list
}

// onCodewords adds each error pattern to a random codeword.
func (m *maker) onCodewords(encode func(model.Bits) model.Bits, k int, errors []model.Bits) []input {
	words := make([]model.Bits, len(errors))
	for i, e := range errors {
		words[i] = encode(m.random(k)).Xor(e)
	}
	return m.asInputs(words)
}

func messages(k int) func(*maker, int) []input {
	return func(m *maker, count int) []input {
		list := []model.Bits{zeros(k), ones(k), solid(k, 0, 1), solid(k, k-1, 1)}
		if count = min(count, 4096*m.effort); k < 31 && 1<<k <= count {
			list, count = everyPattern(k, k), max(1<<k, min(count, spare))
			m.coverage = fmt.Sprintf("exhaustive: all %d messages", 1<<k)
		} else {
			count = max(m.samples(count)/3, 12)
			m.coverage = fmt.Sprintf("sampled: corners and seeded random messages, %d in all", count)
		}
		return m.asInputs(fill(m, list, count, func(int) model.Bits { return m.random(k) }))
	}
}

func majorityWords(codec model.Majority, n, k int) func(*maker, int) []input {
	return func(m *maker, count int) []input {
		if n < 31 && 1<<n <= count {
			m.coverage = fmt.Sprintf("exhaustive: all %d received words", 1<<n)
			return m.asInputs(fill(m, everyPattern(n, n), 1<<n, nil))
		}
		count = max(m.samples(count), n+1+spare)
		m.coverage = fmt.Sprintf("sampled: every single error and seeded heavier patterns, %d words in all", count)
		return m.onCodewords(codec.Encode, k, fill(m, everyPattern(n, 1), count, func(i int) model.Bits { return m.scatter(n, 2+i%3, 0, n) }))
	}
}

// outside returns a pattern that has the syndrome of one error just before the start of a shortened word.
func (m *maker) outside(b code.Block, reach int) model.Bits {
	rest := gf2.PowerOfX(b.Length()+m.rng.IntN(reach), b.Generator)
	return slices.Concat(model.FromPoly(rest, b.Length()), zeros(b.N-b.Length()))
}

// vanishing returns t errors that make an early discrepancy of a BCH decoder zero, as random ones seldom
// do: S1 = 0 for syndrome 1, and S3 = S1³ for syndrome 3. Where it finds none, the errors are random.
func (m *maker) vanishing(b code.Block, t, syndrome int) model.Bits {
	const tries = 64
	bch, last := b.BCH(), b.Length()-1
	for try := 0; try < tries && bch != nil && t > 2; try++ {
		f, errors := bch.Field, m.scatter(b.N, t-1, 0, b.Length())
		others := gf2.FromInt(errors[:b.Length()].Int())
		s1, s3 := f.Eval(others, 1), f.Eval(others, 3)
		for power := range b.Length() {
			sum := s1 ^ f.Exp(power)
			if !others.Has(power) && (syndrome == 1 && sum == 0 || syndrome == 3 && s3^f.Exp(3*power) == f.Mul(sum, f.Mul(sum, sum))) {
				errors[last-power] = 1
				return errors
			}
		}
	}
	return m.scatter(b.N, t, 0, b.N)
}

func randomErrors(b code.Block, codec *model.Codec, t int) func(*maker, int) []input {
	n := b.N
	return func(m *maker, count int) []input {
		beyond := func(i int) model.Bits {
			switch i % 5 {
			case 0:
				return m.random(n)
			case 1:
				return m.outside(b, 4).Xor(m.scatter(n, t-1, 0, n))
			case 2: // just after the end, where a last beat has its padding
				after := gf2.PowerOfX(-1-m.rng.IntN(3), b.Generator)
				return m.scatter(n, t-1, 0, n).Xor(model.FromPoly(after, b.Length()))
			}
			return m.scatter(n, t+i%5-2, 0, n)
		}
		var errors []model.Bits
		if total := patternCount(n, t); fits(total, count) {
			errors = everyPattern(n, t)
			more := max(min(count, 4*spare), min(len(errors), 4*m.samples(count)))
			m.coverage = fmt.Sprintf("exhaustive: all %d patterns of up to %d errors, and %d heavier ones, on seeded random codewords", total, t, more)
			if r := b.Checks(); r < 31 && 1<<r <= count {
				m.coverage = fmt.Sprintf("exhaustive: all %d patterns of up to %d errors, and all %d syndromes, on seeded random codewords", total, t, 1<<r)
				for _, syndrome := range everyPattern(r, r) {
					errors = append(errors, slices.Concat(zeros(b.K), syndrome))
				}
				more = min(more, spare)
			}
			errors = fill(m, errors, len(errors)+more, beyond)
		} else {
			count = m.samples(count)
			m.coverage = fmt.Sprintf("sampled: %d words with 0 to %d errors and with more, at the corners and at seeded random places", count, t)
			corners := []model.Bits{zeros(n), solid(n, 0, t), solid(n, n-t, t), m.scatter(n, t, b.K, n), solid(n, max(0, b.K-arith.CeilDiv(t, 2)), t),
				solid(n, 0, 1), solid(n, n-1, 1), beyond(3), beyond(1), m.vanishing(b, t, 1), m.vanishing(b, t, 3)}
			errors = fill(m, corners, count, func(i int) model.Bits {
				if i%4 == 3 {
					return beyond(i / 4)
				} else if i%8 == 4 {
					return m.vanishing(b, t, 1+i/8%2*2)
				}
				return m.scatter(n, t-(i%4)*m.rng.IntN(t)/2, 0, n)
			})
		}
		list := m.onCodewords(codec.Encode, b.K, errors)
		if b.Erased { // an erased page with a few flipped bits
			list = append(list, input{word: ones(n).Xor(m.scatter(n, t, 0, n))})
		}
		return list
	}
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
			for _, at := range m.rng.Perm(len(known))[:min(len(known), max(0, (d-1-erased.Weight())/2+[]int{0, 0, 0, -1, 1}[i%5]))] {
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
			m.coverage = fmt.Sprintf("sampled: %d seeded mixes of erasures and errors, within the distance and beyond it", count)
			return fill(m, []input{word(zeros(n), zeros(n)), word(zeros(n), ones(n))}, count, sample)
		}
		var list []input
		for _, erased := range everyPattern(n, d-1) {
			eachPattern(zeros(n), where(erased, 0), (d-1-erased.Weight())/2, func(errors model.Bits) {
				eachPattern(errors, where(erased, 1), n, func(errors model.Bits) { list = append(list, word(errors, erased)) })
			})
		}
		m.coverage = fmt.Sprintf("exhaustive: all %d mixes of erasures, their values and errors within the distance, and samples beyond it", len(list))
		return fill(m, list, len(list)+m.samples(count)/2, sample)
	}
}

func bursts(b code.Block, codec *model.Codec, burst int) func(*maker, int) []input {
	n := b.N
	return func(m *maker, count int) []input {
		// at puts a pattern at an index. In a shortened code, what lies outside the word is folded into
		// the check bits, so that the syndrome is that of a burst which must not be corrected.
		at := func(index int, pattern model.Bits) model.Bits {
			p := gf2.FromInt(pattern.Int())
			low := n - index - len(pattern)
			switch {
			case b.Cyclic():
				return model.FromPoly(p.Shift(low+n).Mod(gf2.X(n, 0)), n)
			case low < 0 || index < 0:
				return model.FromPoly(p.Mul(gf2.PowerOfX(low, b.Generator)).Mod(b.Generator), n)
			}
			return model.FromPoly(p.Shift(low), n)
		}
		leading := func() model.Bits { return slices.Concat(ones(1), m.random(burst-1)) }
		beyond := func(i int) model.Bits {
			switch i % 4 {
			case 0:
				return at(n-1-m.rng.IntN(burst)+i/4%4, leading())
			case 1:
				return at(-1-m.rng.IntN(burst), leading())
			case 2:
				return at(m.rng.IntN(n), slices.Concat(leading(), ones(1)))
			}
			return m.scatter(n, 2+i%3, 0, n)
		}
		errors := []model.Bits{zeros(n)}
		if burst < 20 && n<<(burst-1) <= count {
			for index := range n {
				for _, rest := range everyPattern(burst-1, burst) {
					errors = append(errors, at(index, slices.Concat(ones(1), rest)))
				}
			}
			m.coverage = fmt.Sprintf("exhaustive: every burst of up to %d bits at every place, and samples of other errors", burst)
			return m.onCodewords(codec.Encode, b.K, fill(m, errors, len(errors)+min(count, 2*spare), beyond))
		}
		count = m.samples(count)
		m.coverage = fmt.Sprintf("sampled: %d words with bursts of up to %d bits and with other errors, at the corners and at seeded random places", count, burst)
		errors = append(errors, solid(n, 0, burst), solid(n, n-burst, burst), solid(n, 0, 1), solid(n, n-1, 1), solid(n, b.K-1, burst))
		return m.onCodewords(codec.Encode, b.K, fill(m, errors, count, func(i int) model.Bits {
			if i%3 == 2 {
				return beyond(i / 3)
			}
			return at(m.rng.IntN(n-burst+1), leading())
		}))
	}
}
