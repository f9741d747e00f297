package verify

import (
	"fmt"
	"slices"

	"hdlgen/internal/arith"
	"hdlgen/internal/prose"
	"hdlgen/verify/model"
)

// damage is what happens to one word: by each symbol's place from the first, what is added and whether it is erased.
type damage struct {
	errors []uint16
	erased model.Bits
}

// cost returns how much of the code's check symbols the damage uses up.
func (d damage) cost() int {
	cost := d.erased.Weight()
	for place, e := range d.errors {
		if e != 0 && d.erased[place] == 0 {
			cost += 2
		}
	}
	return cost
}

// symbolWords makes the received blocks of a Reed-Solomon decoder. A block has the damage of each of its words.
type symbolWords struct {
	*maker
	code     symbolCode
	erasures bool
	deck     *deck
}

func (w symbolWords) t() int { return w.code.Checks() / 2 }

func (w symbolWords) nonzero() uint16 { return uint16(1 + w.rng.IntN(w.code.field.Order())) }

func (w symbolWords) none() damage { return damage{make([]uint16, w.code.N), zeros(w.code.N)} }

// spoil erases the first so many of some places, and makes the others wrong. An erased symbol may well be right.
func (w symbolWords) spoil(erased int, places []int) damage {
	d := w.none()
	for i, place := range places {
		if i < erased {
			d.erased[place] = 1
		}
		if i >= erased || !w.chance(4) {
			d.errors[place] = w.nonzero()
		}
	}
	return d
}

func (w symbolWords) anywhere(erased, wrong int) damage {
	return w.spoil(erased, w.rng.Perm(w.code.N)[:min(w.code.N, erased+max(0, wrong))])
}

// inRow is like anywhere for places side by side, from one on.
func (w symbolWords) inRow(from, erased, wrong int) damage {
	return w.spoil(erased, where(solid(w.code.N, from, min(w.code.N, erased+wrong)), 1))
}

// usual returns damage that is within reach, and mostly at its limit.
func (w symbolWords) usual() damage {
	erased := 0
	if w.erasures && !w.chance(4) {
		erased = w.rng.IntN(w.code.Checks() + 1)
	}
	wrong := (w.code.Checks() - erased) / 2
	if w.chance(3) {
		wrong = w.rng.IntN(wrong + 1)
	}
	return w.anywhere(erased, wrong)
}

// among returns a block that has some damage in one word, and the usual in the others.
func (w symbolWords) among(d damage) []damage {
	block := make([]damage, w.code.Depth)
	for word := range block {
		block[word] = w.usual()
	}
	block[w.rng.IntN(len(block))] = d
	return block
}

// inOneWord returns a batch of blocks that each have some damage in one word.
func (w symbolWords) inOneWord(what string, size int, build func(i int) damage) batch[[]damage] {
	return scattered(w.maker, what, size, func(i int) []damage { return w.among(build(i)) })
}

// inAllWords is like inOneWord, for damage that every word has.
func (w symbolWords) inAllWords(what string, size int, build func(i int) damage) batch[[]damage] {
	return batch[[]damage]{what, size, func(i int) (block []damage) {
		for range w.code.Depth {
			block = append(block, build(i))
		}
		return block
	}}
}

// wrongAt returns a block with errors at some of its indices, as far as each word can bear them.
func (w symbolWords) wrongAt(indices []int) (block []damage) {
	depth := w.code.Depth
	for range depth {
		block = append(block, w.none())
	}
	for _, j := range indices {
		if d := block[j%depth]; d.cost()+2 <= w.code.Checks() {
			d.errors[j/depth] = w.nonzero()
		}
	}
	return block
}

// spread returns a block whose errors the deck has dealt to the lanes.
func (w symbolWords) spread(int) []damage { return w.wrongAt(w.deck.deal(w.t() * w.code.Depth)) }

func (w symbolWords) batches() []batch[[]damage] {
	const perLane = 12
	n, k, t := w.code.N, w.code.K, w.t()
	corners := [][2]int{{0, t}, {n - t, t}, {0, 0}, {max(0, k-t/2), t}, {0, 1}, {n - 1, 1}, {k - 1, 1}, {n - t/2, t}}
	huddles := w.deck.huddles(t)
	batches := []batch[[]damage]{
		w.inAllWords("corners", len(corners), func(i int) damage { return w.inRow(corners[i][0], 0, corners[i][1]) }),
		w.inOneWord("counts of errors", t+3, func(i int) damage { return w.anywhere(0, i) }),
		{"with errors spread over the lanes", arith.CeilDiv(perLane*w.deck.lanes, max(1, t)*w.code.Depth), w.spread},
		scattered(w.maker, aboutHuddles, len(huddles), func(i int) []damage { return w.wrongAt(huddles[i]) }),
	}
	if w.erasures {
		batches = append(batches, w.erasureBatches()...)
	}
	return append(batches, w.probes()...)
}

func (w symbolWords) erasureBatches() []batch[[]damage] {
	n, r := w.code.N, w.code.Checks()
	rows := [][2]int{{0, r}, {n - r, r}, {0, r + 1}, {n - r - 1, r + 1}, {0, n}, {0, 1}, {n - 1, 1}}
	return []batch[[]damage]{
		w.inAllWords("runs of erasures", len(rows), func(i int) damage { return w.inRow(rows[i][0], rows[i][1], 0) }),
		w.inOneWord("counts of erasures, at the limit and past it", 2*(r+2), func(i int) damage {
			return w.anywhere(i/2, (r-i/2)/2+i%2)
		}),
		// Only their number says that these fail, so every way of losing count passes as a good word.
		w.inOneWord("right words with too many erasures", 4*w.code.Depth+min(r, n-r), func(i int) damage {
			d := w.anywhere(r+1+max(0, i-4*w.code.Depth), 0)
			clear(d.errors)
			return d
		}),
	}
}

func (w symbolWords) inputs(a allowance) []input {
	c := w.code
	blocks, about := direct(w.maker, a.most, w.batches()...)
	// Each entry of a lane's table of inverses is met once in so many errors, and all of them in a few times that.
	needed := 8 * c.field.Order() * w.deck.lanes * c.N / c.K
	blocks = fill(w.maker, blocks, max(w.samples(a.usual), min(a.most, needed/(max(1, w.t())*c.Depth))),
		func(i int) []damage {
			if i%8 == 7 {
				return w.among(w.anywhere(0, w.t()+1+i/8%2*c.N))
			}
			return w.among(w.usual())
		})
	var list []input
	met := 0
	for _, block := range blocks {
		in, wrong := w.input(block)
		list, met = append(list, in), met+wrong
	}
	w.thin = w.thin || 4*met < needed
	w.coverage = fmt.Sprintf("sampled: %d blocks (%s), with %d symbols to correct by %s of %d inverses",
		len(list), about, met, prose.Count(w.deck.lanes, "table"), c.field.Order())
	return list
}

// input puts the damage on a random codeword, and returns how many symbols the decoder must correct.
func (w symbolWords) input(block []damage) (in input, wrong int) {
	c, m := w.code, w.code.Bits()
	in.sent = w.random(c.blockBits(c.K))
	in.word, in.erased = c.codec.Encode(in.sent), zeros(c.N*c.Depth)
	c.requireCodeword(w.maker, in.sent, in.word)
	for j := range in.erased {
		d := block[j%c.Depth]
		in.erased[j] = d.erased[j/c.Depth]
		if e := d.errors[j/c.Depth]; e != 0 {
			copy(in.word[j*m:], in.word[j*m:][:m].Xor(bitsOf(number(int(c.symbol(e))), m)))
			wrong++
		}
	}
	if slices.ContainsFunc(block, func(d damage) bool { return d.cost() > c.Checks() }) {
		in.sent, wrong = nil, 0
	}
	return in, wrong
}
