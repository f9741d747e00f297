package verify

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"

	"hdlgen/gen/code"
	"hdlgen/internal/arith"
	"hdlgen/internal/core"
	"hdlgen/internal/stimulus"
	"hdlgen/verify/model"
)

type (
	generatingJob interface{ Generates() code.Sequence }
	scramblingJob interface {
		Scrambles() (s code.Sequence, undo bool)
	}
)

func init() {
	serve(func(job generatingJob, face core.Interface) reference {
		return scramblerReference{line: line{job.Generates(), face.Out.Width()}, source: true}
	})
	serve(func(job scramblingJob, face core.Interface) reference {
		sequence, undo := job.Scrambles()
		return scramblerReference{line: line{sequence, face.Out.Width()}, undo: undo}
	})
}

// line is a sequence, cut into beats.
type line struct {
	sequence code.Sequence
	width    int
}

// inOrder takes bits of a user's data to the order sent, or the other way round.
func (l line) inOrder(data Data, bits model.Bits) model.Bits {
	if l.sequence.LSBFirst {
		return data.lowFirst(bits)
	}
	return bits
}

// scramblerReference is that of a scrambler, a descrambler, or a source, which scrambles zeros.
type scramblerReference struct {
	line
	source, undo bool
}

// open starts the stream with a case for each beat of data.
func (c scramblerReference) open(m *maker, data model.Bits) {
	m.stream(1, 1)
	end := model.NewScrambler(c.sequence)
	step := end.Scramble
	if c.undo {
		step = end.Descramble
	}
	for beat := range slices.Chunk(data, c.width) {
		one := stimulus.Case{Out: []*big.Int{onPort(m.Interface.Out, step(beat)).Int()}}
		if !c.source {
			one.In = []*big.Int{onPort(m.Interface.In, beat).Int()}
		}
		m.Stream.Cases = append(m.Stream.Cases, one)
	}
}

func (c scramblerReference) test(m *maker) error {
	r, w := c.sequence.Poly.Degree(), c.width
	// From all ones, a long register takes a while to look random.
	count := max(32, arith.CeilDiv(3*r, w), min(m.clocks(w*(4+r/8))/4, 1000*m.effort))
	data := m.random(count * w)
	if c.source {
		data = zeros(count * w)
	}
	c.open(m, data)
	m.Stream.Runs = []stimulus.Run{
		{Count: count, Pace: stimulus.Full, Reset: true},
		{Count: count, Pace: stimulus.Random, Abort: 9, Reset: true},
		{Count: count, Pace: stimulus.Random, Reset: true},
		{Count: count, Pace: stimulus.Jammed, Abort: 6, Reset: true},
		{Count: count / 8, Pace: stimulus.SlowSink, Reset: true},
		{Count: count / 8, Pace: stimulus.SlowSource},
	}
	m.coverage = fmt.Sprintf("sampled: the first %d bits after reset; "+
		"stalls, junk while valid is low, and resets in mid-stream", count*w)
	return nil
}

// run takes data of any length. For a source, only its length counts.
func (c scramblerReference) run(m *maker, data Data) (presenter, error) {
	const defaultBits = 64
	bits := c.inOrder(data, data.bits)
	switch {
	case c.source:
		bits = zeros(cmp.Or(len(bits), defaultBits))
	case len(bits) == 0:
		return nil, errNoData
	}
	if err := data.whole(1, ""); err != nil {
		return nil, err
	}
	c.open(m, pad(bits, c.width, zeros))
	m.runOnce()
	return func(rows [][]*big.Int) []result {
		var out model.Bits
		for _, row := range rows {
			out = append(out, onPort(m.Interface.Out, bitsOf(row[0], c.width))...)
		}
		return []result{{m.Stream.Out[0].Name, data.show(c.inOrder(data, out[:len(bits)]))}}
	}, nil
}
