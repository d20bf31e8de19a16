//go:build !windows

package cli

// attachConsole has nothing to do: only Windows starts a windowed program with no terminal.
func attachConsole() {}
