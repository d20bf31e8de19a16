package desktop

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"strings"
)

// UdevRulesPath is where InstallUdevRules puts the rules. They must sort before 73-seat-late.rules.
const UdevRulesPath = "/etc/udev/rules.d/70-deskglyph.rules"

// InstallUdevRules writes the rules and applies them to what is plugged in. It blocks while the
// desktop asks for an administrator's password.
func InstallUdevRules(rules string) error {
	if runtime.GOOS != "linux" {
		return errors.New("only Linux has udev rules")
	}
	const byHand = "run `deskglyph doctor` in a terminal to see how to install the rules by hand"
	const script = `umask 022 && mkdir -p /etc/udev/rules.d && cat > ` + UdevRulesPath +
		` && udevadm control --reload && udevadm trigger --subsystem-match=hidraw --subsystem-match=misc`
	args := []string{"/bin/sh", "-c", script}
	if os.Geteuid() != 0 {
		args = append([]string{"pkexec"}, args...)
	}
	cmd := exec.Command(args[0], args[1:]...)
	cmd.Stdin = strings.NewReader(rules)
	said, err := cmd.CombinedOutput()
	switch {
	case err == nil:
		return nil
	case errors.Is(err, exec.ErrNotFound):
		return errors.New("pkexec is not installed; " + byHand)
	case cmd.ProcessState.ExitCode() == 126:
		return errors.New("the request for a password was cancelled")
	}
	return fmt.Errorf("cannot install the udev rules: %w; %s", explain(err, said), byHand)
}
