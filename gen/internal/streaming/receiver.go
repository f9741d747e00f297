// Package streaming is the frame of the decoders that work a beat at a time. A block passes three
// parts, each of which can hold a different block: the receiver divides it as it arrives, an optional
// solver works on the syndromes, and the scanner goes through its positions and corrects the message,
// which has waited in a buffer.
package streaming

import (
	"hdlgen/gen/code"
	"hdlgen/gen/gf2"
	"hdlgen/gen/internal/parts"
	"hdlgen/gen/rtl"
	"hdlgen/internal/core"
)

// Decoder is a streaming decoder under construction.
type Decoder struct {
	*parts.Circuit
	Code  code.Block
	Frame core.Frame
	Lanes int // positions that are handled in a clock
	Beats int // clocks of a block

	take      rtl.Expr
	beat      parts.Counter
	first     rtl.Expr
	word      rtl.Expr // the beat, without padding and any overall parity bit
	room      rtl.Expr // the buffer can take a beat
	inMessage rtl.Expr
	message   rtl.Expr // the beat, unmasked
	stages    int      // blocks that the solver can hold
	delay     int      // clocks that it takes
}

// Token is a block on its way from one part to the next.
type Token struct {
	Valid, Ready rtl.Expr // Ready is for the next part to drive
	Luggage
}

// Luggage is what travels with a block unchanged. Any of it may have no bits.
type Luggage struct {
	message rtl.Expr // where it is too short for a memory
	odd     rtl.Expr // the word of an extended code has an odd weight
	Rest    rtl.Expr // the remainder that the errors found must account for
}

// Sample adds registers for the luggage.
func (l Luggage) Sample(b *rtl.Section, prefix string, load rtl.Expr) Luggage {
	return Luggage{
		message: b.Sample(prefix+"_message", load, l.message),
		odd:     b.Sample(prefix+"_odd", load, l.odd),
		Rest:    b.Sample(prefix+"_rest", load, l.Rest),
	}
}

// Cost estimates the LUT4s of the receiver, scanner, buffer and verdict. Each term counts one piece of
// them; the factors are fitted to Yosys 0.23's synth_ice40, and the decoder's tests hold the sum to it.
func Cost(b code.Block, f core.Frame) int {
	if f.In.Beats() == 1 { // no counters and no buffer: each position has a corrector and a share of the count
		return 2 * b.N
	}
	const handshakes, memoryControl = 15, 20
	counters := 4 * parts.BitsFor(f.In.Beats()) // two counters, at two LUTs a bit with their comparisons
	buffer := min(b.K, memoryControl)           // a shifter of a LUT a bit, until a memory is cheaper
	perLane := 2 * min(f.In.Width(), b.N)       // the corrector, and the count of errors
	return handshakes + counters + buffer + perLane
}

// New adds the receiver's control, and returns the token that the receiver offers.
func New(c *parts.Circuit, b code.Block) (*Decoder, Token) {
	f := c.Interface.Frame
	d := &Decoder{Circuit: c, Code: b, Frame: f, Lanes: min(f.In.Width(), b.N), Beats: f.In.Beats()}
	d.room = rtl.Bool(true)
	if d.usesMemory() {
		d.room = c.Forward("buffer_room", 1)
	}
	r := c.Section("Receiver", c.Say(
		"Counts the beats of a block, and offers its syndromes in the clock after the last.", "Takes the word apart."))
	token := Token{Valid: r.Flag("received"), Ready: c.Forward("received_taken", 1)}
	free := r.Wire("receiver_free", token.Valid.Not().Or(token.Ready))
	d.take = r.Wire("take", d.In.Valid.And(r.Drive(d.In.Ready, free.And(d.room))))
	d.beat = parts.NewCounter(r, "in_beat", d.Beats, d.take)
	d.first, d.inMessage = d.beat.First(), d.beat.Before("message", f.Out.Beats())
	token.Valid.When(free, d.take.And(d.beat.Last))

	data := d.unmask(r, d.In.Data.Top(d.Lanes))
	d.word = r.Wire("word_beat", d.trim(data, b.Length(), d.beat.Last))
	d.message = data.Xor(parts.MaskBeat(r, "mask", b.Mask.Shift(-b.Checks()), b.K, d.Lanes, d.beat.Value))
	if b.Extended {
		odd := r.Flag("odd")
		odd.When(d.take, odd.And(d.first.Not()).Xor(d.trim(data, b.N, d.beat.Last).Parity()))
		token.odd = odd.Xor(rtl.Bool(b.Mask.Weight()%2 == 1))
	}
	if !d.usesMemory() {
		token.message = d.shortBuffer()
	}
	return d, token
}

// trim zeros the lanes of a last beat that lie beyond size bits.
func (d *Decoder) trim(beat rtl.Expr, size int, last rtl.Expr) rtl.Expr {
	spare := d.Beats*d.Lanes - size
	return rtl.Cat(beat.Top(d.Lanes-spare), beat.Bottom(spare).Gate(last.Not()))
}

// Tail returns the zeros that follow the word in its last beat, once any overall parity bit is zeroed.
func (d *Decoder) Tail() int { return d.Beats*d.Lanes - d.Code.Length() }

// Divider describes a register that ends a block holding Basis·(word·x^Shift mod Modulus).
type Divider struct {
	Modulus gf2.Poly
	Shift   int
	Basis   gf2.Matrix // invertible; no rows stand for the identity
}

// Step returns the matrix that takes the register, then a beat, to the register's next value.
func (d *Decoder) Step(v Divider) gf2.Matrix {
	shift := parts.TimesX(d.Lanes, v.Modulus.Degree(), v.Modulus)
	enter := parts.TimesX(v.Shift-d.Tail(), d.Lanes, v.Modulus)
	if inverse, _ := v.Basis.LeftInverse(); len(v.Basis.Rows) > 0 {
		shift, enter = v.Basis.Mul(shift).Mul(inverse), v.Basis.Mul(enter)
	}
	return shift.Beside(enter)
}

// Divide adds the register, and returns its value for the unmasked word.
func (d *Decoder) Divide(b *rtl.Section, name string, v Divider) rtl.Expr {
	sum, mask := d.DivideMasked(b, name, v)
	return b.Wire(name+"_unmasked", sum.Xor(parts.Const(sum.Width, mask)))
}

// DivideMasked adds the register, and returns it with the constant that the code's mask adds to it.
// Pass that to Affine where XORs follow: Verilator 5.006 miscompiles XORs of the bits of "x ^ constant".
func (d *Decoder) DivideMasked(b *rtl.Section, name string, v Divider) (sum rtl.Expr, mask gf2.Poly) {
	size := v.Modulus.Degree()
	sum = b.Reg(name, size)
	if d.Beats > 1 {
		sum.Init(rtl.Zero(size)) // not needed, but keeps unknowns out of a gate-level simulation
	}
	sum.When(d.take, d.Linear(b, name+"_d", d.Step(v), rtl.Cat(d.word, b.Wire(name+"_kept", sum.Gate(d.first.Not())))))
	mask = d.Code.Mask.Shift(d.Code.Length() - d.Code.N).Mod(v.Modulus)
	mask = mask.Mul(gf2.PowerOfX(v.Shift, v.Modulus)).Mod(v.Modulus)
	if len(v.Basis.Rows) > 0 {
		mask = v.Basis.Apply(mask)
	}
	return sum, mask
}

// Solver records that a solver, which can hold so many blocks, delays each by so many clocks.
func (d *Decoder) Solver(blocks, clocks int) { d.stages, d.delay = d.stages+blocks, d.delay+clocks }
