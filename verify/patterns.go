package verify

import (
	"math/big"
	"slices"

	"hdlgen/gen/code"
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

// everySyndrome returns all the patterns of errors in a code's check bits, or none if they are more than room.
func everySyndrome(b code.Block, room int) (errors []model.Bits) {
	r := b.Checks()
	if room>>r < 1 {
		return nil
	}
	for _, syndrome := range everyPattern(r, r) {
		errors = append(errors, slices.Concat(zeros(b.K), syndrome))
	}
	return errors
}

// fill adds samples to a list until it has at least count, and shuffles it.
func fill[T any](m *maker, list []T, count int, sample func(i int) T) []T {
	for len(list) < count {
		list = append(list, sample(len(list)))
	}
	m.rng.Shuffle(len(list), func(i, j int) { list[i], list[j] = list[j], list[i] })
	return list
}

func (m *maker) asInputs(words []model.Bits) []input {
	list := make([]input, len(words))
	for i, word := range words {
		list[i] = input{word: word, setting: m.chance(2)}
	}
	return list
}

// onCodewords adds each error pattern to a random codeword. corrects says which patterns the code must correct.
func (m *maker) onCodewords(encode func(model.Bits) model.Bits, k int, errors []model.Bits, corrects reach) []input {
	// Clean words between the others make the statuses change from block to block, also while they are stalled.
	for range len(errors) / 12 {
		errors = slices.Insert(errors, m.rng.IntN(len(errors)), zeros(len(errors[0])))
	}
	list := make([]input, len(errors))
	for i, e := range errors {
		message := m.random(k)
		list[i] = input{word: encode(message).Xor(e), setting: m.chance(2)}
		if corrects(e) {
			list[i].sent = message
		}
	}
	return list
}

// reach reports whether a pattern of errors is one that a code corrects.
type reach func(errors model.Bits) bool

func upTo(t int) reach { return func(errors model.Bits) bool { return errors.Weight() <= t } }

// at returns n bits with ones at some indices. Two at one index cancel.
func at(n int, indices ...int) model.Bits {
	b := zeros(n)
	for _, i := range indices {
		b[i] ^= 1
	}
	return b
}
