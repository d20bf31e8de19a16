package desktop

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
)

// SetAutostart makes this program start in the tray when the user logs in, or stops that.
func SetAutostart(on bool) error {
	if !on {
		return removeAutostart()
	}
	program, err := os.Executable()
	if err != nil {
		return fmt.Errorf("cannot find this program's own file: %w", err)
	}
	// A link on the PATH survives an upgrade that moves the file behind it.
	if link, err := exec.LookPath("deskglyph"); err == nil {
		if target, err := filepath.EvalSymlinks(link); err == nil && target == program {
			program = link
		}
	}
	return addAutostart([]string{program, "--hidden"})
}
