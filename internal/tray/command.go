//go:build linux || windows || (darwin && cgo)

package tray

import (
	"log/slog"
	"runtime/debug"
)

func (i *Icon) clicked() {
	start("open", func() error {
		i.open()
		return nil
	})
}

// start runs a command where it can neither hold up the menu nor end the process.
func start(label string, do func() error) {
	if do == nil {
		return
	}
	go func() {
		defer func() {
			problem := recover()
			if problem != nil {
				slog.Error("a tray command panicked", "command", label, "panic", problem, "stack", string(debug.Stack()))
			}
		}()
		err := do()
		if err != nil {
			slog.Error("a tray command failed", "command", label, "error", err)
		}
	}()
}
