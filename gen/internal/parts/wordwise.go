package parts

import "hdlgen/gen/rtl"

// Wordwise is the frame of a device that works on a whole word at once: a deserialiser, a pipeline that
// can take a word every clock, and a serialiser.
type Wordwise struct {
	Pipe
	In, Out Stream

	circuit *Circuit
	frame   Frame
	entry   *rtl.Section
	valid   Value
}

// Status is an output that goes with the last beat of a block.
type Status struct {
	Port, Value rtl.Expr
}

// NewCore adds the streams and the deserialiser's control.
func (c *Circuit) NewWordwise(f Frame, input, output string) *Wordwise {
	w := &Wordwise{circuit: c, frame: f}
	w.In, w.Out = c.Streams(f, input, output)
	w.Advance = c.Forward("advance", 1)
	valid := w.In.Valid
	if f.InBeats() == 1 {
		w.entry = c.Section("Input", "Takes a word in every clock in which the pipeline moves.")
	} else {
		w.entry = c.Section("Deserialiser", "Gathers the beats of a block into one word.")
		beat := NewCounter(w.entry, "in_beat", f.InBeats(), valid.And(w.Advance))
		valid = w.entry.Flag("word_full").When(w.Advance, valid.And(beat.Last))
	}
	w.entry.Drive(w.In.Ready, w.Advance)
	w.valid = w.PutFlag(w.entry, "valid", valid)
	return w
}

// Gather returns the block that comes in on a port which is as wide as in_data. Call it before Clock.
func (w *Wordwise) Gather(name string, port rtl.Expr) Value {
	if beats := w.frame.InBeats(); beats > 1 {
		word := w.entry.Reg(name, beats*port.Width)
		port = word.When(w.In.Valid.And(w.Advance), word.ShiftIn(port))
	}
	return w.Put(w.entry, name, port.Top(w.frame.InBits))
}

// Send adds the serialiser, which takes the result from the current stage, and states the timing.
func (w *Wordwise) Send(result rtl.Expr, statuses ...Status) {
	f, out := w.frame, w.Out
	title, about := "Serialiser", "Sends the result a beat at a time, and holds the pipeline until there is room for the next."
	if f.OutBeats() == 1 {
		title, about = "Output register", "Holds the result, and the pipeline behind it, until the result is taken."
	}
	b := w.circuit.Section(title, about)
	valid := b.Flag("out_valid")
	beat := NewCounter(b, "out_beat", f.OutBeats(), valid.And(out.Ready))
	load := b.Wire("load", valid.Not().Or(out.Ready.And(beat.Last)))
	valid.When(load, w.valid.Now())
	data := b.Reg("out_word", result.Width).When(load, result)
	if f.OutBeats() > 1 {
		data.When(out.Ready, data.ShiftIn(f.Padded(rtl.Expr{}, f.OutWidth)))
	}
	held := make([]rtl.Expr, len(statuses))
	for i, s := range statuses {
		held[i] = b.Sample(s.Port.Signal.Name, load, s.Value)
	}
	b.Drive(w.Advance, load.Or(w.valid.Now().Not()))
	b.Drive(out.Valid, valid)
	b.Drive(out.Data, f.Padded(data, max(data.Width, f.OutWidth)).Top(f.OutWidth))
	b.Drive(out.Last, beat.Last)
	for i, s := range statuses {
		b.Drive(s.Port, held[i])
	}
	w.circuit.StateTiming(f, min(1, f.InBeats()-1)+w.Stage+f.OutBeats())
}

// Verdict adds the status ports that every architecture of the decoder has.
func (c *Circuit) Verdict(t int) (errors, fail rtl.Expr) {
	return c.Output("out_errors", BitsFor(t), "with out_last: the bits that were corrected, check bits included"), c.FailPort()
}

// FailPort adds out_fail.
func (c *Circuit) FailPort() rtl.Expr {
	return c.Output("out_fail", 1, "with out_last: the word could not be corrected, and the other outputs mean nothing")
}
