package verify

import (
	"fmt"
	"math/big"
	"slices"

	"hdlgen/gen/code"
	"hdlgen/gen/gf2"
	"hdlgen/internal/arith"
	"hdlgen/internal/core"
	"hdlgen/verify/model"
)

type errorCorrectingJob interface {
	CorrectsErrors() (b code.Block, t int)
	UsesTable() bool
}

func init() { serve(decoderReference) }

func decoderReference(job errorCorrectingJob, face core.Interface) reference {
	b, t := job.CorrectsErrors()
	codec := model.NewCodec(b)
	r := decoding(b, face)
	if job.UsesTable() {
		r.gates += tableGates(b, t, face)
	}
	r.inputs = errorWords{b, codec, t}.inputs
	r.answer = func(in input) answer {
		message, errors, ok := codec.Decode(in.word, t)
		return answer{message, []*big.Int{number(min(errors, t)), truth(!ok)}, !ok}
	}
	return r
}

// errorWords makes the received words of a decoder of t errors.
type errorWords struct {
	code  code.Block
	codec *model.Codec
	t     int
}

func (w errorWords) inputs(m *maker, count int) []input {
	b := w.code
	choose := w.sampled
	if fits(patternCount(b.N, w.t), count) {
		choose = w.exhaustive
	}
	list := m.onCodewords(w.codec.Encode, b.K, choose(m, count))
	if b.Erased { // an erased page with a few flipped bits
		list = append(list, input{word: ones(b.N).Xor(m.scatter(b.N, w.t, 0, b.N))})
	}
	return list
}

func (w errorWords) exhaustive(m *maker, count int) []model.Bits {
	b := w.code
	errors := everyPattern(b.N, w.t)
	more := max(min(count, 4*spare), min(len(errors), 4*m.samples(count)))
	correctable := fmt.Sprintf("all %d patterns of up to %d errors", len(errors), w.t)
	others := fmt.Sprintf("%d heavier ones", more)
	if r := b.Checks(); r < 31 && 1<<r <= count {
		others = fmt.Sprintf("all %d syndromes", 1<<r)
		for _, syndrome := range everyPattern(r, r) {
			errors = append(errors, slices.Concat(zeros(b.K), syndrome))
		}
		more = min(more, spare)
	}
	m.coverage = "exhaustive: " + correctable + ", and " + others + ", on seeded random codewords"
	return fill(m, errors, len(errors)+more, func(i int) model.Bits { return w.beyond(m, i) })
}

func (w errorWords) sampled(m *maker, count int) []model.Bits {
	b, n, t := w.code, w.code.N, w.t
	count = m.samples(count)
	m.coverage = fmt.Sprintf("sampled: %d words with 0 to %d errors and with more, "+
		"at the corners and at seeded random places", count, t)
	corners := []model.Bits{
		zeros(n), solid(n, 0, t), solid(n, n-t, t), m.scatter(n, t, b.K, n),
		solid(n, max(0, b.K-arith.CeilDiv(t, 2)), t), solid(n, 0, 1), solid(n, n-1, 1),
		w.beyond(m, 3), w.beyond(m, 1), m.vanishing(b, t, 1), m.vanishing(b, t, 3),
	}
	return fill(m, corners, count, func(i int) model.Bits {
		switch {
		case i%4 == 3:
			return w.beyond(m, i/4)
		case i%8 == 4:
			return m.vanishing(b, t, 1+i/8%2*2)
		}
		return m.scatter(n, t-(i%4)*m.rng.IntN(t)/2, 0, n)
	})
}

// beyond returns a pattern that the decoder is not meant to correct, of a kind that i picks.
func (w errorWords) beyond(m *maker, i int) model.Bits {
	b, n, t := w.code, w.code.N, w.t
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
			vanishes := syndrome == 1 && sum == 0 || syndrome == 3 && s3^f.Exp(3*power) == f.Mul(sum, f.Mul(sum, sum))
			if vanishes && !others.Has(power) {
				errors[last-power] = 1
				return errors
			}
		}
	}
	return m.scatter(b.N, t, 0, b.N)
}
