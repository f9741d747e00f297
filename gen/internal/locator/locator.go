// Package locator builds the solid-burst locator of patent UA 46078, and a variant in linear time.
package locator

import (
	"fmt"
	"slices"

	"hdlgen/gen/code"
	"hdlgen/gen/gf2"
	"hdlgen/gen/internal/lfsr"
	"hdlgen/gen/internal/parts"
	"hdlgen/gen/rtl"
	"hdlgen/internal/sheet"
)

// Arch is a way to locate the burst.
type Arch string

// The architectures: the patent's two variants, and a table.
const (
	Search Arch = "search"
	Derive Arch = "derive"
	Fast   Arch = "fast"
)

// Check says why the locator cannot serve a code, if it cannot.
func Check(b code.Block, arch Arch) error {
	const longestTable, longest = 8191, 65535
	period, repeats := b.Generator.PeriodWithin(b.Length())
	switch {
	case b.Extended || !b.Mask.IsZero():
		return fmt.Errorf("the search needs a cyclic code, and a parity bit or a mask ends that: name the code by --poly %s alone", b.Generator.Short())
	case !repeats:
		return fmt.Errorf("the search needs a full-length cyclic code, and (%d,%d) is shortened: drop -n and -k, or use burst-decoder", b.N, b.K)
	case period != b.N:
		return fmt.Errorf("%s has period %d, so bursts that far apart look alike: use -n %[2]d", b.Generator.Short(), period)
	case b.N > longest:
		return fmt.Errorf("a word of %d bits is above the locator's limit of %d: use burst-decoder", b.N, longest)
	case arch == Fast && b.N > longestTable:
		return fmt.Errorf("--arch fast needs a table of %d bursts, above the limit of %d: use --arch derive", b.N-1, longestTable-1)
	}
	return nil
}

// device holds the signals that pass between the blocks.
type device struct {
	*parts.Circuit
	code code.Block
	arch Arch

	in, out                parts.Stream
	receiving, locating    rtl.Expr
	take, start, leave     rtl.Expr // a bit is taken; it is the last; the result is taken
	state, nonzero         rtl.Expr
	length, position       rtl.Expr
	lastBit, macrocycleEnd rtl.Expr
	hit, wrong, exhausted  rtl.Expr // a burst fits; the word is no codeword; every burst is tried
	end                    rtl.Expr
}

// Build adds the device to c.
func Build(c *parts.Circuit, b code.Block, arch Arch) {
	d := &device{Circuit: c, code: b, arch: arch, macrocycleEnd: rtl.Bool(true)}
	d.in = c.In(1, "the received word, position 1 first")
	locate := c.Input("in_locate", 1, "with the last bit: search for a burst; low only checks the word")
	d.out = c.Out(0, "")
	d.hit, d.end = c.Forward("hit", 1), c.Forward("search_over", 1)
	d.wrong, d.lastBit = c.Forward("wrong", 1), c.Forward("last_bit", 1)
	if arch != Fast {
		d.macrocycleEnd = c.Forward("macrocycle_end", 1)
	}
	d.sequencer(locate)
	d.converter()
	d.parameters()
	d.results()
	d.describe()
}

func (d *device) sequencer(locate rtl.Expr) {
	b := d.Section("Sequencer", "Decoding mode takes a word; locating mode searches; then the result waits until it is taken.")
	d.receiving, d.locating = b.Reg("decoding", 1).Init(rtl.Bool(true)), b.Flag("locating")
	done := b.Flag("done")
	d.take = b.Wire("take", d.in.Valid.And(d.receiving))
	d.start = b.Wire("word_end", d.take.And(d.lastBit))
	d.leave = b.Wire("leave", done.And(d.out.Ready))
	d.receiving.When(d.start, rtl.Bool(false)).When(d.leave, rtl.Bool(true))
	d.locating.When(d.start, locate).When(d.end, rtl.Bool(false))
	done.When(d.start, locate.Not()).When(d.end, rtl.Bool(true)).When(d.leave, rtl.Bool(false))
	b.Drive(d.in.Ready, d.receiving)
	b.Drive(d.out.Valid, done)
}

// syndrome returns the register's state after a word.
func (d *device) syndrome(states gf2.Matrix, word gf2.Poly) rtl.Expr {
	return parts.Const(d.code.Checks(), states.Apply(word.Mod(d.code.Generator)))
}

func (d *device) converter() {
	g, r := d.code.Generator, d.code.Checks()
	vector := rtl.Zero(1)
	about := "The received word leaves its syndrome in the shift register. Each further clock rotates the error by one position."
	if d.arch != Fast {
		former := d.Section("Error-vector former", fmt.Sprintf("Makes macrocycles of %d ones and a zero. The zero rotates the error by one position.", d.code.N))
		vector = former.Wire("error_vector", d.wrong.And(d.macrocycleEnd.Not()))
		about = "The received word leaves its syndrome in the shift register. Error vectors follow it in, and the one that equals the error brings the register to zero."
	}
	restore := d.arch != Fast && !d.code.HasAllOnes()
	if restore {
		about += " All ones is not a codeword, so each macrocycle ends by taking its ones out again."
	}
	b := d.Section("Code converter", about)
	d.state = b.Reg("state", r).Init(rtl.Zero(r))
	next := lfsr.Fibonacci(d.Circuit, b, g, d.state, b.Wire("selected", d.receiving.Mux(d.in.Data, vector)))
	if restore {
		next = next.Xor(d.syndrome(lfsr.States(g), gf2.Ones(d.code.N).Shift(1)).Gate(d.macrocycleEnd))
	}
	d.state.When(d.leave, rtl.Zero(r)).When(d.take.Or(d.locating), next)
	d.nonzero = b.Wire("nonzero", d.state.Any())
	if d.arch == Fast {
		b.Drive(d.wrong, d.nonzero)
		return
	}
	b.Drive(d.wrong, d.nonzero.Or(b.Reg("was_wrong", 1).Else(d.wrong.And(d.receiving.Not()))))
}

func (d *device) parameters() {
	n, width := d.code.N, parts.BitsFor(d.code.N)
	zero, one := rtl.Zero(width), rtl.Number(width, 1)
	about := "The length counter counts the received bits, then the ones of a macrocycle. The position counter counts the macrocycles."
	if d.arch == Fast {
		about = "The position counter counts the received bits, then the rotations. The table gives the length of the burst at position 1 that has this syndrome, if one has."
	}
	b := d.Section("Burst-parameter block", about)
	d.position = b.Reg("position", width).Init(one)
	lastPosition := b.Wire("last_position", d.position.Is(n))
	d.position.When(d.start.Or(d.leave), one)
	exhausted := lastPosition.And(d.macrocycleEnd)
	if d.arch == Fast {
		d.position.When(d.take.Or(d.locating), d.position.Inc())
		b.Drive(d.lastBit, lastPosition)
		rows, states := make([]rtl.Update, n-1), lfsr.States(d.code.Generator)
		var burst gf2.Poly
		for i, bit := range slices.Backward(gf2.Powers(1, n-1, d.code.Generator)) {
			burst = burst.Add(bit)
			rows[n-2-i] = rtl.Update{When: d.syndrome(states, burst), Value: rtl.Number(width, n-1-i)}
		}
		d.length = b.Lookup("length", width, d.state, rows)
		b.Drive(d.hit, d.locating.And(d.length.Any()))
	} else {
		d.position.When(d.macrocycleEnd, d.position.Inc())
		d.length = b.Reg("length", width).Init(zero)
		d.length.When(d.start.Or(d.leave, d.macrocycleEnd), zero).When(d.take.Or(d.locating), d.length.Inc())
		b.Drive(d.lastBit, d.length.Is(n-1))
		b.Drive(d.macrocycleEnd, d.locating.And(d.length.Is(n)))
		b.Drive(d.hit, d.locating.And(d.wrong, d.nonzero.Not(), d.macrocycleEnd.Not())) // all ones is no burst
	}
	d.exhausted = b.Wire("exhausted", exhausted)
}

func (d *device) results() {
	width := d.position.Width
	about := "Keep the first two hits."
	if d.arch == Derive {
		about = "Keep the first hit."
	}
	b := d.Section("Result registers", about)
	found := b.Reg("found", 1)
	keep := func(name string, when, value rtl.Expr) rtl.Expr {
		return b.Reg(name, value.Width).When(d.receiving, rtl.Zero(value.Width)).When(when, value)
	}
	found.When(d.receiving, rtl.Bool(false)).When(d.hit, rtl.Bool(true))
	first := b.Wire("first_hit", d.hit.And(found.Not()))
	start, length := keep("start", first, d.position), keep("length1", first, d.length)
	start2, length2, enough := rtl.Zero(width), rtl.Zero(width), first
	if d.arch != Derive {
		enough = b.Wire("second_hit", d.hit.And(found))
		start2, length2 = keep("start2", enough, d.position), keep("length2", enough, d.length)
	}
	b.Drive(d.end, enough.Or(d.locating.And(d.exhausted.Or(d.wrong.Not()))))
	b.Drive(d.Output("out_error", 1, "the syndrome is not zero"), d.wrong)
	b.Drive(d.Output("out_found", 1, "a solid burst explains the word"), found)
	b.Drive(d.Output("out_start", width, "its first position, from 1; zero if none was found"), start)
	b.Drive(d.Output("out_length", width, "its length"), length)
	if d.arch == Derive && d.code.HasAllOnes() {
		b = d.Section("Adders", "The other answer is the complement of the first. The first has the lower start, so the sum never passes the end of the word.")
		start2, length2 = start.Add(length), rtl.Number(width, d.code.N).Gate(found).Sub(length)
	}
	b.Drive(d.Output("out_start2", width, "the first position of a second burst that explains it; zero if there is none"), start2)
	b.Drive(d.Output("out_length2", width, "its length"), length2)
}

func (d *device) describe() {
	n := d.code.N
	d.Title = "Solid-burst locator, " + map[Arch]string{
		Search: "searching for both answers (patent UA 46078, variant 1).",
		Derive: "deriving the second answer from the first (patent UA 46078, variant 2).",
		Fast:   "in one pass over the positions (after patent UA 46078).",
	}[d.arch]
	answers := "A burst and its complement share a syndrome, so there are two answers; the lower start comes first."
	if !d.code.HasAllOnes() {
		answers = "All ones is not a codeword, so a burst's complement is not an answer."
	}
	d.State("Locates", fmt.Sprintf("1 to %d adjacent bits that are all inverted, wrapping past position %d. %s Other errors can look like such a burst.", n-1, n, answers))
	d.State("Bit order", fmt.Sprintf("Position 1 comes first, and is the coefficient of x^%d.", n-1))
	d.Latency = n*(n+1) + 1
	if d.arch == Fast {
		d.Latency = n + 1
	}
	d.State("Rate", fmt.Sprintf("%d clocks take a word. The next is taken after the result.", n))
	d.State(sheet.LatencyLabel, fmt.Sprintf("at most %d clocks from the last bit to the result; 1 with in_locate low, and 2 for a codeword.", d.Latency))
}
