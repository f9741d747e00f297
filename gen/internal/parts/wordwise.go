package parts

import (
	"hdlgen/gen/rtl"
	"hdlgen/internal/core"
)

// Wordwise is the outside of a device that works on a whole word at once: a deserialiser, a pipeline
// that can take a word every clock, and a serialiser.
type Wordwise struct {
	Pipe

	circuit *Circuit
	entry   *rtl.Section
	beat    Counter
	valid   Value
}

// Status is an output that goes with the last beat of a block.
type Status struct {
	Port, Value rtl.Expr
}

// NewWordwise adds the deserialiser's control.
func (c *Circuit) NewWordwise() *Wordwise {
	w := &Wordwise{circuit: c}
	w.Advance = c.Forward("advance", 1)
	valid := c.In.Valid
	if beats := c.Interface.In.Beats(); beats == 1 {
		w.entry = c.Section("Input", c.Say("Takes a word in every clock in which the pipeline moves.", "The word."))
	} else {
		w.entry = c.Section("Deserialiser", "Gathers the beats of a block into one word.")
		w.beat = NewCounter(w.entry, "in_beat", beats, valid.And(w.Advance))
		valid = w.entry.Flag("word_full").When(w.Advance, valid.And(w.beat.Last))
	}
	w.entry.Drive(c.In.Ready, w.Advance)
	w.valid = w.PutFlag(w.entry, "valid", valid)
	return w
}

// Gather returns the block that comes in on a port which is as wide as the data. Call it before Clock.
func (w *Wordwise) Gather(name string, port rtl.Expr) Value {
	framing := w.circuit.Interface.In
	if framing.Beats() > 1 {
		word := w.entry.Reg(name, framing.Beats()*port.Width)
		port = word.When(w.circuit.In.Valid.And(w.Advance), word.ShiftIn(port))
	}
	return w.Put(w.entry, name, port.Top(framing.Bits()))
}

// Received is Gather for a decoder's word, less any mask that a port gives.
func (w *Wordwise) Received(extended bool) Value {
	word, mask := w.Gather("word", w.circuit.In.Data), w.circuit.Meant(core.Mask)
	if mask.Width == 0 {
		return word
	}
	if w.circuit.Interface.In.Beats() > 1 {
		mask = w.entry.Sample("held_mask", w.Advance.And(w.beat.First()), mask)
	}
	return w.Put(w.entry, "unmasked", word.Now().Xor(CheckMask(mask, extended).Resize(word.Now().Width)))
}

// Send adds the serialiser, which takes the result from the current stage, and sets the latency.
func (w *Wordwise) Send(result rtl.Expr, statuses ...Status) {
	c := w.circuit
	framing := c.Interface.Out
	b := w.exit()
	valid := b.Flag("out_valid")
	beat := NewCounter(b, "out_beat", framing.Beats(), valid.And(c.Out.Ready))
	load := b.Wire("load", valid.Not().Or(c.Out.Ready.And(beat.Last)))
	valid.When(load, w.valid.Now())
	data := b.Reg("out_word", result.Width).When(load, result)
	if framing.Beats() > 1 {
		data.When(c.Out.Ready, data.ShiftIn(Padded(framing, rtl.Expr{}, framing.Width())))
	}
	held := make([]rtl.Expr, len(statuses))
	for i, s := range statuses {
		held[i] = b.Sample(s.Port.Signal.Name, load, s.Value)
	}
	advance := load
	if w.Stage > 0 || c.Interface.In.Beats() > 1 { // else the flag is in_valid itself, which in_ready must not follow
		advance = load.Or(w.valid.Now().Not())
	}
	b.Drive(w.Advance, advance)
	b.Drive(c.Out.Valid, valid)
	b.Drive(c.Out.Data, Padded(framing, data, max(data.Width, framing.Width())).Top(framing.Width()))
	b.Drive(c.Out.Last, beat.Last)
	for i, s := range statuses {
		b.Drive(s.Port, held[i])
	}
	gathering := min(1, c.Interface.In.Beats()-1)
	c.SetLatency(gathering + w.Stage + framing.Beats())
}

func (w *Wordwise) exit() *rtl.Section {
	if w.circuit.EndsUnclocked {
		return w.circuit.Section("Output", "The result.")
	}
	if w.circuit.Interface.Out.Beats() == 1 {
		return w.circuit.Section("Output register",
			"Holds the result, and the pipeline behind it, until the result is taken.")
	}
	return w.circuit.Section("Serialiser",
		"Sends the result a beat at a time, and holds the pipeline until there is room for the next.")
}
