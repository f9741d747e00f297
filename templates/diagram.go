package templates

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"hdlgen/gen/rtl"
	"hdlgen/internal/prose"
)

type diagramView struct {
	Command, Name string
	Nodes         []node
	Edges         []*edge
}

type node struct {
	ID, Label string
	Port      bool
}

type edge struct {
	From, To string
	signals  []*rtl.Signal
	Control  bool // every signal is one bit that only says when something happens
}

// handshakes are the signals that a patent's figure would leave out.
var handshakes = []string{"in_valid", "in_ready", "out_valid", "out_ready", "out_last", "valid", "advance", "unused_bits"}

func isHandshake(s *rtl.Signal) bool {
	return slices.Contains(handshakes, delayed.ReplaceAllString(s.Name, ""))
}

// Diagram prints the blocks of a finished module, and the signals between them, for Graphviz. A block
// gets an arrow for its control signals only if it would otherwise stand alone.
func Diagram(m *rtl.Module, command string) ([]byte, error) {
	v := &diagramView{Command: command, Name: m.Name}
	ids := map[*rtl.Section]string{}
	for i, b := range m.Blocks {
		if b.Signals[0].Name != "unused_bits" {
			ids[b] = fmt.Sprintf("block%d", i+1)
			v.Nodes = append(v.Nodes, node{ID: ids[b], Label: strings.ReplaceAll(wrapTitle(b.Title), "\n", `\n`)})
		}
	}
	for _, b := range m.Blocks {
		for _, s := range b.Signals {
			if ids[b] != "" && !isHandshake(s) {
				v.connect(s, ids)
			}
		}
	}
	for _, p := range m.Ports {
		if slices.ContainsFunc(v.Edges, func(e *edge) bool { return e.From == p.Name || e.To == p.Name }) {
			v.Nodes = append(v.Nodes, node{p.Name, p.Name + strings.TrimSpace(bitRange(p.Width)), true})
		}
	}
	carries := map[string]bool{}
	for _, e := range v.Edges {
		carries[e.From] = carries[e.From] || !e.Control
	}
	v.Edges = slices.DeleteFunc(v.Edges, func(e *edge) bool { return e.Control && carries[e.From] })
	return render("diagram.tmpl", v)
}

// wrapTitle breaks a title that would make its box too wide.
func wrapTitle(title string) string {
	const longest = 18
	if len(title) <= longest {
		return title
	}
	return prose.Wrap(strings.Fields(title), "", "", longest-1)
}

// connect adds the arrows into the block that drives s, and to s if it is a port.
func (v *diagramView) connect(s *rtl.Signal, ids map[*rtl.Section]string) {
	to := ids[s.Block]
	if s.Output {
		v.Edges = append(v.Edges, &edge{From: to, To: s.Name})
	}
	for _, r := range s.Reads() {
		from := cmp.Or(ids[r.Block], r.Name)
		if from == to || isHandshake(r) {
			continue
		}
		at := slices.IndexFunc(v.Edges, func(e *edge) bool { return e.From == from && e.To == to })
		if at < 0 {
			at, v.Edges = len(v.Edges), append(v.Edges, &edge{From: from, To: to, Control: true})
		}
		e := v.Edges[at]
		if r.Block != nil && !slices.Contains(e.signals, r) {
			e.signals = append(e.signals, r)
		}
		e.Control = e.Control && r.Block != nil && r.Width == 1 && s.Steers(r)
	}
}

var delayed = regexp.MustCompile(`(_s\d+)?_q$`)

// Label names the widest signals of an arrow.
func (e *edge) Label() string {
	const most = 2
	if e.Control {
		return ""
	}
	slices.SortStableFunc(e.signals, func(a, b *rtl.Signal) int { return b.Width - a.Width })
	var names []string
	for _, s := range e.signals {
		name := delayed.ReplaceAllString(s.Name, "") + strings.TrimSpace(bitRange(s.Width))
		if (s.Width > 1 || e.signals[0].Width == 1) && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	if len(names) > most {
		names = append(names[:most-1], fmt.Sprintf("and %d more", len(names)-most+1))
	}
	return strings.Join(names, `\n`)
}
