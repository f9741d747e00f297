package verify

import (
	"fmt"
	"strings"
)

// batch is inputs of one sort, each built for a fault that random ones would seldom show.
type batch[T any] struct {
	what  string // in the plural, for the report
	size  int
	build func(i int) T
}

func listed[T any](what string, list ...T) batch[T] {
	return batch[T]{what, len(list), func(i int) T { return list[i] }}
}

// scattered returns a batch whose inputs come in a random order, so that a part of it is a fair sample.
func scattered[T any](m *maker, what string, size int, build func(i int) T) batch[T] {
	taken := map[int]int{} // a shuffle that is made as far as it is used
	return batch[T]{what, size, func(i int) T {
		j := i + m.rng.IntN(size-i)
		picked := j + taken[j]
		taken[j] = i + taken[i] - j
		return build(picked)
	}}
}

// direct builds at most room inputs, which the batches share equally, and says what they are. It marks the
// test as thin if it has to leave some out.
func direct[T any](m *maker, room int, batches ...batch[T]) (list []T, about string) {
	shares := make([]int, len(batches))
	for given := true; given && room > 0; {
		given = false
		for i, b := range batches {
			if shares[i] < b.size && room > 0 {
				shares[i]++
				room--
				given = true
			}
		}
	}
	var parts []string
	for i, b := range batches {
		for j := range shares[i] {
			list = append(list, b.build(j))
		}
		switch {
		case shares[i] < b.size:
			m.thin = true
			parts = append(parts, fmt.Sprintf("%d of %d %s", shares[i], b.size, b.what))
		case b.size > 0:
			parts = append(parts, fmt.Sprintf("%d %s", b.size, b.what))
		}
	}
	return list, strings.Join(parts, ", ")
}
