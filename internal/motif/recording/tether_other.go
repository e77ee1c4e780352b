//go:build !linux

package recording

import "os/exec"

// tether has nothing to add here: should this process be killed, the command ends at its next write to the broken pipe.
func tether(*exec.Cmd) {}
