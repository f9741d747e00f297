package rtl

import (
	"errors"
	"fmt"
	"math/bits"
	"slices"
)

// Finish checks the module for width mismatches, signals with no driver or two, and combinational
// loops. It then removes what no output depends on, and gathers the bits that nothing reads in a wire
// named unused_bits.
func (m *Module) Finish() error {
	for _, b := range m.Blocks {
		for _, s := range b.Signals {
			if err := s.check(); err != nil {
				m.fail(s.Name, err.Error())
			}
		}
	}
	live := m.live()
	m.findLoops()
	if len(m.errs) > 0 {
		return errors.Join(m.errs...)
	}
	for _, b := range m.Blocks {
		b.Signals = slices.DeleteFunc(b.Signals, func(s *Signal) bool { return live[s] == nil })
	}
	m.gatherUnused(live)
	m.Blocks = slices.DeleteFunc(m.Blocks, func(b *Section) bool { return len(b.Signals) == 0 })
	return nil
}

func (s *Signal) check() error {
	var errs []error
	need := func(e Expr, width int) {
		if e.err != nil {
			errs = append(errs, e.err)
		} else if e.Width != width {
			errs = append(errs, fmt.Errorf("width mismatch: %d bits where %d are needed", e.Width, width))
		}
	}
	switch s.Kind {
	case Input:
	case Wire:
		need(s.Value, s.Width)
	case Register:
		if len(s.Updates) == 0 {
			return errors.New("it has no driver")
		}
		if s.Initial.Width > 0 {
			if need(s.Initial, s.Width); s.Initial.Op != OpConst {
				errs = append(errs, errors.New("its value after reset is not a constant"))
			}
		}
		for _, u := range s.Updates {
			need(u.When, 1)
			need(u.Value, s.Width)
		}
	case Table:
		need(s.Value, s.Value.Width)
		for _, u := range s.Updates {
			need(u.When, s.Value.Width)
			need(u.Value, s.Width)
		}
	case Memory:
		address := bits.Len(uint(s.Storage.Depth - 1))
		need(s.Storage.Write, 1)
		need(s.Storage.Read, 1)
		need(s.Storage.WriteAt, address)
		need(s.Storage.ReadAt, address)
		need(s.Storage.Data, s.Width)
	}
	return errors.Join(errs...)
}

// live returns, for each port and each signal that an output depends on, which bits are read.
func (m *Module) live() map[*Signal][]bool {
	read := map[*Signal][]bool{}
	pending := slices.Clone(m.Ports)
	for _, s := range m.Ports {
		read[s] = slices.Repeat([]bool{s.Output}, max(0, s.Width))
	}
	for len(pending) > 0 {
		s := pending[0]
		pending = pending[1:]
		if s.Kind == Wire && s.Block == nil {
			m.fail(s.Name, "it has no driver")
		}
		for _, e := range s.inputs() {
			e.visit(func(part Expr) {
				if read[part.Signal] == nil {
					read[part.Signal] = make([]bool, max(1, part.Signal.Width))
					pending = append(pending, part.Signal)
				}
				for i := range part.Width {
					read[part.Signal][part.Low+i] = true
				}
			})
		}
	}
	return read
}

// findLoops works on whole signals, so a wire may not depend on its own other bits either.
func (m *Module) findLoops() {
	done := map[*Signal]bool{} // false while the signal is on the path being followed
	var follow func(s *Signal)
	follow = func(s *Signal) {
		if finished, seen := done[s]; seen || s.Kind != Wire && s.Kind != Table {
			if seen && !finished {
				m.fail(s.Name, "it is in a combinational loop")
			}
			return
		}
		done[s] = false
		for _, next := range s.Reads() {
			follow(next)
		}
		done[s] = true
	}
	for _, b := range m.Blocks {
		for _, s := range b.Signals {
			follow(s)
		}
	}
}

func (m *Module) gatherUnused(read map[*Signal][]bool) {
	signals := slices.DeleteFunc(slices.Clone(m.Ports), func(s *Signal) bool { return s.Output })
	for _, b := range m.Blocks {
		signals = append(signals, b.Signals...)
	}
	var unused []Expr
	for _, s := range signals {
		for i, isRead := range read[s] {
			if !isRead {
				unused = append(unused, Expr{Op: OpSignal, Width: 1, Signal: s, Low: i})
			}
		}
	}
	if len(unused) > 0 {
		all := Vector(unused)
		m.Section("Unused bits", "No output depends on these.").Drive(m.Forward("unused_bits", all.Width), all)
	}
}
