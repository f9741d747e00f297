package block

import "hdlgen/gen/rtl"

// Core is the frame of a device that works on a whole word at once: a deserialiser, a pipeline that
// can take a word every clock, and a serialiser.
type Core struct {
	Pipe
	In, Out Stream

	circuit *Circuit
	frame   Frame
	entry   *rtl.Block
	valid   Value
}

// Status is an output that goes with the last beat of a block.
type Status struct {
	Port, Value rtl.Expr
}

// NewCore adds the streams and the deserialiser's control.
func (c *Circuit) NewCore(f Frame, input, output string) *Core {
	core := &Core{circuit: c, frame: f}
	core.In, core.Out = c.Streams(f, input, output)
	core.Advance = c.Forward("advance", 1)
	valid := core.In.Valid
	if f.InBeats() == 1 {
		core.entry = c.Block("Input", "Takes a word in every clock in which the pipeline moves.")
	} else {
		core.entry = c.Block("Deserialiser", "Gathers the beats of a block into one word.")
		beat := NewCounter(core.entry, "in_beat", f.InBeats(), valid.And(core.Advance))
		valid = core.entry.Flag("word_full").When(core.Advance, valid.And(beat.Last))
	}
	core.entry.Drive(core.In.Ready, core.Advance)
	core.valid = core.PutFlag(core.entry, "valid", valid)
	return core
}

// Gather returns the block that comes in on a port which is as wide as in_data. Call it before Clock.
func (core *Core) Gather(name string, port rtl.Expr) Value {
	if beats := core.frame.InBeats(); beats > 1 {
		word := core.entry.Reg(name, beats*port.Width)
		port = word.When(core.In.Valid.And(core.Advance), word.ShiftIn(port))
	}
	return core.Put(core.entry, name, port.Top(core.frame.InBits))
}

// Send adds the serialiser, which takes the result from the current stage, and states the timing.
func (core *Core) Send(result rtl.Expr, statuses ...Status) {
	f, out := core.frame, core.Out
	title, about := "Serialiser", "Sends the result a beat at a time, and holds the pipeline until there is room for the next."
	if f.OutBeats() == 1 {
		title, about = "Output register", "Holds the result, and the pipeline behind it, until the result is taken."
	}
	b := core.circuit.Block(title, about)
	valid := b.Flag("out_valid")
	beat := NewCounter(b, "out_beat", f.OutBeats(), valid.And(out.Ready))
	load := b.Wire("load", valid.Not().Or(out.Ready.And(beat.Last)))
	valid.When(load, core.valid.Now())
	data := b.Reg("out_word", result.Width).When(load, result)
	if f.OutBeats() > 1 {
		data.When(out.Ready, data.ShiftIn(f.Padded(rtl.Expr{}, f.OutWidth)))
	}
	held := make([]rtl.Expr, len(statuses))
	for i, s := range statuses {
		held[i] = b.Sample(s.Port.Signal.Name, load, s.Value)
	}
	b.Drive(core.Advance, load.Or(core.valid.Now().Not()))
	b.Drive(out.Valid, valid)
	b.Drive(out.Data, f.Padded(data, max(data.Width, f.OutWidth)).Top(f.OutWidth))
	b.Drive(out.Last, beat.Last)
	for i, s := range statuses {
		b.Drive(s.Port, held[i])
	}
	core.circuit.StateTiming(f, min(1, f.InBeats()-1)+core.Stage+f.OutBeats())
}

// Verdict adds the status ports that every architecture of the decoder has.
func (c *Circuit) Verdict(t int) (errors, fail rtl.Expr) {
	return c.Output("out_errors", BitsFor(t), "with out_last: the bits that were corrected, check bits included"), c.FailPort()
}

// FailPort adds out_fail.
func (c *Circuit) FailPort() rtl.Expr {
	return c.Output("out_fail", 1, "with out_last: the word could not be corrected, and the other outputs mean nothing")
}
