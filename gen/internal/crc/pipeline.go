package crc

import (
	"fmt"

	"hdlgen/gen/gf2"
	"hdlgen/gen/internal/parts"
	"hdlgen/gen/internal/port"
	"hdlgen/gen/rtl"
)

// pipeline is the pipelined core under construction. Its stages move in every clock.
type pipeline struct {
	*builder
	parts.Pipe
	control *rtl.Section
	basis   basis
	skip    parts.Value // the absent bytes of a last beat
}

func (d *builder) pipelined() {
	p := &pipeline{builder: d, Pipe: parts.Pipe{Advance: rtl.Bool(true)}}
	p.control = d.Section("Control delays", "The control inputs travel beside the data. A reset enters as a restart.")
	restart := d.Port(port.ClearName)
	if d.Packet {
		restart = p.control.Wire("packet_end", d.In.Valid.And(d.In.Last))
	}
	end := p.PutFlag(p.control, "done", restart)
	data := d.In.Data
	if d.In.Keep.Width > 0 {
		data = p.blank()
	}
	crc, match := p.result(p.loop(data, restart))
	p.output(crc.Now(), match.Now())
	p.Clock()
	if d.Packet {
		p.control.Drive(d.Out.Valid, end.Now())
	}
	d.SetLatency(p.Stage)
}

// blank zeros the absent bytes, and counts them.
func (p *pipeline) blank() rtl.Expr {
	b := p.Section("Tail mask", "Zeros the absent bytes of a last beat, and counts them.")
	absent := p.Put(b, "absent_bytes", p.absent(b).Top(p.In.Keep.Width-1))
	masked := p.Put(b, "masked", p.masked(rtl.Cat(absent.Now(), rtl.Zero(1))))
	p.Clock()
	count := parts.Staged{Matrix: counting(p.In.Keep.Width), In: rtl.Cat(absent.Now(), rtl.Zero(1))}
	p.skip = p.staged(b, "skip", count)
	return masked.Now()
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
func (p *pipeline) loop(data, restart rtl.Expr) rtl.Expr {
	step, enter := p.division()
	p.basis = lightBasis(step, enter)
	step = p.basis.to.Mul(step).Mul(p.basis.from)
	shifted := make([]rtl.Expr, p.r)

	b := p.Section("Loop", "Holds the remainder in a basis where a whole beat is one step of a shift register, "+
		"so that the loop is one gate deep. The data's share is worked out ahead of it, a gate per clock.")
	z := b.Reg("state", p.r)
	for i, row := range step.Rows {
		shifted[i] = rtl.Zero(1)
		if row.Has(i - 1) {
			shifted[i], step.Rows[i] = z.Bit(i-1), row.Add(gf2.X(i-1))
		}
	}
	late := []rtl.Expr{rtl.Vector(shifted), p.Linear(b, "feedback", step, z)}
	next, delay := p.Pipelined(b, "share", parts.Staged{Matrix: p.basis.to.Mul(enter), In: data, Late: late})
	start := parts.Const(p.r, p.basis.to.Apply(p.Init))
	p.Stage += delay
	if p.Stage == 0 {
		z.Init(start)
	}
	z.When(p.steer("enable", p.In.Valid.Or(restart)), p.steer("restart", restart).Mux(start, next))
	if p.Packet {
		z = b.Sample("final", rtl.Bool(true), next)
	}
	p.Clock()
	return z
}

// steer delays a control input to the current stage. Each of the loop's two has a chain to itself, and
// only its first register is reset, so that the last can sit wherever its wide fan-out is best served.
func (p *pipeline) steer(name string, input rtl.Expr) rtl.Expr {
	if p.Stage == 0 {
		return input
	}
	first := p.control.Reg(name+"_s1", 1).Init(rtl.Bool(true)).Else(input)
	later := parts.Pipe{Advance: p.Advance, Stage: 1}
	return later.Put(p.control, name, first).At(p.Stage)
}

// result goes back to the usual basis, and returns the finished CRC and whether it is the residue.
func (p *pipeline) result(z rtl.Expr) (crc, match parts.Value) {
	b := p.Section("Way back", "Returns to the usual basis and the result's bit order, a gate per clock.")
	back := parts.Staged{Matrix: p.reflection().Mul(p.basis.from), In: z, Offset: p.XorOut}
	if p.In.Keep.Width == 0 {
		crc = p.staged(b, "back", back)
		match = p.equal(z, parts.Const(p.r, p.basis.to.Apply(p.Reflect(p.Residue()))))
		p.Stage = max(crc.Stage(), match.Stage())
		return crc, match
	}
	back.Offset = gf2.Poly{}
	crc = p.staged(b, "back", back)
	b = p.Section("Tail correction", "Each zeroed byte has multiplied the remainder by x^8. "+
		"These steps divide that out, by the bits of their count.")
	for j := range counting(p.In.Keep.Width).Rows {
		p.Stage = max(crc.Stage()+1, p.skip.Stage())
		divide := p.reflection().Mul(parts.TimesX(-8<<j, p.r, p.Poly)).Mul(p.reflection())
		divided := p.staged(b, fmt.Sprintf("less%d_", 1<<j), parts.Staged{Matrix: divide, In: crc.Now()})
		p.Stage = divided.Stage() + 1
		crc = p.Put(b, fmt.Sprintf("tail%d", 1<<j), p.skip.Now().Bit(j).Mux(divided.Now(), crc.Now()))
	}
	crc = p.Put(b, "crc", crc.Now().Xor(parts.Const(p.r, p.XorOut)))
	p.Clock()
	match = p.equal(crc.Now(), p.residue())
	p.Stage = match.Stage()
	return crc, match
}

// staged adds a pipelined map that starts in the current stage, and leaves that stage current.
func (p *pipeline) staged(b *rtl.Section, name string, s parts.Staged) parts.Value {
	out, delay := p.Pipelined(b, name, s)
	p.Stage += delay
	defer func() { p.Stage -= delay }()
	return p.Put(b, name, out)
}

// equal compares a value with a constant, a gate per clock, and leaves the current stage as it is.
func (p *pipeline) equal(value, constant rtl.Expr) parts.Value {
	const gate = 4
	b := p.Section("Residue check", "Any data followed by its own CRC leaves the same remainder.")
	defer func(stage int) { p.Stage = stage }(p.Stage)
	groups, want := value.Split(gate), constant.Split(gate)
	for i := range groups {
		groups[i] = groups[i].Eq(want[i])
	}
	for len(groups) > 1 {
		same := p.Put(b, fmt.Sprintf("same%d", len(groups)), rtl.Vector(groups))
		p.Clock()
		groups = same.Now().Split(gate)
		for i := range groups {
			groups[i] = groups[i].All()
		}
	}
	return p.Put(b, "match", groups[0])
}

// output adds the last registers. Without packets, they show the CRC of no data after a reset until
// the pipeline has filled.
func (p *pipeline) output(crc, match rtl.Expr) {
	b := p.Section("Output register", "Holds the result.")
	crcQ, matchQ := b.Reg("out_crc", p.r), b.Reg("out_match", 1)
	if !p.Packet {
		b.About += " After a reset it shows the CRC of no data, while the pipeline fills."
		matches := p.empty().Eq(p.residue())
		filling := p.filling(b)
		crcQ.When(filling, p.empty())
		matchQ.When(filling, matches)
		if p.AsyncReset {
			crcQ.Init(p.empty())
			matchQ.Init(matches)
		}
	}
	b.Drive(p.Port(outCRC), crcQ.Else(crc))
	b.Drive(p.Port(outMatch), matchQ.Else(match))
}

// filling returns a flag that is high while what was in the pipeline before a reset leaves it. A
// synchronous reset gets there through a register, as a direct path would set the clock rate.
func (p *pipeline) filling(b *rtl.Section) rtl.Expr {
	length := p.Stage
	if !p.AsyncReset {
		length--
	}
	if length == 0 {
		return rtl.Bool(false)
	}
	flags := b.Reg("filling", length).Init(rtl.Ones(length))
	flags.Else(flags.ShiftIn(rtl.Zero(1)))
	if !p.AsyncReset {
		return b.Sample("blank", rtl.Bool(true), flags.Top(1))
	}
	return flags.Top(1)
}
