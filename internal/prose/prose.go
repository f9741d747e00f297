// Package prose lays out text for people: lines, counts and lists.
package prose

import (
	"fmt"
	"strings"
)

// Wrap fills lines of a width with pieces, a space between them. first begins the first line, and next
// each later one. A piece is never cut, so one that is too long has a line to itself.
func Wrap(pieces []string, first, next string, width int) string {
	var out strings.Builder
	out.WriteString(first)
	length := len(first)
	for i, piece := range pieces {
		switch {
		case i == 0:
		case length+1+len(piece) > width:
			out.WriteString("\n" + next)
			length = len(next)
		default:
			out.WriteByte(' ')
			length++
		}
		out.WriteString(piece)
		length += len(piece)
	}
	return out.String()
}

// Count returns "1 clock" or "7 clocks".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// Or joins choices as in "a, b or c".
func Or(choices []string) string {
	if len(choices) < 2 {
		return strings.Join(choices, "")
	}
	last := len(choices) - 1
	return strings.Join(choices[:last], ", ") + " or " + choices[last]
}
