//go:build !windows

package video

import "os/exec"

func hideConsole(*exec.Cmd) {}
