package simbench

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat/combin"

	"hdlgen/gen"
	"hdlgen/verify/model"
)

// link is a decoder behind a channel. Each bit of a word starts an event with the same probability,
// and an event inverts that bit and, at random, each of the next length-1.
type link struct {
	decoder
	apart    int // words in a block, where each is worked out by itself
	length   int
	scale    float64 // of p to the probability of an event
	safe     int     // events that the decoder is proven to correct
	hard     bool    // any more events are a word error
	erasures bool    // the events are erasures, which the decoder is told of
}

func newLink(p *gen.Plan, o RateOptions) (*link, error) {
	c, err := coreOf(p)
	if err != nil {
		return nil, err
	}
	d, ok := decoderOf(c)
	if !ok {
		return nil, notADecoder(c)
	}
	apart := 1
	if d.word != nil && o.Channel != "burst" {
		d, apart = *d.word, d.words
	}
	l := &link{decoder: d, apart: apart, length: 1, scale: 1, safe: d.corrects, hard: d.bounded}
	switch o.Channel {
	case "", "bsc":
	case "erasure":
		if d.fills > 0 {
			l.erasures, l.safe, l.beyond = true, d.fills, d.unfilled
		} else {
			l.scale = 0.5 // a decoder with no erasure input gets a guess
		}
	case "burst":
		l.length, l.hard, l.safe, l.beyond = o.BurstLength, false, d.corrects/o.BurstLength, nil
		if o.BurstLength <= d.burst {
			l.safe = 1
		}
	default:
		return nil, fmt.Errorf("--channel %.40q is unknown: use bsc, erasure or burst", o.Channel)
	}
	return l, nil
}

// tally counts what happened to some words.
type tally struct {
	words, wrong, bits, undetected int
}

func (t *tally) add(other tally) {
	*t = tally{t.words + other.words, t.wrong + other.wrong, t.bits + other.bits, t.undetected + other.undetected}
}

// try decodes a word with events at the given places. coin decides the further bits of each.
func (l *link) try(t *tally, places []int, coin func() byte) {
	errors := make(model.Bits, l.n+l.length)
	for _, at := range places {
		errors[at] = 1
		for i := 1; i < l.length; i++ {
			errors[at+i] |= coin()
		}
	}
	message, failed, warned := l.decode(errors[:l.n])
	t.words++
	if bits := message.Weight(); failed || bits > 0 {
		t.wrong, t.bits = t.wrong+1, t.bits+bits
		if !warned {
			t.undetected++
		}
	}
}

func (l *link) sample(events, words int, rng *rand.Rand) (t tally) {
	taken := make([]bool, l.n)
	for range words {
		var places []int
		for top := l.n - events; top < l.n; top++ { // Floyd's algorithm
			at := rng.IntN(top + 1)
			if taken[at] {
				at = top
			}
			taken[at], places = true, append(places, at)
		}
		clear(taken)
		l.try(&t, places, func() byte { return byte(rng.Uint32() & 1) })
	}
	return t
}

// patterns returns how many ways there are for so many events to fall.
func (l *link) patterns(events int) float64 {
	return math.Exp(logBinomial(l.n, events) + float64(events*(l.length-1))*math.Ln2)
}

func (l *link) enumerate(events int) (t tally) {
	places := make([]int, events)
	for ways := combin.NewCombinationGenerator(l.n, events); ways.Next(); {
		for coins := range 1 << (events * (l.length - 1)) {
			l.try(&t, slices.Clone(ways.Combination(places)), func() byte {
				bit := byte(coins & 1)
				coins >>= 1
				return bit
			})
		}
	}
	return t
}

func logBinomial(n, k int) float64 {
	if k < 0 || k > n {
		return math.Inf(-1)
	}
	return combin.LogGeneralizedBinomial(float64(n), float64(k))
}

// miscorrected returns the share of the patterns of w errors that lie within t of a codeword other than
// the one sent, given the number of codewords of each weight.
func (l *link) miscorrected(w int, weights func(int) *big.Int) (share float64) {
	for j := max(1, w-l.safe); j <= min(l.n, w+l.safe); j++ {
		mantissa := new(big.Float).SetInt(weights(j))
		exponent := mantissa.MantExp(mantissa)
		value, _ := mantissa.Float64()
		for dropped := max(0, j-w); 2*dropped+w-j <= l.safe; dropped++ { // of the codeword's ones
			share += math.Exp(math.Log(value) + float64(exponent)*math.Ln2 +
				logBinomial(j, dropped) + logBinomial(l.n-j, w-j+dropped) - logBinomial(l.n, w))
		}
	}
	return share
}
