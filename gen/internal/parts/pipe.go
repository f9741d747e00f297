package parts

import (
	"fmt"

	"hdlgen/gen/rtl"
)

// Pipe is a pipeline whose stages all move in the clocks when Advance is high.
type Pipe struct {
	Advance rtl.Expr
	Stage   int // the registers passed so far
}

// Value is a signal of one stage, which later stages can read through delay registers.
type Value struct {
	pipe    *Pipe
	section *rtl.Section
	name    string
	born    int
	reset   bool
	ages    *[]rtl.Expr
}

// Put names a value of the current stage.
func (p *Pipe) Put(b *rtl.Section, name string, e rtl.Expr) Value {
	return Value{pipe: p, section: b, name: name, born: p.Stage, ages: &[]rtl.Expr{b.Wire(name, e)}}
}

// PutFlag is Put for a bit whose delay registers are low after reset.
func (p *Pipe) PutFlag(b *rtl.Section, name string, e rtl.Expr) Value {
	v := p.Put(b, name, e)
	v.reset = true
	return v
}

// Clock ends the current stage.
func (p *Pipe) Clock() { p.Stage++ }

// Stage returns the stage in which the value was put.
func (v Value) Stage() int { return v.born }

// Now returns the value as the current stage sees it.
func (v Value) Now() rtl.Expr { return v.At(v.pipe.Stage) }

// At returns the value as a stage sees it.
func (v Value) At(stage int) rtl.Expr {
	for age := len(*v.ages); age <= stage-v.born; age++ {
		name, before := fmt.Sprintf("%s_s%d", v.name, v.born+age), (*v.ages)[age-1]
		if v.reset {
			*v.ages = append(*v.ages, v.section.Flag(name).When(v.pipe.Advance, before))
		} else {
			*v.ages = append(*v.ages, v.section.Sample(name, v.pipe.Advance, before))
		}
	}
	return (*v.ages)[stage-v.born]
}
