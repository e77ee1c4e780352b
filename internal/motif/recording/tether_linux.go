package recording

import (
	"os/exec"
	"syscall"
)

// tether has a command end with this process, however that ends, and take its own children along when it is cancelled.
func tether(command *exec.Cmd) {
	command.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Pdeathsig: syscall.SIGKILL}
	command.Cancel = func() error { return syscall.Kill(-command.Process.Pid, syscall.SIGKILL) }
}
