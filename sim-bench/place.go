package simbench

import (
	"cmp"
	"context"
	"fmt"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/sync/errgroup"

	"hdlgen/internal/tool"
)

// placement is what nextpnr made of the harness from one seed.
type placement struct {
	mhz     float64
	netlist string   // the file that has its cells
	slowest []string // the cells on its slowest path
}

var (
	frequency = regexp.MustCompile(`Max frequency for clock .*: ([\d.]+) MHz`)
	pathStep  = regexp.MustCompile(`\b(?:Source|Setup|Sink) (\S+)\.\w+$`)
)

// place returns the median of three placements.
func place(ctx context.Context, s *tool.Scratch) (placement, error) {
	tries := make([]placement, 3)
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.NumCPU())
	for i := range tries {
		group.Go(func() (err error) {
			tries[i], err = placeFrom(ctx, s, i+1)
			return err
		})
	}
	err := group.Wait()
	slices.SortStableFunc(tries, func(a, b placement) int { return cmp.Compare(a.mhz, b.mhz) })
	return tries[1], err
}

func placeFrom(ctx context.Context, s *tool.Scratch, seed int) (placement, error) {
	p := placement{netlist: fmt.Sprintf("placed%d.json", seed)}
	result, err := s.Must(ctx, "nextpnr-ice40", "--hx8k", "--package", "ct256", "--json", "harness.json",
		"--freq", "100", "--timing-allow-fail", "--seed", strconv.Itoa(seed), "--write", p.netlist)
	if err != nil {
		return p, fmt.Errorf("placing on an iCE40 HX8K, which has 7680 logic cells: %w", err)
	}
	p.slowest = slowestCells(result.Lines)
	for _, line := range slices.Backward(result.Lines) {
		if m := frequency.FindStringSubmatch(line); m != nil {
			p.mhz, err = strconv.ParseFloat(m[1], 64)
			return p, err
		}
	}
	return p, &tool.Error{Text: "nextpnr-ice40 reported no clock rate"}
}

// slowestCells reads the clock's critical path from nextpnr's log.
func slowestCells(log []string) (cells []string) {
	isOfClock := false
	for _, line := range log {
		if _, subject, found := strings.Cut(line, "Critical path report for "); found {
			isOfClock = strings.HasPrefix(subject, "clock")
		}
		if m := pathStep.FindStringSubmatch(line); m != nil && isOfClock {
			cells = append(cells, m[1])
		}
	}
	return cells
}
