package crc

import (
	"fmt"

	"hdlgen/gen/gf2"
	"hdlgen/gen/internal/parts"
	"hdlgen/gen/rtl"
)

// result returns the finished CRC, and whether it is the residue.
func (p *pipeline) result(z rtl.Expr) (crc, match parts.Value) {
	stage := p.Stage
	crc = p.finished(z)
	if p.in.Keep.Width == 0 {
		p.Stage = stage
		match = p.equal(z, p.padded(p.basis.to, 0))
	} else {
		match = p.equal(crc.Now(), p.residue())
	}
	p.Stage = max(crc.Stage(), match.Stage())
	return crc, match
}

// padded returns, in a basis, the remainder of a good packet that so many zero bytes follow.
func (d *builder) padded(to gf2.Matrix, bytes int) rtl.Expr {
	return parts.Const(d.r, to.Apply(d.Reflect(d.Residue()).Mul(gf2.PowerOfX(8*bytes, d.Poly)).Mod(d.Poly)))
}

// finished goes back to the usual basis, and returns the finished CRC, whose stage it makes current.
func (p *pipeline) finished(z rtl.Expr) (crc parts.Value) {
	b := p.Section("Way back", "Returns to the usual basis and the result's bit order, a gate per clock.")
	back := parts.Staged{Matrix: p.reflection().Mul(p.basis.from), In: z, Offset: p.XorOut}
	if p.in.Keep.Width == 0 {
		crc = p.staged(b, "back", back)
		p.Stage = crc.Stage()
		return crc
	}
	back.Offset = gf2.Poly{}
	crc = p.staged(b, "back", back)
	b = p.Section("Tail correction", "Each zeroed byte has multiplied the remainder by x^8. "+
		"These steps divide that out, by the bits of their count.")
	for j := range counting(p.in.Keep.Width).Rows {
		p.Stage = max(crc.Stage()+1, p.skip.Stage())
		divide := p.reflection().Mul(parts.TimesX(-8<<j, p.r, p.Poly)).Mul(p.reflection())
		divided := p.staged(b, fmt.Sprintf("less%d_", 1<<j), parts.Staged{Matrix: divide, In: crc.Now()})
		p.Stage = divided.Stage() + 1
		crc = p.Put(b, fmt.Sprintf("tail%d", 1<<j), p.skip.Now().Bit(j).Mux(divided.Now(), crc.Now()))
	}
	crc = p.Put(b, "crc", crc.Now().Xor(parts.Const(p.r, p.XorOut)))
	p.Clock()
	return crc
}

// staged adds a pipelined map that starts in the current stage, and leaves that stage current.
func (p *pipeline) staged(b *rtl.Section, name string, s parts.Staged) parts.Value {
	out, delay := p.Pipelined(b, name, s)
	p.Stage += delay
	defer func() { p.Stage -= delay }()
	return p.Put(b, name, out)
}

// equal compares two values, a gate per clock, and leaves the current stage as it is.
func (p *pipeline) equal(value, other rtl.Expr) parts.Value {
	const gate = 4
	size := gate
	if other.Op != rtl.OpConst {
		size = gate / 2
	}
	b := p.Section("Residue check", "Any data followed by its own CRC leaves the same remainder.")
	defer func(stage int) { p.Stage = stage }(p.Stage)
	groups, want := value.Split(size), other.Split(size)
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
