package app

import "os/exec"

func alert(text string) {
	// The text goes as an argument, so that it is never read as script.
	_ = exec.Command("osascript", "-e", "on run argv", "-e", `display alert "Deskglyph" message (item 1 of argv)`, "-e", "end run", text).Run()
}
