package crc

import (
	"fmt"

	"hdlgen/gen/gf2"
	"hdlgen/gen/internal/parts"
	"hdlgen/gen/rtl"
	"hdlgen/internal/arith"
)

// absent returns, first byte in bit 0, which bytes of this beat are not data.
func (d *builder) absent(b *rtl.Section) rtl.Expr {
	keep := d.In.Keep
	if !d.Little {
		keep = keep.Reverse(1)
	}
	return rtl.Cat(b.Wire("absent", keep.Top(keep.Width-1).Not().Gate(d.In.Last)), rtl.Zero(1))
}

// counting returns the matrix that takes absent to the number of absent bytes. They are the last
// ones, so bit j of the number is the parity of every 2^j-th from the end.
func counting(bytes int) gf2.Matrix {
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

func (d *builder) packets() {
	crc := d.Forward("crc", d.r)
	var aligned rtl.Expr
	if d.In.Keep.Width > 0 {
		aligned = d.align(crc)
	}
	b := d.Section("CRC register", "Divides by g(x), a beat at a time, and restarts after a packet. "+held)
	var next rtl.Expr
	if d.In.Keep.Width > 0 {
		next = d.Affine(b, "crc_d", d.reflection().Mul(parts.TimesX(0, aligned.Width, d.Poly)), aligned, d.XorOut)
	} else {
		next = d.advanced(b, crc, d.In.Data)
	}
	b.Drive(crc, b.Reg("crc", d.r).Init(d.empty()).When(d.In.Valid, d.In.Last.Mux(d.empty(), next)))

	b = d.Section("Result register", "Takes the CRC of a packet as its last beat enters.")
	end := b.Wire("packet_end", d.In.Valid.And(d.In.Last))
	b.Drive(d.Out.Valid, b.Flag("out_valid").Else(end))
	result := b.Reg("result", d.r).Init(d.empty()).When(end, next)
	b.Drive(d.Port(outCRC), result)
	d.match(result)
}

// masked returns in_data with zeros for its absent bytes.
func (d *builder) masked(absent rtl.Expr) rtl.Expr {
	if !d.Little {
		absent = absent.Reverse(1)
	}
	bytes := d.In.Data.Split(8)
	for i := range bytes {
		bytes[i] = bytes[i].Gate(absent.Bit(i).Not())
	}
	return rtl.Vector(bytes)
}

// align returns a polynomial whose remainder is the CRC's after this beat, however long that is. A
// shifter costs more than a divider, so a divider deals with the first half of the beat.
func (d *builder) align(crc rtl.Expr) rtl.Expr {
	b := d.Section("Tail mask", "Zeros the absent bytes, puts the beat in the order of the division, "+
		"and adds the remainder so far to its start.")
	absent := d.absent(b)
	beat := d.Linear(b, "beat", d.entering(), b.Wire("masked", d.masked(absent)))
	remainder := d.Linear(b, "remainder", d.reflection(), b.Wire("unfinished", crc.Xor(parts.Const(d.r, d.XorOut))))
	bytes := arith.CeilDiv(absent.Width, 2)
	half, size := 8*bytes, max(8*bytes, d.r)
	sum := b.Wire("first_sum", parts.Pad(remainder, size).Xor(parts.Pad(beat.Top(half), size)))

	b = d.Section("First half", "If the beat goes on into its second half, this divides the first, "+
		"and adds the remainder to the start of the second.")
	short := absent.Bit(bytes)
	divided := d.Linear(b, "divided", parts.TimesX(d.r+half-size, size, d.Poly), sum)
	sum = b.Wire("sum", short.Mux(sum, parts.Pad(divided, size).Xor(parts.Pad(beat.Bottom(d.Width-half), size))))
	later := rtl.Cat(rtl.Ones(2*bytes-absent.Width), absent).Top(bytes - 1)
	absent = rtl.Cat(b.Wire("half_absent", short.Mux(absent.Bits(1, bytes-1), later)), rtl.Zero(1))

	b = d.Section("Tail aligner", "Moves the half in which the beat ends down by its absent bytes.")
	skip, aligned := d.Linear(b, "skip", counting(bytes), absent), parts.Pad(sum, half+d.r)
	for j := skip.Width - 1; j >= 0; j-- {
		zeros := max(0, aligned.Width-size-8*(1<<skip.Width-1<<j)) // the low bits that no shift so far has reached
		high := aligned.Top(aligned.Width - zeros)
		down := high.Top(high.Width - 8<<j).Resize(high.Width)
		aligned = rtl.Cat(b.Wire(fmt.Sprintf("down%d", 1<<j), skip.Bit(j).Mux(down, high)), rtl.Zero(zeros))
	}
	return aligned
}
