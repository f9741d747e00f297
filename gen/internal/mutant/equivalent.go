package mutant

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"time"

	"hdlgen/internal/core"
	"hdlgen/internal/tool"
)

// Verdict is what ABC finds of two designs.
type Verdict string

// The verdicts.
const (
	Equivalent Verdict = "equivalent"
	Different  Verdict = "different"
	Undecided  Verdict = "undecided"
)

// Pair is two modules of one name and one core.
type Pair struct {
	Core      core.Core
	Name      string
	Good, Bad []byte
}

// Compare asks ABC whether the two ever differ in an output that counts, under any inputs and resets, for all
// time. Both start from a reset, with their other registers at zero. Each of its methods is good at some
// circuits, so it tries three.
func (p Pair) Compare(ctx context.Context, limit time.Duration) (Verdict, error) {
	const simplified = "scleanup; lcorr; scorr; dc2; "
	return p.ask(ctx, miter(p.Core, false), []method{
		{"dprove", limit / 20},
		{simplified + "reach -B 2000000", limit / 3},
		{simplified + "pdr -t", limit},
	})
}

// CompareAnswers asks ABC whether the two answer alike for all the data there is, in so many clocks at line
// rate. That settles a fault which only data passes through.
func (p Pair) CompareAnswers(ctx context.Context, clocks int, limit time.Duration) (Verdict, error) {
	unrolled := fmt.Sprintf("frames -i -F %d; orpos; dc2; iprove", clocks+1)
	return p.ask(ctx, miter(p.Core, true), []method{{unrolled, limit}})
}

// method is a script of ABC's, and the time that it may take.
type method struct {
	script string
	limit  time.Duration
}

var (
	saysEquivalent = regexp.MustCompile(`(?i)networks are equivalent|property proved|proved unreachable|^unsatisfiable`)
	saysDifferent  = regexp.MustCompile(`(?i)networks are not equivalent|was asserted in frame|^satisfiable`)
)

func (p Pair) ask(ctx context.Context, miter string, methods []method) (Verdict, error) {
	const toGates = "read_verilog miter.v; hierarchy -top miter; proc -norom; " +
		"setattr -mod -unset keep_hierarchy; flatten; memory_collect; memory_map; " +
		"async2sync; techmap; opt_clean; dffunmap; " +
		"setundef -init -zero; aigmap; write_aiger -zinit miter.aig"
	if err := tool.Need("yosys", "yosys-abc"); err != nil {
		return Undecided, err
	}
	s, err := tool.NewScratch(0)
	if err != nil {
		return Undecided, err
	}
	defer s.Close()
	text := []byte(miter)
	for i, design := range [][]byte{p.Good, p.Bad} {
		text = append(text, bytes.Replace(design, []byte("module "+p.Name+" "), []byte("module "+sides[i]+" "), 1)...)
	}
	if err := s.Write("miter.v", text); err != nil {
		return Undecided, err
	}
	if _, err := s.Must(ctx, "yosys", "-q", "-p", toGates); err != nil {
		return Undecided, err
	}
	for _, m := range methods {
		limited, stop := context.WithTimeout(ctx, m.limit)
		result, err := s.Run(limited, nil, "yosys-abc", "-c", "read miter.aig; strash; "+m.script)
		stop()
		switch {
		case slices.ContainsFunc(result.Lines, saysDifferent.MatchString):
			return Different, nil
		case slices.ContainsFunc(result.Lines, saysEquivalent.MatchString):
			return Equivalent, nil
		case err != nil && !errors.Is(err, context.DeadlineExceeded):
			return Undecided, err
		}
	}
	return Undecided, nil
}
