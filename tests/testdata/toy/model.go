package verify

import (
	"math/big"
	"slices"

	"hdlgen/internal/core"
)

type repeatingJob interface{ Repeats() (k, copies int) }

func init() { serve(repeaterReference) }

func repeaterReference(job repeatingJob, _ core.Interface) reference {
	k, copies := job.Repeats()
	return blockReference{
		inBits: k, outBits: k * copies, gates: k * copies,
		inputs: messages(k),
		answer: func(in input) answer {
			return answer{data: slices.Repeat(in.word, copies), status: []*big.Int{number(in.word.Weight() % 2)}}
		},
	}
}
