package verify

import (
	"fmt"
	"math/big"
	"math/bits"
	"slices"
	"strings"

	"hdlgen/gen/code"
	"hdlgen/gen/gf2"
	"hdlgen/internal/arith"
	"hdlgen/internal/core"
	"hdlgen/verify/internal/claims"
	"hdlgen/verify/model"
)

// errorCorrectingJob is a decoder's job. How the core goes about it only steers the choice of inputs.
type errorCorrectingJob interface {
	receivingJob
	CorrectsErrors() (b code.Block, t int)
	UsesTable() bool
	Solves() (tested core.RootTest, solves bool)
}

func init() { serve(decoderReference) }

func decoderReference(job errorCorrectingJob, face core.Interface) reference {
	b, t := job.CorrectsErrors()
	codec := model.NewCodec(b)
	r := decoding(b, face)
	if job.UsesTable() {
		r.gates += tableGates(b, t, face)
	}
	r.inputs = func(m *maker, a allowance) []input {
		w := errorWords{maker: m, job: job, code: b, t: t, deck: newDeck(m, b.Length(), lanes(b, face))}
		return w.inputs(codec, a)
	}
	r.answer = func(in input) answer {
		message, errors, ok := codec.Decode(in.word, t)
		return answer{data: message, status: []*big.Int{number(min(errors, t))}, failed: !ok}
	}
	r.claims = func(s *claims.Set) { claimDecoder(s, job, binaryCode(b, codec), r.answer) }
	return r
}

// errorWords makes the received words of a decoder of t errors.
type errorWords struct {
	*maker
	job  errorCorrectingJob
	code code.Block
	t    int
	deck *deck
}

func (w errorWords) inputs(codec *model.Codec, a allowance) []input {
	b := w.code
	choose := w.sampled
	if fits(patternCount(b.N, w.t), a.usual) {
		choose = w.exhaustive
	}
	list := w.onCodewords(w.lawful(b, codec), b.K, choose(a), upTo(w.t))
	if b.Erased { // an erased page with a few flipped bits
		list = append(list, input{word: ones(b.N).Xor(w.scatter(b.N, w.t, 0, b.N)), sent: ones(b.K)})
	}
	return list
}

func (w errorWords) exhaustive(a allowance) []model.Bits {
	b, count := w.code, a.usual
	errors := everyPattern(b.N, w.t)
	more := max(min(count, 4*spare), min(len(errors), 4*w.samples(count)))
	w.coverage = fmt.Sprintf("exhaustive: all %d patterns of up to %d errors, and ", len(errors), w.t)
	if syndromes := everySyndrome(b, count); syndromes != nil {
		w.coverage += fmt.Sprintf("all %d syndromes", len(syndromes))
		errors = append(errors, syndromes...)
		more = min(more, spare)
	} else {
		directed, about := direct(w.maker, a.most-len(errors), w.edges(a)...)
		errors = append(errors, directed...)
		w.coverage += fmt.Sprintf("%d heavier ones%s", more, strings.TrimSuffix("; "+about, "; "))
	}
	w.coverage += ", on seeded random codewords"
	return fill(w.maker, errors, len(errors)+more, w.beyond)
}

func (w errorWords) sampled(a allowance) []model.Bits {
	// A wrong term in one lane shows on about half of the errors there.
	const perLane = 12
	n, t := w.code.N, w.t
	batches := append([]batch[model.Bits]{w.corners(), w.crowds(), w.huddles(), w.tableEntries()}, w.edges(a)...)
	spread := func(int) model.Bits { return at(n, w.deck.deal(t)...) }
	batches = append(batches,
		batch[model.Bits]{"with errors spread over the lanes", arith.CeilDiv(perLane*w.deck.lanes, 2*t), spread},
		batch[model.Bits]{"with too many errors", 8, w.beyond})
	errors, about := direct(w.maker, a.most, batches...)
	errors = fill(w.maker, errors, w.samples(a.usual), func(i int) model.Bits {
		if i%4 == 3 {
			return w.beyond(i / 4)
		}
		return at(n, w.deck.deal(t-(i%4)*w.rng.IntN(t)/2)...)
	})
	w.coverage = fmt.Sprintf("sampled: %d words (%s), with %s", len(errors), about, w.deck.report(errors, t))
	return errors
}

// edges returns the words that bring one of the core's comparisons to its edge.
func (w errorWords) edges(a allowance) []batch[model.Bits] {
	batches := []batch[model.Bits]{w.outsiders(), w.absentees(), w.nearMisses()}
	if tested, solves := w.job.Solves(); solves {
		batches = append(batches, newProbe(w, tested).batches(a.most)...)
	}
	return batches
}

func (w errorWords) corners() batch[model.Bits] {
	n, k, t := w.code.N, w.code.K, w.t
	both := solid(n, n-t/2, t)
	return listed("corners", solid(n, 0, t), solid(n, n-t, t), zeros(n), solid(n, max(0, k-arith.CeilDiv(t, 2)), t),
		solid(n, 0, 1), solid(n, n-1, 1), w.scatter(n, t, k, n), both)
}

// crowds puts all the errors side by side, at each place in a beat, so that every adder of their count is full.
func (w errorWords) crowds() batch[model.Bits] {
	n, width := w.code.N, w.deck.lanes
	stride := max(1, w.t/2)
	if w.t == 1 || width == 1 {
		return batch[model.Bits]{}
	}
	return scattered(w.maker, "with the errors in one beat", arith.CeilDiv(width, stride), func(i int) model.Bits {
		return solid(n, w.rng.IntN(max(1, n/width))*width+i*stride, w.t)
	})
}

func (w errorWords) huddles() batch[model.Bits] {
	sets := w.deck.huddles(w.t)
	return scattered(w.maker, aboutHuddles, len(sets), func(i int) model.Bits { return at(w.code.N, sets[i]...) })
}

// outsiders have the syndrome of an error that lies outside a word: in each bit of padding, or just before it.
func (w errorWords) outsiders() batch[model.Bits] {
	b, width := w.code, w.deck.lanes
	padding := arith.CeilDiv(b.N, width)*width - b.Length()
	if b.Cyclic() && padding == 0 {
		return batch[model.Bits]{}
	}
	return scattered(w.maker, "with an error outside the word", padding+2, func(i int) model.Bits {
		power := -1 - i
		if i == padding+1 {
			power = b.Length()
		}
		return w.syndromeOf(power).Xor(at(b.N, w.deck.deal(w.t-1)...))
	})
}

// absentees have the syndrome of 1, 2, 4 or more errors just before a shortened word, and none in it. So the errors
// that are found differ in a single bit from those that are due.
func (w errorWords) absentees() batch[model.Bits] {
	if w.code.Cyclic() {
		return batch[model.Bits]{}
	}
	return scattered(w.maker, "with all errors outside the word", bits.Len(uint(w.t)), func(i int) model.Bits {
		word := zeros(w.code.N)
		for j := range 1 << i {
			word = word.Xor(w.syndromeOf(w.code.Length() + j))
		}
		return word
	})
}

// syndromeOf returns errors in the check bits that look like one error at any power.
func (w errorWords) syndromeOf(power int) model.Bits {
	b := w.code
	return slices.Concat(model.FromPoly(gf2.PowerOfX(power, b.Generator), b.Length()), zeros(b.N-b.Length()))
}

// messageErrors returns the patterns that the core's table holds, if it has one.
func (w errorWords) messageErrors() []model.Bits {
	if !w.job.UsesTable() {
		return nil
	}
	return everyPattern(w.code.K, w.t)
}

func (w errorWords) tableEntries() batch[model.Bits] {
	entries, r := w.messageErrors(), w.code.Checks()
	return scattered(w.maker, "entries of the table", len(entries), func(i int) model.Bits {
		return slices.Concat(entries[i], w.scatter(r, w.t-entries[i].Weight(), 0, r))
	})
}

// nearMisses have a syndrome that is one bit too far from an entry of the table, for each entry and each bit.
func (w errorWords) nearMisses() batch[model.Bits] {
	entries, r := w.messageErrors(), w.code.Checks()
	return scattered(w.maker, "syndromes one bit off an entry", len(entries)*r, func(i int) model.Bits {
		entry := entries[i/r]
		return slices.Concat(entry, slices.Insert(w.scatter(r-1, w.t-entry.Weight(), 0, r-1), i%r, 1))
	})
}

// beyond returns a pattern that the decoder is not meant to correct, of a kind that i picks.
func (w errorWords) beyond(i int) model.Bits {
	n, t := w.code.N, w.t
	switch i % 5 {
	case 1:
		return w.random(n)
	case 3:
		return w.syndromeOf(w.code.Length() + w.rng.IntN(n)).Xor(w.scatter(n, t-1, 0, n))
	}
	return w.scatter(n, t+1+i%5/4, 0, n)
}
