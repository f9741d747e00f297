package simbench

import (
	"maps"
	"slices"
	"strings"

	"hdlgen/internal/tool"
)

// Path is a path from one clock edge to the next.
type Path struct {
	// From and To are registers, memories or ports. One that synthesis has made up has no name.
	From   string   `json:"from"`
	To     string   `json:"to"`
	Blocks []string `json:"blocks"` // their titles, in the order of the path
}

// end is an end of a path, in the design as it was written.
type end struct {
	name string
	bits []bit // that it drives; or, for an output, that it shows
}

// slowestPath follows the median placement's slowest path through the source. Mapping keeps the names of registers
// and loses those of the logic between them, so that is taken to be the deepest that joins the two ends.
func (m *measurement) slowestPath(d *division) (*Path, error) {
	cells := m.median.slowest
	if len(cells) == 0 {
		return nil, &tool.Error{Text: "nextpnr-ice40 reported no slowest path"}
	}
	placed, err := readModule(m.Scratch, m.median.netlist, "top")
	if err != nil {
		return nil, err
	}
	harness, err := readModule(m.Scratch, "harness.json", "hdlgen_harness")
	if err != nil {
		return nil, err
	}
	from, to := d.endAt(cells[0], placed, harness), d.endAt(cells[len(cells)-1], placed, harness)
	path := &Path{From: from.name, To: to.name, Blocks: []string{}}
	for _, c := range d.between(from, to) {
		path.Blocks = append(path.Blocks, d.titles[d.blockOf[c]])
	}
	path.Blocks = slices.Compact(path.Blocks)
	return path, nil
}

const (
	inHarness = "measured." // what the harness puts before the names of the wrapper
	inWrapper = "core."     // and what that puts before those of the design
)

// endAt returns the register, memory or port that a placed cell holds.
func (d *division) endAt(placedCell string, placed, harness module) end {
	for _, c := range d.Cells {
		memory := strings.TrimPrefix(c.Parameters.Memory, `\`)
		if memory != "" && strings.HasPrefix(placedCell, inHarness+memory+".") {
			return end{strings.TrimPrefix(memory, inWrapper), c.outputs()}
		}
	}
	for _, output := range placed.Cells[placedCell].outputs() {
		for name, n := range placed.Nets {
			if !slices.Contains(n.Bits, output) {
				continue
			}
			if b, found := d.written(harness, harness.bitNamed(name, slices.Index(n.Bits, output))); found {
				return end{d.nameOf(b), []bit{b}}
			}
		}
	}
	return end{}
}

// written returns the bit of the design that a bit of the harness stands for.
func (d *division) written(harness module, b bit) (same bit, found bool) {
	if b == constant {
		return constant, false
	}
	if at := slices.Index(harness.Nets["out_q"].Bits, b); at >= 0 {
		return d.Ports["out"].Bits[at], true
	}
	for _, name := range slices.Sorted(maps.Keys(d.Nets)) {
		own := d.Nets[name].Bits
		at := slices.Index(harness.Nets[inHarness+name].Bits, b)
		if at >= 0 && at < len(own) && strings.HasPrefix(name, inWrapper) {
			return own[at], true
		}
	}
	return constant, false
}

// nameOf returns the name of a bit's register or, if it has none, of its port.
func (d *division) nameOf(b bit) (name string) {
	for _, candidate := range slices.Sorted(maps.Keys(d.Nets)) {
		n := d.Nets[candidate]
		own, isOwn := strings.CutPrefix(candidate, inWrapper)
		switch {
		case !isOwn || !slices.Contains(n.Bits, b) || !identifier.MatchString(own):
		case strings.HasSuffix(own, "_q"):
			return own
		case name == "" || d.blockAt(n.Attributes) < 0:
			name = own
		}
	}
	return name
}

// holds reports whether a cell's outputs change only at a clock's edge.
func (c cell) holds() bool { return len(c.Connections["CLK"]) > 0 || c.Parameters.Memory != "" }

// between returns the cells of two ends, and those of the deepest logic that leads from one to the other.
func (d *division) between(from, to end) []string {
	chains := map[string][]string{} // by cell: the longest that comes from the start and ends with it, or nil
	var reach func(bits []bit) (chain []string, isReached bool)
	reach = func(bits []bit) (longest []string, isReached bool) {
		for _, b := range bits {
			isReached = isReached || slices.Contains(from.bits, b)
			name, isDriven := d.drivers[b]
			if !isDriven || d.Cells[name].holds() {
				continue
			}
			if _, known := chains[name]; !known {
				chains[name] = nil
				if before, found := reach(d.Cells[name].inputs()); found {
					chains[name] = append(slices.Clone(before), name)
				}
			}
			if len(chains[name]) > len(longest) {
				longest, isReached = chains[name], true
			}
		}
		return longest, isReached
	}
	last, into := d.holder(to), to.bits
	if last != nil {
		into = d.Cells[last[0]].inputs()
	}
	logic, _ := reach(into)
	return slices.Concat(d.holder(from), logic, last)
}

// holder returns the cell of an end, unless that is a port.
func (d *division) holder(e end) []string {
	for _, b := range e.bits {
		if name, isDriven := d.drivers[b]; isDriven && d.Cells[name].holds() {
			return []string{name}
		}
	}
	return nil
}
