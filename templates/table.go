package templates

import (
	"bytes"
	"fmt"
	"math/big"
	"strings"
)

// dataTable is rows of numbers, each of the width of its column.
type dataTable struct {
	Names  []string
	widths []int
	rows   [][]*big.Int
}

func (t *dataTable) column(name string, width int) {
	t.Names, t.widths = append(t.Names, name), append(t.widths, width)
}

// Bits returns the width of a row.
func (t dataTable) Bits() (bits int) {
	for _, w := range t.widths {
		bits += w
	}
	return bits
}

// Len returns the number of rows.
func (t dataTable) Len() int { return len(t.rows) }

// Assignments returns a statement for each row.
func (t dataTable) Assignments(array string) string {
	var out strings.Builder
	for i, row := range t.rows {
		parts := make([]string, len(row))
		for j, v := range row {
			parts[j] = literal(t.widths[j], v)
		}
		out.WriteString(code(4, fmt.Sprintf("%s[%d] = {%s};", array, i, strings.Join(parts, ","+soft))) + "\n")
	}
	return out.String()
}

func (t dataTable) hex() []byte {
	var out bytes.Buffer
	for row := range t.rows {
		fmt.Fprintf(&out, "%x\n", t.packed(row))
	}
	return out.Bytes()
}
