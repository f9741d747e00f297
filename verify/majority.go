package verify

import (
	"fmt"
	"math/big"

	"hdlgen/gen/code"
	"hdlgen/internal/core"
	"hdlgen/verify/internal/claims"
	"hdlgen/verify/model"
)

type (
	twoGroupEncodingJob interface{ EncodesTwoGroups() code.Majority }
	votingJob           interface{ VotesOnTwoGroups() code.Majority }
)

func init() {
	serve(majorityEncoderReference)
	serve(majorityDecoderReference)
}

func majorityEncoderReference(job twoGroupEncodingJob, _ core.Interface) reference {
	c := job.EncodesTwoGroups()
	codec := model.NewMajority(c)
	return blockReference{
		inBits: c.K(), outBits: c.N(), gates: c.N(),
		inputs: messages(c.K()),
		answer: func(in input) answer { return answer{data: codec.Encode(in.word)} },
		claims: func(s *claims.Set) { s.EncodesWords(codec.Encode) },
	}
}

func majorityDecoderReference(job votingJob, _ core.Interface) reference {
	c := job.VotesOnTwoGroups()
	codec := model.NewMajority(c)
	r := blockReference{
		inBits: c.N(), outBits: c.K(), gates: 4 * c.N(),
		inputs: majorityWords(codec, c.N(), c.K()),
		answer: func(in input) answer {
			message, detected := codec.Decode(in.word)
			return answer{data: message, status: []*big.Int{truth(detected)}}
		},
	}
	r.claims = func(s *claims.Set) { s.Corrects(codec.Encode, forClaims(r.answer)) }
	return r
}

func majorityWords(codec model.Majority, n, k int) func(*maker, allowance) []input {
	return func(m *maker, a allowance) []input {
		if n < 31 && 1<<n <= a.usual {
			m.coverage = fmt.Sprintf("exhaustive: all %d received words", 1<<n)
			return m.asInputs(fill(m, everyPattern(n, n), 1<<n, nil))
		}
		r := n - k
		errors, about := direct(m, a.most,
			scattered(m, "single errors", n, func(i int) model.Bits { return at(n, i) }),
			scattered(m, "syndromes one bit off a column", k*r, func(i int) model.Bits { return at(n, i/r, k+i%r) }))
		heavier := func(i int) model.Bits { return m.scatter(n, i%5, 0, n) }
		errors = fill(m, errors, max(m.samples(a.usual), min(a.most, len(errors)+spare)), heavier)
		m.coverage = fmt.Sprintf("sampled: %d words with up to 4 errors (%s)", len(errors), about)
		return m.onCodewords(codec.Encode, k, errors, upTo(1))
	}
}
