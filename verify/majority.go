package verify

import (
	"fmt"
	"math/big"

	"hdlgen/gen/code"
	"hdlgen/internal/core"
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
	}
}

func majorityDecoderReference(job votingJob, _ core.Interface) reference {
	c := job.VotesOnTwoGroups()
	codec := model.NewMajority(c)
	return blockReference{
		inBits: c.N(), outBits: c.K(), gates: 4 * c.N(),
		inputs: majorityWords(codec, c.N(), c.K()),
		answer: func(in input) answer {
			message, detected := codec.Decode(in.word)
			return answer{data: message, status: []*big.Int{truth(detected)}}
		},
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
		heavier := func(i int) model.Bits { return m.scatter(n, 2+i%3, 0, n) }
		return m.onCodewords(codec.Encode, k, fill(m, everyPattern(n, 1), count, heavier))
	}
}
