package verify

import (
	"fmt"
	"math/big"
	"slices"

	"hdlgen/gen/code"
	"hdlgen/gen/gf2"
	"hdlgen/internal/core"
	"hdlgen/verify/model"
)

type burstCorrectingJob interface {
	CorrectsBursts() (b code.Block, longest int)
}

func init() { serve(burstReference) }

func burstReference(job burstCorrectingJob, face core.Interface) reference {
	b, longest := job.CorrectsBursts()
	codec := model.NewCodec(b)
	r := decoding(b, face)
	r.gates += 2 * b.Checks() * longest
	r.inputs = bursts(b, codec, longest)
	r.answer = func(in input) answer {
		message, ok := codec.DecodeBurst(in.word, longest)
		return answer{message, []*big.Int{truth(!codec.Clean(in.word)), truth(!ok)}, !ok}
	}
	return r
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
			m.coverage = fmt.Sprintf("exhaustive: "+
				"every burst of up to %d bits at every place, and samples of other errors", burst)
			return m.onCodewords(codec.Encode, b.K, fill(m, errors, len(errors)+min(count, 2*spare), beyond))
		}
		count = m.samples(count)
		m.coverage = fmt.Sprintf("sampled: %d words with bursts of up to %d bits and with other errors, "+
			"at the corners and at seeded random places", count, burst)
		errors = append(errors, solid(n, 0, burst), solid(n, n-burst, burst),
			solid(n, 0, 1), solid(n, n-1, 1), solid(n, b.K-1, burst))
		return m.onCodewords(codec.Encode, b.K, fill(m, errors, count, func(i int) model.Bits {
			if i%3 == 2 {
				return beyond(i / 3)
			}
			return at(m.rng.IntN(n-burst+1), leading())
		}))
	}
}
