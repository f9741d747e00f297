package code

import (
	"fmt"
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"hdlgen/gen/gf2"
)

const longestMajorityMessage = 247

// Majority is the code of patent BY 17985: a message, then two groups of check bits, each of which
// corrects a single error by itself. Column i of a group belongs to bit i of the message, so the
// first bit sent has the last column.
type Majority [2]gf2.Matrix

// NewMajority returns the patent's code for k = 7. For other k, the groups take the lightest
// columns that will do, in opposite orders.
func NewMajority(k int) (Majority, error) {
	if k < 1 || k > longestMajorityMessage {
		return Majority{}, fmt.Errorf("the majority codec takes -k from 1 to %d, not %d", longestMajorityMessage, k)
	}
	if k == 7 {
		return ParseMajority("1011,1101,1110,1111,1100,0110,0011", "1111,1110,0111,1011,1101,1010,0101")
	}
	height := 2
	for 1<<height-height-1 < k {
		height++
	}
	var columns []gf2.Poly
	for weight := 2; weight <= height; weight++ {
		for v := range uint64(1) << height {
			if bits.OnesCount64(v) == weight && len(columns) < k {
				columns = append(columns, gf2.FromUint(v))
			}
		}
	}
	first := gf2.FromColumns(height, columns)
	slices.Reverse(columns)
	return Majority{first, gf2.FromColumns(height, columns)}, nil
}

// ParseMajority reads each group as its columns in binary, first message bit first.
func ParseMajority(first, second string) (m Majority, err error) {
	m[0], err = parseGroup(first)
	if err != nil {
		return m, fmt.Errorf("--first: %w", err)
	}
	m[1], err = parseGroup(second)
	if err != nil {
		return m, fmt.Errorf("--second: %w", err)
	}
	if m[0].Columns != m[1].Columns {
		return m, fmt.Errorf("--first has %d columns and --second %d: give each one per message bit",
			m[0].Columns, m[1].Columns)
	}
	return m, nil
}

func parseGroup(text string) (gf2.Matrix, error) {
	const tallest = 16
	items := strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(",; \t\r\n", r) })
	if len(items) < 1 || len(items) > longestMajorityMessage {
		return gf2.Matrix{}, fmt.Errorf("give 1 to %d columns in binary, as in 1011,1101,1110", longestMajorityMessage)
	}
	var columns []gf2.Poly
	for i, item := range items {
		v, err := strconv.ParseUint(item, 2, tallest)
		switch {
		case err != nil || len(item) > tallest:
			return gf2.Matrix{}, fmt.Errorf("column %d, %.20q, is not 2 to %d binary digits", i+1, item, tallest)
		case len(item) != len(items[0]):
			return gf2.Matrix{}, fmt.Errorf("column %d, %s, has %d bits and the first has %d: make them equal",
				i+1, item, len(item), len(items[0]))
		case bits.OnesCount64(v) < 2:
			return gf2.Matrix{}, fmt.Errorf("column %d, %s, needs at least two ones, "+
				"or its error looks like one in a check bit or like none", i+1, item)
		case slices.Contains(items[:i], item):
			return gf2.Matrix{}, fmt.Errorf("column %d, %s, is repeated, so the group cannot tell two bits apart: "+
				"change it", i+1, item)
		}
		columns = append(columns, gf2.FromUint(v))
	}
	slices.Reverse(columns)
	return gf2.FromColumns(len(items[0]), columns), nil
}

// K returns the bits in a message.
func (m Majority) K() int { return m[0].Columns }

// N returns the bits in a word.
func (m Majority) N() int { return m.K() + len(m[0].Rows) + len(m[1].Rows) }

// Group returns group 0 or 1 as ParseMajority reads it.
func (m Majority) Group(i int) string {
	var items []string
	for _, column := range slices.Backward(m[i].Transpose().Rows) {
		items = append(items, column.Binary(len(m[i].Rows)))
	}
	return strings.Join(items, ",")
}
