package code

import (
	"fmt"
	"math/big"

	"hdlgen/gen/gf2"
)

// Distance is a code's minimum distance, or a lower bound on it.
type Distance struct {
	Min   int
	Exact bool
}

// String returns "d = 5" or, for a bound, "d >= 5".
func (d Distance) String() string {
	if d.Exact {
		return fmt.Sprintf("d = %d", d.Min)
	}
	return fmt.Sprintf("d >= %d", d.Min)
}

// Corrects returns the number of errors that the distance guarantees to correct.
func (d Distance) Corrects() int { return (d.Min - 1) / 2 }

const (
	mostEnumerated = 24      // bits of message or syndrome whose every value is visited
	searchBudget   = 1 << 19 // sums tried for each weight in the search for a light word
)

// Distance is exact where k or r is at most 24, or a short search finds a lightest word.
func (b Block) Distance() Distance {
	d := b.known().distance()
	if b.Extended {
		d.Min += d.Min % 2
	}
	return d
}

func (b Block) findDistance() Distance {
	if _, repeats := b.Generator.PeriodWithin(b.N - 1); repeats {
		return Distance{2, true}
	}
	stride := 1
	d := max(2, b.Roots().Count) + 1
	if b.Even() {
		d, stride = d+d%2, 2
	}
	columns := gf2.Powers(0, b.N, b.Generator)
	for ; d < b.Generator.Weight(); d += stride {
		found, finished := hasWordOfWeight(columns, d)
		if found && b.Checks() <= 64 {
			break
		}
		if found || !finished {
			return b.enumerate(d)
		}
	}
	return Distance{d, true}
}

// hasWordOfWeight looks for w columns that sum to zero, given that no fewer do, by meeting in the
// middle. A word can be shifted to end at column 0. Only the low 64 bits of a column are compared.
func hasWordOfWeight(columns []gf2.Poly, w int) (found, finished bool) {
	stored, probed := (w-1)/2, w/2
	if new(big.Int).Binomial(int64(len(columns)-1), int64(probed)).Cmp(big.NewInt(searchBudget)) > 0 {
		return false, false
	}
	var walk func(from, left int, sum uint64, visit func(uint64))
	walk = func(from, left int, sum uint64, visit func(uint64)) {
		if left == 0 {
			visit(sum)
			return
		}
		for i := from; i <= len(columns)-left; i++ {
			walk(i+1, left-1, sum^columns[i].Uint(), visit)
		}
	}
	seen := map[uint64]bool{}
	walk(1, stored, columns[0].Uint(), func(sum uint64) { seen[sum] = true })
	walk(1, probed, 0, func(sum uint64) { found = found || seen[sum] })
	return found, true
}

// enumerate returns the exact distance if the weights can be counted, else the bound it is given.
func (b Block) enumerate(bound int) Distance {
	count := b.Weights()
	if count == nil {
		return Distance{bound, false}
	}
	for count(bound).Sign() == 0 {
		bound++
	}
	return Distance{bound, true}
}

// Weights returns a function that counts the unmasked words of a weight, or nil if both the
// message and the check bits number over 24.
func (b Block) Weights() func(w int) *big.Int {
	if min(b.K, b.Checks()) > mostEnumerated {
		return nil
	}
	h := b.ParityCheck()
	if b.K <= b.Checks() {
		columns := gf2.Identity(b.K).Rows
		for _, row := range h.Rows {
			columns = append(columns, row.Shift(-b.Checks()))
		}
		counts := weightCounts(columns, b.K)
		return func(w int) *big.Int { return big.NewInt(counts[w]) }
	}
	dual := weightCounts(h.Transpose().Rows, b.Checks())
	return func(w int) *big.Int { // the MacWilliams identity
		sum := new(big.Int)
		for x, count := range dual {
			if count != 0 {
				k := krawtchouk(b.N, w, x)
				sum.Add(sum, k.Mul(k, big.NewInt(count)))
			}
		}
		return sum.Rsh(sum, uint(b.Checks()))
	}
}

// weightCounts counts by weight the words of the code whose generator matrix has these columns.
// The Walsh-Hadamard transform of the columns gives zeros minus ones for every word at once.
func weightCounts(columns []gf2.Poly, height int) []int64 {
	balance := make([]int32, 1<<height)
	for _, c := range columns {
		balance[c.Uint()]++
	}
	for half := 1; half < len(balance); half *= 2 {
		for at := 0; at < len(balance); at += 2 * half {
			low, high := balance[at:at+half], balance[at+half:at+2*half]
			for i, v := range low {
				low[i], high[i] = v+high[i], v-high[i]
			}
		}
	}
	counts := make([]int64, len(columns)+1)
	for _, v := range balance {
		counts[(len(columns)-int(v))/2]++
	}
	return counts
}

// krawtchouk returns the coefficient of z^w in (1-z)^x (1+z)^(n-x).
func krawtchouk(n, w, x int) *big.Int {
	before, now := new(big.Int), big.NewInt(1)
	for j := range w {
		next := new(big.Int).Mul(now, big.NewInt(int64(n-2*x)))
		next.Sub(next, before.Mul(before, big.NewInt(int64(n-j+1))))
		before, now = now, next.Quo(next, big.NewInt(int64(j+1)))
	}
	return now
}
