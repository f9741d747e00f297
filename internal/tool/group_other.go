//go:build !unix

package tool

import "os/exec"

// endWithChildren leaves the default, which ends the program itself.
func endWithChildren(*exec.Cmd) {}
