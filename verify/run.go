package verify

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"hdlgen/gen/gf2"
	"hdlgen/internal/arith"
	"hdlgen/internal/stimulus"
	"hdlgen/verify/model"
)

// Output is one result of Run, as the Verilog and the model give it.
type Output struct {
	Name           string
	Verilog, Model string // Model is empty where the contract leaves the value open
}

// Trial is the outcome of Run. Failure is set if the simulation did not get to its end.
type Trial struct {
	Outputs []Output
	Failure string
	Waves   []byte
}

// trial turns rows of values, which have the layout of the testbench's, into named and printed results.
type trial func(rows [][]*big.Int) (names, values []string)

// Run sends a user's data through the target, and returns what comes out beside the model's answer.
func Run(ctx context.Context, t Target, data Data, o Options) (Trial, error) {
	if data.form == "" && t.Plan.Spec.Device != "prbs" {
		return Trial{}, errNoData
	}
	data.form = cmp.Or(data.form, Bits)
	m := newMaker(t, o)
	m.Trace = true
	present, err := deviceOf(m.Spec.Device).run(m, data)
	if err != nil {
		return Trial{}, err
	}
	out, err := simulate(ctx, t, m.Bench, o)
	if err != nil || out.failure != "" {
		return Trial{Failure: out.failure, Waves: out.waves}, err
	}
	want := m.expected()
	got := make([][]*big.Int, len(want))
	for i := range got {
		if len(out.traced) != len(want) || len(out.traced[i]) != len(want[i]) {
			return Trial{Failure: "FAIL: the design printed lines of its own", Waves: out.waves}, nil
		}
		for j, digits := range out.traced[i] {
			v, ok := new(big.Int).SetString(digits, 2)
			if !ok && want[i][j] != nil {
				return Trial{Failure: "FAIL: an output is X: " + digits, Waves: out.waves}, nil
			}
			got[i] = append(got[i], v)
		}
	}
	result := Trial{Waves: out.waves}
	names, verilog := present(got)
	_, expected := present(want)
	for i, name := range names {
		result.Outputs = append(result.Outputs, Output{name, verilog[i], expected[i]})
	}
	return result, nil
}

// expected returns the model's rows, with nil for what is left open.
func (m *maker) expected() (rows [][]*big.Int) {
	if m.Stream == nil {
		for _, step := range m.Script.Steps[1:] { // the first is the reset
			rows = append(rows, step.Out)
		}
		return rows
	}
	for _, c := range m.Stream.Cases {
		row := slices.Clone(c.Out)
		for i, f := range m.valued() {
			if c.Loose && f.Loose {
				row[i] = nil
			}
		}
		rows = append(rows, row)
	}
	return rows
}

func (m *maker) valued() []stimulus.Field {
	return slices.DeleteFunc(slices.Clone(m.Stream.Out), func(f stimulus.Field) bool { return f.Role == stimulus.Marker })
}

func (m *maker) runOnce() {
	m.Stream.Runs = []stimulus.Run{{Count: len(m.Stream.Cases), Pace: stimulus.Full}}
}

func bitsOf(v *big.Int, size int) model.Bits { return model.FromPoly(gf2.FromInt(v), size) }

var errNoData = errors.New("there is no data: give it with --bits, --hex or --text")

// blocks cuts data into blocks of a size. In hex or text, each may be filled up to whole digits or bytes.
func (d Data) blocks(size int, fill byte) ([]input, error) {
	strides := []int{size}
	if d.form != Bits {
		strides = []int{arith.CeilDiv(size, 8) * 8, arith.CeilDiv(size, 4) * 4}
	}
	at := slices.IndexFunc(strides, func(stride int) bool { return len(d.bits)%stride == 0 })
	switch {
	case len(d.bits) == 0:
		return nil, errNoData
	case at < 0:
		return nil, fmt.Errorf("the data has %d bits, and a block has %d: give one or more whole blocks (in hex, %d digits each, left-aligned)", len(d.bits), size, arith.CeilDiv(size, 4))
	}
	var list []input
	for from := 0; from < len(d.bits); from += strides[at] {
		if spare := d.bits[from+size : from+strides[at]]; spare.Weight() > 0 && (fill == 0 || spare.Weight() < len(spare)) {
			return nil, fmt.Errorf("a block has %d bits, and the spare bits after them (%d) are not zeros: hex is left-aligned, so shift the value up, or use --bits", size, len(spare))
		}
		list = append(list, input{word: d.bits[from : from+size], erased: d.erased[from : from+size], pin: true})
	}
	return list, nil
}

func runBlocks(m *maker, data Data) (trial, error) {
	c := contractOf(m.Plan)
	fill := byte(0)
	if m.Block != nil && m.Block.Erased {
		fill = 1
	}
	list, err := data.blocks(c.inBits, fill)
	if err == nil && !c.erasures {
		err = data.whole(1, "")
	}
	if err != nil {
		return nil, err
	}
	m.open(c)
	for _, in := range list {
		in.pin = !c.pinFirst // locate, and do not flush
		m.add(c, in)
	}
	m.runOnce()
	return func(rows [][]*big.Int) (names, values []string) {
		for block, row := range rows {
			for i, f := range m.valued() {
				name, text := f.Name, ""
				if len(rows) > 1 {
					name = fmt.Sprintf("block %d %s", block+1, name)
				}
				switch {
				case row[i] == nil:
				case f.Role == stimulus.Data:
					text = data.show(bitsOf(row[i], f.Bits)[:c.outBits])
				case f.Name == "out_parity":
					text = data.show(bitsOf(row[i], f.Bits))
				default:
					text = row[i].String()
				}
				names, values = append(names, name), append(values, text)
			}
		}
		return names, values
	}, nil
}

func runLFSR(m *maker, data Data) (trial, error) {
	const mostListed = 64
	if err := data.whole(m.Spec.Width, "beats"); err != nil {
		return nil, err
	}
	s := newLFSRScript(m)
	for beat := range slices.Chunk(data.bits, m.Spec.Width) {
		s.clock(true, beat)
	}
	s.clock(false, zeros(m.Spec.Width))
	return func(rows [][]*big.Int) (names, values []string) {
		last := len(rows) - 1
		for i := 1; i < last && last <= mostListed; i++ {
			names, values = append(names, fmt.Sprintf("after beat %d", i)), append(values, data.showValue(rows[i][0], m.Poly.Degree()))
		}
		return append(names, "out_state", "out_nonzero"), append(values, data.showValue(rows[last][0], m.Poly.Degree()), rows[last][1].String())
	}, nil
}

func runCRC(m *maker, data Data) (trial, error) {
	s := newCRCScript(m)
	bits := data.bits
	if err := data.whole(s.unit, "pieces"); err != nil {
		if s.unit%8 == 0 && s.unit > 8 {
			err = fmt.Errorf("%w; a core made with --packet takes any number of bytes", err)
		}
		return nil, err
	}
	if m.CRC.RefIn {
		if err := data.whole(8, "bytes"); err != nil && data.form != Bits {
			return nil, err
		}
		bits = data.lowFirst(bits)
	}
	if len(bits) == 0 && m.Spec.Packet {
		return nil, errNoData
	}
	s.send(bits, false)
	s.drain()
	return func(rows [][]*big.Int) (names, values []string) {
		row := rows[len(rows)-1]
		if row[0] == nil || row[1] == nil {
			return []string{"out_crc", "out_match"}, []string{"X", "X"}
		}
		return []string{"out_crc", "out_match"}, []string{data.showValue(row[0], m.CRC.Width()), row[1].String()}
	}, nil
}

// inOrder returns the bits of a sequence's data in the order sent, or the other way round.
func (m *maker) inOrder(data Data, bits model.Bits) model.Bits {
	if m.Sequence.LSBFirst {
		return data.lowFirst(bits)
	}
	return bits
}

// runScrambler takes data of any length. For a generator, only its length counts.
func runScrambler(m *maker, data Data) (trial, error) {
	const defaultBits = 64
	w, bits := m.Spec.Width, m.inOrder(data, data.bits)
	switch {
	case m.Spec.Device == "prbs":
		bits = zeros(cmp.Or(len(bits), defaultBits))
	case len(bits) == 0:
		return nil, errNoData
	}
	if err := data.whole(1, ""); err != nil {
		return nil, err
	}
	m.scramble(pad(bits, w, zeros))
	m.runOnce()
	return func(rows [][]*big.Int) (names, values []string) {
		var out model.Bits
		for _, row := range rows {
			out = append(out, bitsOf(m.onPort(bitsOf(row[0], w)), w)...)
		}
		return []string{"out_data"}, []string{data.show(m.inOrder(data, out[:len(bits)]))}
	}, nil
}

func runChecker(m *maker, data Data) (trial, error) {
	if err := data.whole(m.Spec.Width, "beats"); err != nil {
		return nil, err
	}
	s := newCheckerScript(m)
	for beat := range slices.Chunk(m.inOrder(data, data.bits), m.Spec.Width) {
		s.clock(beat)
	}
	for range max(1, min(m.latency, 64)) {
		s.clock(nil)
	}
	return func(rows [][]*big.Int) (names, values []string) {
		row := rows[len(rows)-1]
		return []string{"out_locked", "out_errors"}, []string{row[0].String(), row[1].String()}
	}, nil
}
