package simbench

import "regexp"

// family is a target's synthesis command, and the types of its cells.
type family struct {
	command                                string
	lut, flipFlop, blockRAM, lutRAM, carry *regexp.Regexp
	yosys                                  int // the oldest 0.N that has the command's flags, if that is not every one
	isICE40                                bool
}

var types = regexp.MustCompile

var families = map[string]family{
	"ice40": {
		command: "synth_ice40", isICE40: true,
		lut: types(`^SB_LUT4`), flipFlop: types(`^SB_DFF`), carry: types(`^SB_CARRY`),
		blockRAM: types(`^SB_RAM`), lutRAM: types(`^$`),
	},
	// Left to itself, Yosys builds XORs of five or more inputs from multiplexers and two to eight LUTs each.
	"ecp5": {
		command: "synth_ecp5 -nowidelut",
		lut:     types(`^LUT4`), flipFlop: types(`^TRELLIS_FF`), carry: types(`^CCU2`),
		blockRAM: types(`^P?DPW?16KD`), lutRAM: types(`^TRELLIS_DPR`),
	},
	"xilinx": {
		command: "synth_xilinx -flatten -noiopad", yosys: 10,
		lut: types(`^(LUT\d|INV)`), flipFlop: types(`^FD`), carry: types(`^CARRY`),
		blockRAM: types(`^RAMB`), lutRAM: types(`^(RAM\d|SRL)`),
	},
}

// count counts the cells of a mapped design that are picked, by their names.
func (f family) count(m module, isPicked func(cell string) bool) (total Figures) {
	private := f.privateOutputs(m)
	alone := 0
	for name, c := range m.Cells {
		switch {
		case !isPicked(name):
		case f.lut.MatchString(c.Type):
			total.LUTs++
		case f.flipFlop.MatchString(c.Type):
			total.FlipFlops++
			if f.isICE40 && !private[c.Connections["D"][0]] {
				alone++
			}
		case f.blockRAM.MatchString(c.Type):
			total.BlockRAMs++
		case f.lutRAM.MatchString(c.Type):
			total.LUTRAMs++
		case f.carry.MatchString(c.Type):
			total.Carries++
		}
	}
	if f.isICE40 {
		total.LogicCells = total.LUTs + alone
	}
	return total
}

// privateOutputs returns the outputs of LUTs that have one reader. A logic cell of an iCE40 has one output, so
// only the flip-flop behind such a LUT fits in its cell.
func (f family) privateOutputs(m module) map[bit]bool {
	readers := map[bit]int{}
	for _, p := range m.Ports {
		for _, b := range p.Bits {
			readers[b]++
		}
	}
	for _, c := range m.Cells {
		for _, b := range c.inputs() {
			readers[b]++
		}
	}
	private := map[bit]bool{}
	for _, c := range m.Cells {
		if f.lut.MatchString(c.Type) {
			for _, b := range c.outputs() {
				private[b] = readers[b] == 1
			}
		}
	}
	return private
}
