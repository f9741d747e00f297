package verify

import (
	"fmt"
	"math/big"
	"slices"

	"hdlgen/gen/code"
	"hdlgen/gen/gf2"
	"hdlgen/internal/core"
	"hdlgen/verify/internal/claims"
	"hdlgen/verify/model"
)

type burstCorrectingJob interface {
	receivingJob
	CorrectsBursts() (b code.Block, longest int)
}

func init() { serve(burstReference) }

func burstReference(job burstCorrectingJob, face core.Interface) reference {
	b, longest := job.CorrectsBursts()
	codec := model.NewCodec(b)
	r := decoding(b, face)
	r.gates += 2 * b.Checks() * min(longest, 4)
	r.inputs = func(m *maker, a allowance) []input {
		w := burstWords{m, b, longest, lanes(b, face)}
		return m.onCodewords(m.lawful(b, codec), b.K, w.patterns(a), w.isBurst)
	}
	r.answer = func(in input) answer {
		message, ok := codec.DecodeBurst(in.word, longest)
		return answer{data: message, status: []*big.Int{truth(!codec.Clean(in.word))}, failed: !ok}
	}
	r.claims = func(s *claims.Set) { claimDecoder(s, job, binaryCode(b, codec), r.answer) }
	return r
}

// burstWords makes the errors of a decoder of bursts.
type burstWords struct {
	*maker
	code         code.Block
	burst, lanes int
}

func (w burstWords) isBurst(errors model.Bits) bool {
	wrong := where(errors, 1)
	return len(wrong) == 0 || wrong[len(wrong)-1]-wrong[0] < w.burst
}

// put puts a pattern at an index. In a shortened code, what lies outside the word is folded into the check bits,
// so that the syndrome is that of a burst which must not be corrected.
func (w burstWords) put(index int, pattern model.Bits) model.Bits {
	b, n, p := w.code, w.code.N, polyOf(pattern)
	low := n - index - len(pattern)
	switch {
	case b.Cyclic():
		return model.FromPoly(p.Shift((low%n+n)%n).Mod(gf2.X(n, 0)), n)
	case low < 0 || index < 0:
		return model.FromPoly(p.Mul(gf2.PowerOfX(low, b.Generator)).Mod(b.Generator), n)
	}
	return model.FromPoly(p.Shift(low), n)
}

// longest returns a random burst that has both of its ends.
func (w burstWords) longest() model.Bits {
	pattern := w.random(w.burst)
	pattern[0], pattern[w.burst-1] = 1, 1
	return pattern
}

// inLane returns a random index in a lane.
func (w burstWords) inLane(lane int) int {
	return lane + w.lanes*w.rng.IntN(max(1, (w.code.N-w.burst-lane)/w.lanes+1))
}

func (w burstWords) patterns(a allowance) []model.Bits {
	n, burst := w.code.N, w.burst
	batches := append(w.edges(), listed("distinct syndromes", everySyndrome(w.code, a.usual)...))
	other := func(i int) model.Bits { return w.scatter(n, 2+i%3, 0, n) }
	if burst < 20 && n<<(burst-1) <= a.usual {
		errors := []model.Bits{zeros(n)}
		for index := range n {
			for _, rest := range everyPattern(burst-1, burst) {
				errors = append(errors, w.put(index, slices.Concat(ones(1), rest)))
			}
		}
		directed, about := direct(w.maker, a.most-len(errors), batches...)
		w.coverage = fmt.Sprintf("exhaustive: every burst of up to %d bits at every place; "+
			"%s, and samples of other errors", burst, about)
		return fill(w.maker, append(errors, directed...), len(errors)+len(directed)+spare, other)
	}
	batches = append(batches,
		listed("corners", solid(n, 0, burst), solid(n, n-burst, burst), zeros(n),
			solid(n, 0, 1), solid(n, n-1, 1), solid(n, w.code.K-1, burst)),
		scattered(w.maker, "bursts spread over the lanes", 8*w.lanes, func(i int) model.Bits {
			return w.put(w.inLane(i%w.lanes), w.longest())
		}))
	errors, about := direct(w.maker, a.most, batches...)
	errors = fill(w.maker, errors, w.samples(a.usual), func(i int) model.Bits {
		if i%4 == 3 {
			return other(i)
		}
		return w.put(w.rng.IntN(n-burst+1), w.random(burst))
	})
	w.coverage = fmt.Sprintf("sampled: %d words with bursts of up to %d bits and with other errors (%s)",
		len(errors), burst, about)
	return errors
}

// edges returns the errors that a trap, or the verdict, must just fail to take for a burst in the word.
func (w burstWords) edges() []batch[model.Bits] {
	n, r, burst := w.code.N, w.code.Checks(), w.burst
	beyond, overhang := r-burst, burst+w.lanes
	return []batch[model.Bits]{
		scattered(w.maker, "bursts with one bit too many", 2*beyond*w.lanes, func(i int) model.Bits {
			gap, lane := zeros(i/2%beyond), i/2/beyond
			if i%2 == 0 {
				return w.put(w.inLane(lane), slices.Concat(w.longest(), gap, ones(1)))
			}
			return w.put(w.inLane(lane)-len(gap)-1, slices.Concat(ones(1), gap, w.longest()))
		}),
		scattered(w.maker, "bursts over an end", 2*overhang, func(i int) model.Bits {
			if i%2 == 0 {
				return w.put(-1-i/2, w.longest())
			}
			ends := zeros(min(burst, i/2+2)) // just one bit lies outside, if the burst can still begin inside
			ends[0], ends[len(ends)-1] = 1, 1
			return w.put(n+i/2+1-len(ends), ends)
		}),
		// Turned to the last beat, a syndrome of one bit stands for an error that is near the end, or beyond it.
		scattered(w.maker, "syndromes of one bit", r+w.lanes, func(i int) model.Bits {
			return w.put(n-w.lanes+i, ones(1))
		}),
	}
}
