package verify

import (
	"fmt"

	"hdlgen/gen/code"
	"hdlgen/internal/core"
	"hdlgen/verify/internal/claims"
	"hdlgen/verify/model"
)

type encodingJob interface{ Encodes() code.Block }

func init() {
	serve(func(job encodingJob, face core.Interface) reference { return encoderReference(job.Encodes(), face) })
}

func encoderReference(b code.Block, face core.Interface) blockReference {
	codec := model.NewCodec(b)
	return blockReference{
		inBits: b.K, outBits: b.N, padOnes: b.Erased,
		gates:  dividerGates(b, face) / 4,
		inputs: messages(b.K),
		answer: func(in input) answer { return answer{data: codec.Encode(in.word)} },
		law:    func(m *maker, in input, a answer) { m.requireCodeword(b, in.word, a.data) },
		claims: func(s *claims.Set) { claimEncoder(s, binaryCode(b, codec)) },
	}
}

func messages(k int) func(*maker, allowance) []input {
	return func(m *maker, a allowance) []input {
		list := []model.Bits{zeros(k), ones(k), solid(k, 0, 1), solid(k, k-1, 1)}
		count := min(a.usual, 4096*m.effort)
		if k < 31 && 1<<k <= count {
			list, count = everyPattern(k, k), max(1<<k, min(count, spare))
			m.coverage = fmt.Sprintf("exhaustive: all %d messages", 1<<k)
		} else {
			// A wrong term of a linear circuit shows in every other random message, so few are needed.
			count = max(m.samples(count)/3, min(a.most, 24))
			m.coverage = fmt.Sprintf("sampled: corners and seeded random messages, %d in all", count)
		}
		return m.asInputs(fill(m, list, count, func(int) model.Bits { return m.random(k) }))
	}
}
