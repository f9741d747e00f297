package main

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"hdlgen/gen"
	"hdlgen/internal/core"
	"hdlgen/internal/outfile"
)

// testbenchPath returns FILE_tb.v for FILE.v.
func testbenchPath(path string, f format) string {
	ext := filepath.Ext(path)
	if ext == "" {
		return path + "_tb" + f.endings[0]
	}
	return strings.TrimSuffix(path, ext) + "_tb" + ext
}

// modulePath returns FILE.v for FILE_tb.v. It leaves any other path as it is.
func modulePath(path string) string {
	ext := filepath.Ext(path)
	return strings.TrimSuffix(strings.TrimSuffix(path, ext), "_tb") + ext
}

func stem(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }

// format is a kind of text, with the endings that its files have.
type format struct {
	name       string
	endings    []string
	moduleName func(text string) string
}

// vhdlWord is what --lang calls it.
const vhdlWord = "vhdl"

var (
	verilogFormat = format{"Verilog", []string{".v", ".sv", ".vh", ".svh", ".vl", ".vlg", ".verilog"}, gen.ModuleName}
	vhdlFormat    = format{"VHDL", []string{".vhd", ".vhdl"}, gen.EntityName}
	rulesFormat   = format{"SystemVerilog", []string{".sv", ".svh", ".sva"}, nil}
	dotFormat     = format{"Graphviz text", []string{".dot", ".gv"}, nil}
)

func formatOf(p *gen.Plan) format {
	if isVHDL(p) {
		return vhdlFormat
	}
	return verilogFormat
}

func isVHDL(p *gen.Plan) bool {
	c, _ := core.Of(p)
	return c.VHDL
}

func (f format) ends(path string) bool {
	return slices.Contains(f.endings, strings.ToLower(filepath.Ext(path)))
}

// warnOfEnding warns of a file whose name promises another format than it gets.
func (s *session) warnOfEnding(path string, f format) {
	if filepath.Ext(path) != "" && !f.ends(path) && !outfile.IsStream(path) {
		s.warn(fmt.Sprintf("%s gets %s, whatever its name says: end the name with %s", path, f.name, f.endings[0]))
	}
}

// loadIf returns a file that is generated, and of the given kind. It reads no pipe, as that could wait for ever.
func loadIf(path string, kind product) (src source, found bool) {
	if outfile.IsStream(path) {
		return src, false
	}
	src, err := load(path)
	return src, err == nil && src.kind == kind
}
