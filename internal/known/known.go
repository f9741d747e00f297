// Package known holds published answers for the tests. The program does not import it.
package known

import "math/big"

// Int reads a number written as in Go source.
func Int(number string) *big.Int {
	v, ok := new(big.Int).SetString(number, 0)
	if !ok {
		panic("known: " + number + " is not a number")
	}
	return v
}
