//go:build unix

package tool

import (
	"os/exec"
	"syscall"
)

// endWithChildren makes cancelling end the program's own children too, such as a compiler's passes.
func endWithChildren(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
}
