package verify

import (
	"math/big"
	"slices"

	"hdlgen/internal/arith"
	"hdlgen/internal/stimulus"
	"hdlgen/verify/model"
)

// open starts the stream of a block device.
func (m *maker) open(c contract) {
	inWidth, outWidth := c.widths(m.Spec.Width)
	s := &stimulus.Stream{InBeats: arith.CeilDiv(c.inBits, inWidth), OutBeats: max(1, arith.CeilDiv(c.outBits, outWidth)), Gapless: !c.gaps}
	s.In = []stimulus.Field{dataField("in_data", inWidth, s.InBeats)}
	if c.erasures {
		s.In = append(s.In, dataField("in_erased", inWidth, s.InBeats))
	}
	if c.pin != "" {
		pin := status(c.pin, 1)
		if pin.Beat = s.InBeats - 1; c.pinFirst {
			pin.Beat = 0
		}
		s.In = append(s.In, pin)
	}
	if c.outBits > 0 {
		s.Out = []stimulus.Field{loose(dataField("out_data", outWidth, s.OutBeats)), {Port: bit("out_last"), Role: stimulus.Marker, Beat: s.OutBeats - 1}}
	}
	for _, f := range c.status {
		if f.Beat < 0 {
			f.Beat = s.OutBeats - 1
		}
		s.Out = append(s.Out, f)
	}
	m.stream(s)
}

// add appends the case of an input, with junk in its padding.
func (m *maker) add(c contract, in input) {
	inWidth, outWidth := c.widths(m.Spec.Width)
	a, fill := c.answer(in), zeros
	if m.Block != nil && m.Block.Erased {
		fill = ones
	}
	if a.failed {
		a.data = zeros(c.outBits)
	}
	one := stimulus.Case{In: []*big.Int{pad(in.word, inWidth, m.random).Int()}, Out: a.status, Loose: a.failed}
	if c.erasures {
		one.In = append(one.In, pad(in.erased, inWidth, m.random).Int())
	}
	if c.pin != "" {
		one.In = append(one.In, truth(in.pin))
	}
	if c.outBits > 0 {
		one.Out = slices.Insert(one.Out, 0, pad(a.data, outWidth, fill).Int())
	}
	m.Stream.Cases = append(m.Stream.Cases, one)
}

func testBlocks(m *maker) {
	const fewest, mostBits = 12, 1 << 22
	c := contractOf(m.Plan)
	m.open(c)
	s := m.Stream
	beats := max(s.InBeats, s.OutBeats)
	budget := m.clocks(c.gates)
	for _, in := range c.inputs(m, max(fewest, min(budget/beats, m.effort*mostBits/(c.inBits+c.outBits)))) {
		m.add(c, in)
	}
	m.coverage += "; stalls on both sides, junk while valid is low, and resets in mid-block"

	first := 0
	for _, share := range []struct {
		pace           stimulus.Pace
		percent, least int
	}{{stimulus.Full, 40, 4}, {stimulus.Jammed, 15, 5}, {stimulus.Random, 35, 2}, {stimulus.SlowSink, 6, 1}, {stimulus.SlowSource, 4, 1}} {
		count := max(share.least, arith.CeilDiv(len(s.Cases)*share.percent, 100))
		s.Runs = append(s.Runs, stimulus.Run{First: first, Count: count, Pace: share.pace})
		first += count
	}
	// Cut a run short while the module is taking its first block, and then at any time until it is full.
	span := 2*beats + min(m.latency, 4*beats+16) + 2
	for i := range max(2, min(16, budget/span/16)) {
		abort := 2 + m.rng.IntN(span)
		if i == 0 {
			abort = 2 + s.InBeats/2
		}
		pace := []stimulus.Pace{stimulus.Random, stimulus.Jammed, stimulus.Full}[i%3]
		s.Runs = append(s.Runs, stimulus.Run{First: first + i, Count: abort, Pace: pace, Abort: abort, Reset: true},
			stimulus.Run{First: first + i + 1, Count: 1 + i%2*min(1, budget/span/64), Pace: stimulus.Random})
	}
	if m.Spec.Device == "parallel-encoder" {
		timeParallelEncoder(m, c)
	}
}

// timeParallelEncoder checks, clock by clock, the timing that patent UA 115973 gives.
func timeParallelEncoder(m *maker, c contract) {
	k, n := m.Block.K, m.Block.N
	in := []stimulus.Port{bit("out_ready"), bit("in_valid"), bit("in_data")}
	pins := []bool{m.Spec.Arch == "flush"}
	if c.pin != "" {
		in, pins = append(in, bit(c.pin)), []bool{false, true}
	}
	m.script(in, []stimulus.Port{bit("out_valid"), bit("out_parity_valid"), bus("out_parity", n-k), bit("out_data")})
	m.reset()
	for _, flush := range pins {
		word, wait := c.answer(input{word: m.random(k)}).data, 0
		message := word[:k].Xor(model.FromPoly(m.Block.Mask, n)[:k])
		if flush {
			wait = m.Poly.Degree()
		}
		for clock := 1; clock <= n+wait+1; clock++ {
			drive := []*big.Int{number(1), truth(clock <= k), message[min(clock, k)-1 : min(clock, k)].Int(), truth(flush == (clock == 1))}
			want := []*big.Int{truth(clock > 1 && clock <= k+1 || clock > k+wait+1), truth(clock == k+wait+2), nil, nil}
			if clock == k+wait+2 {
				want[2] = word[k:].Int()
			}
			if at := clock - 2; clock > k+wait+1 {
				want[3] = number(int(word[at-wait]))
			} else if at >= 0 && at < k {
				want[3] = number(int(word[at]))
			}
			m.step(drive[:len(in)], want...)
		}
	}
	m.coverage += "; the patent's timing, clock by clock"
}
