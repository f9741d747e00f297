// Package known holds published answers for the tests. The program does not import it.
package known

import (
	"math/big"

	"hdlgen/gen/gf2"
)

// Poly reads a number written as in Go source.
func Poly(number string) gf2.Poly {
	v, ok := new(big.Int).SetString(number, 0)
	if !ok {
		panic("known: " + number + " is not a number")
	}
	return gf2.FromInt(v)
}
