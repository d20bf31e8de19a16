//go:build unix

package app

import "syscall"

// detached keeps a process apart from our terminal and its signals.
func detached() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setsid: true} }
