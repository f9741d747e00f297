package crc

import (
	"fmt"

	"hdlgen/gen/gf2"
	"hdlgen/gen/internal/block"
	"hdlgen/gen/rtl"
)

// absent returns, first byte in bit 0, which bytes of this beat are not data.
func (d *device) absent(b *rtl.Block) rtl.Expr {
	keep := d.keep
	if !d.Little {
		keep = keep.Reverse(1)
	}
	return rtl.Cat(b.Wire("absent", keep.Top(keep.Width-1).Not().Gate(d.last)), rtl.Zero(1))
}

// counting returns the matrix that takes absent to the number of absent bytes. They are the last
// ones, so bit j of the number is the parity of every 2^j-th from the end.
func (d *device) counting() gf2.Matrix {
	bytes := d.keep.Width
	m := gf2.Matrix{Columns: bytes}
	for step := 1; step < bytes; step *= 2 {
		var row []int
		for i := bytes - step; i > 0; i -= step {
			row = append(row, i)
		}
		m.Rows = append(m.Rows, gf2.X(row...))
	}
	return m
}

func (d *device) packets() {
	crc := d.Forward("crc", d.r)
	var next rtl.Expr
	var b *rtl.Block
	if d.keep.Width > 0 {
		dividend, rest := d.align(crc)
		b = d.Block("CRC register", "Divides by g(x), a beat at a time, and restarts after a packet. "+held)
		m := d.reflection().Mul(block.TimesX(d.r, d.Width, d.Poly).Beside(gf2.Identity(d.r)))
		next = d.Affine(b, "crc_d", m, rtl.Cat(rest, dividend), d.XorOut)
	} else {
		b = d.Block("CRC register", "Divides by g(x), a beat at a time, and restarts after a packet. "+held)
		next = d.advanced(b, crc, d.data)
	}
	b.Drive(crc, b.Reg("crc", d.r).Init(d.empty()).When(d.valid, d.last.Mux(d.empty(), next)))

	b = d.Block("Result register", "Takes the CRC of a packet as its last beat enters.")
	end := b.Wire("packet_end", d.valid.And(d.last))
	b.Drive(d.outValid, b.Flag("out_valid").Else(end))
	result := b.Reg("result", d.r).Init(d.empty()).When(end, next)
	b.Drive(d.outCRC, result)
	d.match(result)
}

// align returns a beat's two parts: the bits that pass through the divider, and what stays of the
// remainder when that moves up by the length of the beat.
func (d *device) align(crc rtl.Expr) (dividend, rest rtl.Expr) {
	b := d.Block("Tail aligner", "Adds the remainder to the start of the beat. A short beat then moves down, "+
		"so that its absent bytes drop off and zeros, which the divider ignores, lead it.")
	absent := d.absent(b)
	skip := d.Linear(b, "skip", d.counting(), absent)
	remainder := crc.Xor(block.Const(d.r, d.XorOut))
	if d.RefOut {
		remainder = b.Wire("finished_off", remainder).Reverse(1)
	}
	remainder = b.Wire("remainder", remainder)
	beat := d.Linear(b, "beat", d.entering(), d.data)
	dividend = b.Wire("sum", beat.Xor(block.Pad(remainder, d.Width)))
	for j := skip.Width - 1; j >= 0; j-- {
		down := dividend.Top(d.Width - 8<<j).Resize(d.Width)
		dividend = b.Wire(fmt.Sprintf("down%d", 1<<j), skip.Bit(j).Mux(down, dividend))
	}
	ends := rtl.Cat(rtl.Bool(true), absent) // the beat has as many bytes as the place of its lowest one
	rest = rtl.Zero(d.r)
	for bytes := 1; bytes < ends.Width && 8*bytes < d.r; bytes++ {
		exactly := b.Wire(fmt.Sprintf("length%d", bytes), ends.Bit(bytes).And(ends.Bit(bytes-1).Not()))
		rest = rest.Or(rtl.Cat(remainder.Bottom(d.r-8*bytes).Gate(exactly), rtl.Zero(8*bytes)))
	}
	return dividend, b.Wire("rest", rest)
}
