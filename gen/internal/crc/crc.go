// Package crc builds CRC generators and checkers of any width: plain, for packets, and pipelined.
package crc

import (
	"fmt"

	"hdlgen/gen/code"
	"hdlgen/gen/gf2"
	"hdlgen/gen/internal/parts"
	"hdlgen/gen/rtl"
)

// Params describe a CRC core.
type Params struct {
	code.CRC
	Width            int
	Little           bool // the first byte is in the low lane
	Packet, Pipeline bool
}

type device struct {
	*parts.Circuit
	Params
	r int

	clear, valid, last rtl.Expr
	data               rtl.Expr
	keep               rtl.Expr // no bits where there is no such port
	outValid           rtl.Expr
	outCRC, outMatch   rtl.Expr
}

// Build adds the device to c.
func Build(c *parts.Circuit, p Params) {
	d := &device{Circuit: c, Params: p, r: p.CRC.Width()}
	d.ports()
	latency := 1
	switch {
	case p.Pipeline:
		latency = d.pipelined()
	case p.Packet:
		d.packets()
	default:
		d.plain()
	}
	d.describe(latency)
}

func (d *device) ports() {
	if !d.Packet {
		d.clear = d.Input("clear", 1, "restarts the CRC, and wins over in_valid")
	}
	d.valid = d.Input("in_valid", 1, "in_data enters in this clock")
	d.data = d.Input("in_data", d.Width, "the data")
	with := ""
	if d.Packet {
		d.last = d.Input("in_last", 1, "this beat ends a packet")
		if d.Width > 8 && d.Width%8 == 0 {
			d.keep = d.Input("in_keep", d.Width/8, "with in_last: bit i is high if in_data[8i+7:8i] is data; at least the first byte is, and there are no gaps")
		}
		d.outValid = d.Output("out_valid", 1, "high for one clock for each packet")
		with = "with out_valid: "
	}
	d.outCRC = d.Output("out_crc", d.r, with+"the finished CRC of the data")
	d.outMatch = d.Output("out_match", 1, with+"the data ended with its own correct CRC")
}

// lane returns where in in_data bit i of the beat is, counting from the last to enter.
func (d *device) lane(i int) int {
	if d.Width%8 != 0 {
		if d.RefIn {
			return d.Width - 1 - i
		}
		return i
	}
	octet, bit := i/8, i%8
	if d.Little {
		octet = d.Width/8 - 1 - octet
	}
	if d.RefIn {
		bit = 7 - bit
	}
	return 8*octet + bit
}

// entering returns the matrix that takes in_data to the beat as a polynomial.
func (d *device) entering() gf2.Matrix {
	m := gf2.Matrix{Rows: make([]gf2.Poly, d.Width), Columns: d.Width}
	for i := range m.Rows {
		m.Rows[i] = gf2.X(d.lane(i))
	}
	return m
}

// reflection returns the matrix that takes the remainder to the bit order of the result, and back.
func (d *device) reflection() gf2.Matrix {
	m := gf2.Identity(d.r)
	for i, row := range m.Rows {
		m.Rows[i] = d.Reflect(row)
	}
	return m
}

// empty returns the CRC of no data.
func (d *device) empty() rtl.Expr { return parts.Const(d.r, d.Reflect(d.Init).Add(d.XorOut)) }

// advanced adds the finished CRC after one more whole beat.
func (d *device) advanced(b *rtl.Section, crc, data rtl.Expr) rtl.Expr {
	flip := d.reflection()
	shift := flip.Mul(parts.TimesX(d.Width, d.r, d.Poly)).Mul(flip)
	enter := flip.Mul(parts.TimesX(d.r, d.Width, d.Poly)).Mul(d.entering())
	return d.Affine(b, "crc_d", shift.Beside(enter), rtl.Cat(data, crc), shift.Apply(d.XorOut).Add(d.XorOut))
}

const held = "The register holds the finished CRC, in the result's bit order and with the final XOR applied."

func (d *device) plain() {
	b := d.Section("CRC register", "Divides by g(x), a beat at a time. "+held)
	crc := b.Reg("crc", d.r).Init(d.empty())
	crc.When(d.clear, d.empty()).When(d.valid, d.advanced(b, crc, d.data))
	b.Drive(d.outCRC, crc)
	d.match(crc)
}

func (d *device) residue() rtl.Expr { return parts.Const(d.r, d.Residue().Add(d.XorOut)) }

func (d *device) match(crc rtl.Expr) {
	d.Section("Residue check", "Any data followed by its own CRC leaves the same value.").Drive(d.outMatch, crc.Eq(d.residue()))
}

func (d *device) describe(latency int) {
	d.Title = fmt.Sprintf("CRC-%d generator and checker", d.r)
	span := "from in_data or clear to out_crc and out_match."
	if d.Packet {
		d.Title += " for packets, back to back"
		span = "from a packet's last beat to out_valid."
	}
	if d.Pipeline {
		d.Title += ", pipelined"
	}
	d.Title += "."
	d.State("Polynomial", "g(x) = "+d.Poly.Short())
	d.State("Model", fmt.Sprintf("width=%d poly=%s init=%s refin=%t refout=%t xorout=%s", d.r,
		d.Poly.Low(d.r).Hex(d.r), d.Init.Hex(d.r), d.RefIn, d.RefOut, d.XorOut.Hex(d.r)))
	d.State("Check", fmt.Sprintf("%s for the text 123456789. The residue is %s: out_match is high at out_crc = %s.",
		d.Check().Hex(d.r), d.Residue().Hex(d.r), d.Residue().Add(d.XorOut).Hex(d.r)))
	first := d.lane(d.Width - 1)
	order := fmt.Sprintf("in_data[%d] enters first and in_data[%d] last.", first, d.lane(0))
	switch {
	case d.Width == 1 && d.RefIn:
		order = "Send each byte bit 0 first."
	case d.Width == 1:
		order = "Send each byte bit 7 first."
	case d.Width > 8 && d.Width%8 == 0:
		order += fmt.Sprintf(" The first byte is in_data[%d:%d].", first/8*8+7, first/8*8)
	}
	d.State("Bit order", order)
	if d.Pipeline && !d.Packet && d.Reset == rtl.Sync {
		span += " A reset shows there from its third clock edge on."
	}
	d.StateLatency(latency, span)
}
