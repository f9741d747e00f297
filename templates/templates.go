// Package templates prints any structural model as Verilog or as a diagram, and any stimulus as a
// testbench. It knows no particular device.
package templates

import (
	"bytes"
	"embed"
	"fmt"
	"strings"
	"sync"
	"text/template"

	"hdlgen/internal/prose"
	"hdlgen/internal/sheet"
)

//go:embed *.tmpl
var files embed.FS

var parsed = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("").Funcs(template.FuncMap{
		"marker":  func() string { return sheet.Marker },
		"comment": comment,
		"fact":    fact,
		"code":    code,
		"range_":  bitRange,
		"join":    strings.Join,
		"sub":     func(a, b int) int { return a - b },
	}).ParseFS(files, "*.tmpl"))
})

func render[T any](name string, view T) ([]byte, error) {
	var out bytes.Buffer
	if err := parsed().ExecuteTemplate(&out, name, view); err != nil {
		return nil, fmt.Errorf("printing %s: %w", name, err)
	}
	return out.Bytes(), nil
}

const columns = 100

func wrap(pieces []string, first, next string) string {
	return prose.Wrap(pieces, first, next, columns)
}

// words splits text at spaces, and cuts words that no line could hold.
func words(text string) []string {
	const longest = 80
	var list []string
	for word := range strings.FieldsSeq(text) {
		for ; len(word) > longest; word = word[longest:] {
			list = append(list, word[:longest])
		}
		list = append(list, word)
	}
	return list
}

func comment(indent int, text string) string {
	lead := strings.Repeat(" ", indent) + "// "
	return wrap(words(text), lead, lead)
}

// fact returns a comment with text beside a label of the given width.
func fact(width int, label, text string) string {
	return wrap(words(text), fmt.Sprintf("// %-*s ", width, label), "// "+strings.Repeat(" ", width+1))
}

// code indents a statement, and breaks it at its soft spaces where it is too long for a line.
func code(indent int, statement string) string {
	lead := strings.Repeat(" ", indent)
	return wrap(strings.Split(statement, soft), lead, lead+"    ")
}

// bitRange returns "[7:0] ", or nothing for one bit.
func bitRange(width int) string {
	if width == 1 {
		return ""
	}
	return fmt.Sprintf("[%d:0] ", width-1)
}
