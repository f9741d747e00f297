package device

import (
	"cmp"
	"fmt"
	"math"
)

// MaxLatency is the flag of the decoders whose size and latency trade against each other.
var MaxLatency = Count("max-latency", "N", "build the smallest design whose latency is at most N clocks")

// SettleMaxLatency returns the bound on the latency, which is huge where none is given.
func (r *Request) SettleMaxLatency() int {
	if r.IsComb {
		return math.MaxInt
	}
	return cmp.Or(MaxLatency.Settle(r, 0), math.MaxInt)
}

// TooSlow returns the refusal of a bound that no design meets.
func TooSlow(most, least int) error {
	return fmt.Errorf("no design has a latency of %d or less, as the least at this width is %d clocks: "+
		"use --max-latency %[2]d, or raise --width", most, least)
}
