// Package templates prints any lowered tree as Verilog or VHDL, any graph as a diagram, and any stimulus as a
// testbench. It only formats, and knows no particular device.
package templates

import (
	"embed"
	"fmt"
	"strings"
	"sync"
	"text/template"

	"hdlgen/internal/sheet"
	"hdlgen/internal/tree"
)

//go:embed *.tmpl
var files embed.FS

var parsed = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("").Funcs(template.FuncMap{
		"marker":     func() string { return sheet.Marker },
		"soft":       func() string { return soft },
		"comment":    comment,
		"fact":       fact,
		"code":       code,
		"expr":       expr,
		"address":    address,
		"zero":       tree.Zero,
		"range_":     bitRange,
		"label":      label,
		"join":       strings.Join,
		"add":        func(a, b int) int { return a + b },
		"vhdlType":   vhdlType,
		"vhdlBinary": vhdlBinary,
		"sub":        func(a, b int) int { return a - b },
	}).ParseFS(files, "*.tmpl"))
})

// fill runs a template.
func fill[T any](name string, view T) (string, error) {
	var out strings.Builder
	if err := parsed().ExecuteTemplate(&out, name, view); err != nil {
		return "", fmt.Errorf("printing %s: %w", name, err)
	}
	return out.String(), nil
}

// render is fill for a whole file.
func render[T any](name string, view T) ([]byte, error) {
	text, err := fill(name, view)
	if err != nil {
		return nil, err
	}
	return []byte(text), nil
}
