package crc

import (
	"fmt"
	"hdlgen/gen/gf2"
	"hdlgen/gen/internal/parts"
	"hdlgen/gen/internal/port"
	"hdlgen/gen/rtl"
	"hdlgen/internal/core"
	"hdlgen/internal/prose"
)

// pipeline is the pipelined core under construction. Its stages move in every clock.
type pipeline struct {
	*builder
	parts.Pipe
	control *rtl.Section
	restart rtl.Expr // a clear, or the end of a packet
	basis   basis
	early   int         // the steps of the tail correction from this one on are made in the loop's basis
	blanked rtl.Expr    // in stage 0: the beat, with zeros for its absent bytes
	skip    parts.Value // the absent bytes of a last beat
}

func (d *builder) newPipeline() *pipeline {
	p := &pipeline{builder: d, Pipe: parts.Pipe{Advance: rtl.Bool(true), Levels: d.Levels}}
	p.early = p.tailSteps()
	p.control = d.Section("Control delays", "The control inputs travel beside the data. A reset enters as a restart.")
	p.restart = d.Port(port.ClearName)
	if d.Packet {
		p.restart = p.control.Wire("packet_end", d.in.Valid.And(d.in.Last))
	}
	return p
}

func (d *builder) pipelined() {
	p := d.newPipeline()
	end := p.PutFlag(p.control, "done", p.restart)
	crc, match := p.result(p.remainder(true))
	p.output(crc.Now(), match.Now())
	p.Clock()
	if d.Packet {
		p.control.Drive(d.Out.Valid, end.Now())
	}
	d.SetLatency(p.Stage)
}

// remainder adds the stages up to the loop, and returns the remainder in the loop's basis. That suits a tail
// correction, if one is to follow.
func (p *pipeline) remainder(isCorrected bool) parts.Value {
	data := p.Put(p.control, "beat", p.in.Data)
	p.blanked = p.in.Data
	if p.in.Keep.Width > 0 {
		data = p.blank()
	}
	step, enter := p.division()
	shift := step
	if isCorrected && p.Levels > 1 {
		p.early, shift = p.lightestUnit(step)
	}
	p.basis = lightBasis(shift, enter)
	switch {
	case p.SeedPort && p.Packet:
		data, enter = p.seedPackets(data), enter.Beside(step)
	case p.SeedPort:
		data, enter = p.seedClears(data.Now()), enter.Beside(gf2.Identity(p.r))
	}
	return p.loop(step, enter, data)
}

// seedPackets returns the beat in stage 1 and, above it, the seed if the beat is a packet's first.
func (p *pipeline) seedPackets(data parts.Value) parts.Value {
	b := p.Section("Seed", "A seed travels with the first beat of its packet, as more data.")
	seed := b.Sample("seed", p.Advance, p.Meant(core.Seed).Gate(p.firstBeat(b)))
	p.After(data)
	p.Clock()
	return p.Put(b, "seeded", rtl.Cat(seed, data.Now()))
}

// seedClears returns, in stage 1, a beat with zeros above it, or else a seed with zeros below.
func (p *pipeline) seedClears(data rtl.Expr) parts.Value {
	b := p.Section("Seed", "A seed travels in the place of a beat. A reset puts the model's own there.")
	seed := b.Reg("seed", p.r).Init(parts.Const(p.r, p.Init)).Else(p.Meant(core.Seed).Gate(p.restart))
	beat := b.Reg("beat", p.Width).Init(rtl.Zero(p.Width)).Else(data.Gate(p.restart.Not()))
	p.Clock()
	return p.Put(b, "seeded", rtl.Cat(seed, beat))
}

// blank zeros the absent bytes, and counts them.
func (p *pipeline) blank() parts.Value {
	b := p.Section("Tail mask", "Zeros the absent bytes of a last beat, and counts them.")
	all := p.absent(b)
	absent := p.Gate(b, "absent_bytes", func() rtl.Expr { return all.Top(all.Width - 1) })
	masked := p.Put(b, "masked", p.masked(all)) // a bit and its mark share a gate
	p.blanked = masked.Now()
	count := counting(all.Width)
	for i, row := range count.Rows { // the first byte is never absent
		count.Rows[i] = row.Shift(-1)
	}
	count.Columns--
	p.skip = p.Pipelined(&p.Pipe, b, "skip", parts.Staged{Matrix: count, In: absent})
	return masked
}

// division returns what a beat does to the remainder, and what in_data adds to it.
func (p Params) division() (step, enter gf2.Matrix) {
	r := p.CRC.Width()
	return parts.TimesX(p.Width, r, p.Poly), parts.TimesX(r, p.Width, p.Poly).Mul(p.entering())
}

// ComparesIn returns, for a core that holds the remainder in a basis of its own, the remainders that have one
// bit set there. A test needs them to bring the residue check to its edge.
func (p Params) ComparesIn() []gf2.Poly {
	if !p.Pipeline || p.Packet && p.hasLanes() {
		return nil
	}
	return lightBasis(p.division()).from.Transpose().Rows
}

// loop returns the remainder in the changed basis.
func (p *pipeline) loop(step, enter gf2.Matrix, data parts.Value) parts.Value {
	b := p.Section("Loop", p.aboutLoop())
	z := b.Reg("state", p.r)
	share := parts.Staged{Matrix: p.basis.to.Mul(enter), In: data, Late: z, LateMatrix: p.basis.within(step)}
	if p.Levels == 1 || heaviest(share.LateMatrix) >= p.mostTerms(p.Levels) {
		share.Late = p.twoTerms(b, share.LateMatrix, z)
		share.LateMatrix = gf2.Identity(p.r).Beside(gf2.Identity(p.r))
	}
	remainder := p.hold(b, z, p.Pipelined(&p.Pipe, b, "share", share).Now())
	p.Clock()
	return p.Put(b, "remainder", remainder)
}

// twoTerms returns step·z as two vectors, side by side: the shift, and the feedback. They take two inputs of the loop's
// gate, however many shift registers feed back. Released cores of one level have the latency that follows from that.
func (p *pipeline) twoTerms(b *rtl.Section, step gf2.Matrix, z rtl.Expr) rtl.Expr {
	shifted := make([]rtl.Expr, p.r)
	for i, row := range step.Rows {
		shifted[i] = rtl.Zero(1)
		if row.Has(i - 1) {
			shifted[i], step.Rows[i] = z.Bit(i-1), row.Add(gf2.X(i-1))
		}
	}
	return rtl.Cat(p.Linear(b, "feedback", step, z), rtl.Vector(shifted))
}

func (p *pipeline) aboutLoop() string {
	const ahead = " The data's share is worked out ahead of it."
	if p.early < p.tailSteps() {
		return fmt.Sprintf("Holds the remainder in a basis where %s of data make one step of a shift register, "+
			"so that the loop and the tail correction take few gates.", prose.Count(1<<p.early, "byte")) + ahead
	}
	return "Holds the remainder in a basis where a whole beat is one step of a shift register, " +
		"so that the loop is one gate deep." + ahead
}

// hold has the loop's register take its next value, and returns the register that shows results.
func (p *pipeline) hold(b *rtl.Section, z, next rtl.Expr) rtl.Expr {
	enable := p.steer("enable", p.in.Valid.Or(p.restart), p.Stage)
	if p.SeedPort && !p.Packet {
		b.About += " A restart zeros it a clock before the seed arrives, so the result has a register of its own."
		if p.Stage == 1 {
			z.Init(rtl.Zero(p.r))
		}
		z.When(p.steer("restart", p.restart, p.Stage-1), rtl.Zero(p.r)).When(enable, next)
		return b.Sample("final", enable, next)
	}
	start := parts.Const(p.r, p.basis.to.Apply(p.Init))
	if p.SeedPort {
		start = rtl.Zero(p.r)
	}
	if p.Stage == 0 {
		z.Init(start).When(p.restart, start).When(p.in.Valid, next)
	} else {
		z.When(enable, p.steer("restart", p.restart, p.Stage).Mux(start, next))
	}
	if p.Packet {
		return b.Sample("final", rtl.Bool(true), next)
	}
	return z
}

// steer delays a control input to a stage. Each of the loop's two has a chain to itself, and
// only its first register is reset, so that the last can sit wherever its wide fan-out is best served.
func (p *pipeline) steer(name string, input rtl.Expr, stage int) rtl.Expr {
	if stage == 0 {
		return input
	}
	first := p.control.Reg(name+"_s1", 1).Init(rtl.Bool(true)).Else(input)
	later := parts.Pipe{Advance: p.Advance, Stage: 1}
	return later.Put(p.control, name, first).At(stage)
}
