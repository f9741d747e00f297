package verify

import (
	"fmt"

	"hdlgen/gen/code"
	"hdlgen/internal/core"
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
	}
}

func messages(k int) func(*maker, int) []input {
	return func(m *maker, count int) []input {
		list := []model.Bits{zeros(k), ones(k), solid(k, 0, 1), solid(k, k-1, 1)}
		count = min(count, 4096*m.effort)
		if k < 31 && 1<<k <= count {
			list, count = everyPattern(k, k), max(1<<k, min(count, spare))
			m.coverage = fmt.Sprintf("exhaustive: all %d messages", 1<<k)
		} else {
			count = max(m.samples(count)/3, 12)
			m.coverage = fmt.Sprintf("sampled: corners and seeded random messages, %d in all", count)
		}
		return m.asInputs(fill(m, list, count, func(int) model.Bits { return m.random(k) }))
	}
}
