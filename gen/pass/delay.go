package pass

import (
	"regexp"
	"slices"
	"strings"

	"hdlgen/gen/rtl"
)

// A register is NAME_q, and stage N of the delay line of NAME is NAME_sN_q.
var (
	registerSuffix = regexp.MustCompile(`(_s\d+)?_q$`)
	delaySuffix    = regexp.MustCompile(`_s\d+_q$`)
)

// stem returns the name of the value that a signal holds, however late.
func stem(s *rtl.Signal) string { return registerSuffix.ReplaceAllString(s.Name, "") }

func isDelay(s *rtl.Signal) bool { return s.Kind == rtl.Register && delaySuffix.MatchString(s.Name) }

// delaysInOrder brings the stages of each delay line together, within a run of delay registers.
func delaysInOrder(signals []*rtl.Signal) []*rtl.Signal {
	signals = slices.Clone(signals)
	for from := 0; from < len(signals); from++ {
		to := from
		for to < len(signals) && isDelay(signals[to]) {
			to++
		}
		slices.SortStableFunc(signals[from:to], func(a, b *rtl.Signal) int { return strings.Compare(stem(a), stem(b)) })
		from = to
	}
	return signals
}
