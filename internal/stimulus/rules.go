package stimulus

import (
	"hdlgen/internal/core"
	"hdlgen/internal/sheet"
)

// Rules is a module that drives nothing, and asserts the rules of an interface.
type Rules struct {
	sheet.Sheet
	Name      string
	Interface core.Interface
}
