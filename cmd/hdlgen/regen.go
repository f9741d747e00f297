package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"hdlgen/gen"
	"hdlgen/internal/flags"
	"hdlgen/internal/outfile"
)

type regeneration struct {
	check, force bool
	designs      map[string]*gen.Design // by command
}

var regenCommand = command{
	name: "regen", arguments: "FILE.v ... [flags]",
	summary:  "rewrites a file, and its testbench, from the command in its header",
	examples: []string{"lps.v", "--check lps.v crc.v"},
	setup: func() (*pflag.FlagSet, action) {
		r, set := &regeneration{designs: map[string]*gen.Design{}}, flags.New("regen")
		set.BoolVar(&r.check, "check", false, "only report the files that are stale, with status 1")
		set.BoolVar(&r.force, "force", false, "replace a file that is read-only")
		return set, r.run
	},
}

func (r *regeneration) run(ctx context.Context, s *session, paths []string) error {
	if len(paths) == 0 {
		return errors.New("name a file that hdlgen generated")
	}
	var sources []source
	for _, path := range paths {
		src, err := load(path)
		if err != nil {
			return err
		}
		sources = append(sources, src)
		bench, err := load(testbenchPath(path))
		if err == nil && bench.kind == testbench && bench.Plan.Command == src.Plan.Command {
			sources = append(sources, bench)
		}
	}
	var stale []outfile.File
	var report strings.Builder
	for i, src := range sources {
		if slices.ContainsFunc(sources[:i], func(other source) bool { return outfile.Same(other.path, src.path) }) {
			continue
		}
		fresh, err := r.fresh(ctx, s, src)
		if err != nil {
			return fmt.Errorf("%s: %w", src.path, err)
		}
		verdict := "up to date"
		if fresh != nil {
			stale, verdict = append(stale, outfile.File{Path: src.path, Data: fresh}), "regenerated"
		}
		if fresh != nil && r.check {
			verdict = "stale; hdlgen regen rewrites it"
		}
		fmt.Fprintf(&report, "%s: %s\n", src.path, verdict)
	}
	if !r.check {
		if err := outfile.Write(ctx, r.force, stale...); err != nil {
			return err
		}
	}
	s.print(report.String())
	if r.check && len(stale) > 0 {
		return errFailed
	}
	return nil
}

// fresh returns the file as it should be, with its encoding and the comments above its header, or nil
// if it differs from that at most in the spaces at the ends of its lines.
func (r *regeneration) fresh(ctx context.Context, s *session, src source) ([]byte, error) {
	design := r.designs[src.Plan.Command]
	if design == nil {
		var err error
		design, err = s.generate(ctx, src.Plan.Spec)
		if err != nil {
			return nil, err
		}
		r.designs[src.Plan.Command] = design
	}
	body, err := interruptible(ctx, func() ([]byte, error) { return render(design, src.kind) })
	text := src.Preamble + string(body)
	if err != nil || trimmed(text) == trimmed(src.Text.Text) {
		return nil, err
	}
	return src.Encode(text)
}

func trimmed(text string) string {
	var out strings.Builder
	for line := range strings.Lines(strings.TrimRight(text, " \t\n\x1a")) {
		out.WriteString(strings.TrimRight(line, " \t\n") + "\n")
	}
	return out.String()
}
