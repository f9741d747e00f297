package simbench

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"hdlgen/internal/textfile"
)

// Profile is a design's figures, and where they come from.
type Profile struct {
	Figures
	// Blocks are each mapped by themselves, so they add up to a little more or less than the whole.
	Blocks []Block `json:"blocks,omitempty"`
	// SlowestPath is that of the whole design, if it was placed.
	SlowestPath *Path `json:"slowest_path,omitempty"`
}

// Block is the area of a part of a module, which a comment "// --- Title ---" begins.
type Block struct {
	Title string `json:"title"`
	Figures
}

// SynthesizeBlocks is Synthesize, and then measures each block of the module.
func SynthesizeBlocks(ctx context.Context, verilog []byte, module string, o SynthOptions) (Profile, error) {
	m, err := begin(ctx, verilog, module, o)
	if err != nil {
		return Profile{}, err
	}
	defer m.Close()
	plan, err := m.divide(ctx, textfile.Decode(verilog).Text)
	if err != nil {
		return Profile{}, err
	}
	var p Profile
	p.Figures, err = m.whole(ctx)
	if err != nil {
		return Profile{}, err
	}
	p.Blocks, err = m.apart(ctx, plan)
	if err != nil {
		return Profile{}, err
	}
	if m.places {
		p.SlowestPath, err = m.slowestPath(plan)
	}
	return p, err
}

// division is a design before it is mapped, with the block of each cell.
type division struct {
	module
	titles     []string
	firstLines []int          // by block
	blockOf    map[string]int // by cell
	drivers    map[bit]string
	readers    map[bit][]string
}

var (
	heading    = regexp.MustCompile(`^\s*// --- ([ -~]+) ---\s*$`)
	sourceLine = regexp.MustCompile(`design\.v:(\d+)`)
)

// divide reads the design as words and operators, without what its tied ports make dead.
func (m *measurement) divide(ctx context.Context, text string) (*division, error) {
	d := &division{blockOf: map[string]int{}, drivers: map[bit]string{}, readers: map[bit][]string{}}
	for i, line := range strings.Split(text, "\n") {
		if found := heading.FindStringSubmatch(line); found != nil {
			d.titles = append(d.titles, found[1])
			d.firstLines = append(d.firstLines, i+1)
		}
	}
	if len(d.titles) == 0 {
		return nil, errors.New(`it has no comment "// --- Title ---" that begins a block: drop --blocks, or run regen`)
	}
	script := readDesign + "hierarchy -top " + measuredName + "; proc; flatten; opt; wreduce; memory -nomap; " +
		"opt -fine; rename -enumerate; write_rtlil words.il; write_json words.json"
	_, err := m.Must(ctx, "yosys", "-q", "-p", script)
	if err != nil {
		return nil, err
	}
	d.module, err = readModule(m.Scratch, "words.json", measuredName)
	if err != nil {
		return nil, err
	}
	names := slices.Sorted(maps.Keys(d.Cells))
	for _, name := range names {
		for _, b := range d.Cells[name].inputs() {
			d.readers[b] = append(d.readers[b], name)
		}
		for _, b := range d.Cells[name].outputs() {
			d.drivers[b] = name
		}
	}
	for _, name := range names {
		d.blockOf[name] = d.findBlock(name)
	}
	return d, nil
}

// findBlock returns the block on whose lines a cell was written. A cell that Yosys has made up belongs with
// the nearest that reads it.
func (d *division) findBlock(name string) int {
	queue, seen := []string{name}, map[string]bool{name: true}
	for ; len(queue) > 0; queue = queue[1:] {
		c := d.Cells[queue[0]]
		if block := d.blockAt(c.Attributes); block >= 0 {
			return block
		}
		for _, b := range c.outputs() {
			for _, reader := range d.readers[b] {
				if !seen[reader] {
					seen[reader] = true
					queue = append(queue, reader)
				}
			}
		}
	}
	return len(d.titles) - 1
}

// blockAt returns the block of a place in the source, or -1.
func (d *division) blockAt(a attributes) int {
	found := sourceLine.FindStringSubmatch(a.Source)
	if found == nil {
		return -1
	}
	line, _ := strconv.Atoi(found[1]) // it is digits
	after, _ := slices.BinarySearch(d.firstLines, line)
	return after - 1
}

// apart makes a module of each block, and maps those.
func (m *measurement) apart(ctx context.Context, d *division) ([]Block, error) {
	label := func(block int) string { return fmt.Sprintf("hdlgen_block%d_", block) }
	members := make([][]string, len(d.titles))
	for _, name := range slices.Sorted(maps.Keys(d.blockOf)) {
		members[d.blockOf[name]] = append(members[d.blockOf[name]], name)
	}
	script := "read_rtlil words.il\ncd " + measuredName + "\n"
	for block, cells := range members {
		if len(cells) > 0 {
			script += fmt.Sprintf("setattr -set submod %q %s\n", label(block), strings.Join(cells, " "))
		}
	}
	script += "cd\nsubmod\nsetattr -mod -set keep_hierarchy 1\n" + m.mapping() + "write_json blocks.json\n"
	if err := m.Write("blocks.ys", []byte(script)); err != nil {
		return nil, err
	}
	if _, err := m.Must(ctx, "yosys", "-q", "blocks.ys"); err != nil {
		return nil, err
	}
	mapped, err := readModule(m.Scratch, "blocks.json", measuredName)
	if err != nil {
		return nil, err
	}
	blocks := make([]Block, len(d.titles))
	for i, title := range d.titles {
		own := label(i)
		blocks[i] = Block{title, m.target.count(mapped, func(cell string) bool { return strings.Contains(cell, own) })}
	}
	return blocks, nil
}
