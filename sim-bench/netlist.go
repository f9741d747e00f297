package simbench

import (
	"encoding/json"
	"maps"
	"slices"
	"strconv"
	"strings"

	"hdlgen/internal/tool"
)

// module is what is read of a module in the JSON of Yosys and nextpnr.
type module struct {
	Ports map[string]net  `json:"ports"`
	Nets  map[string]net  `json:"netnames"`
	Cells map[string]cell `json:"cells"`
}

type net struct {
	Direction  string     `json:"direction"` // of a port
	Bits       []bit      `json:"bits"`
	Attributes attributes `json:"attributes"`
}

type cell struct {
	Type        string            `json:"type"`
	Directions  map[string]string `json:"port_directions"`
	Connections map[string][]bit  `json:"connections"`
	Attributes  attributes        `json:"attributes"`
	Parameters  struct {
		Memory string `json:"MEMID"`
	} `json:"parameters"`
}

type attributes struct {
	Source string `json:"src"` // the files and lines that it comes from
}

// bit is the number of a wire, or constant.
type bit int

const constant bit = -1

// UnmarshalJSON reads a number, or the text of a constant.
func (b *bit) UnmarshalJSON(text []byte) error {
	*b = constant
	if number, err := strconv.Atoi(string(text)); err == nil {
		*b = bit(number)
	}
	return nil
}

func (c cell) inputs() []bit  { return c.wires("input") }
func (c cell) outputs() []bit { return c.wires("output") }

func (c cell) wires(direction string) (bits []bit) {
	for _, port := range slices.Sorted(maps.Keys(c.Connections)) {
		if c.Directions[port] == direction {
			bits = append(bits, c.Connections[port]...)
		}
	}
	return slices.DeleteFunc(bits, func(b bit) bool { return b == constant })
}

// bitNamed returns a bit of a net. nextpnr may name it NET[N], as a net of its own.
func (m module) bitNamed(name string, index int) bit {
	if open := strings.LastIndex(name, "["); len(m.Nets[name].Bits) == 0 && open > 0 {
		index, _ = strconv.Atoi(strings.TrimSuffix(name[open+1:], "]")) // else no net has the name
		name = name[:open]
	}
	if bits := m.Nets[name].Bits; index < len(bits) {
		return bits[index]
	}
	return constant
}

// readModule reads a module of a netlist. One that is not there has no ports.
func readModule(s *tool.Scratch, file, name string) (module, error) {
	var netlist struct {
		Modules map[string]module `json:"modules"`
	}
	data, err := s.Read(file)
	if err != nil {
		return module{}, err
	}
	if err := json.Unmarshal(data, &netlist); err != nil {
		return module{}, &tool.Error{Text: "a tool wrote a netlist that is not JSON: " + err.Error()}
	}
	return netlist.Modules[name], nil
}
