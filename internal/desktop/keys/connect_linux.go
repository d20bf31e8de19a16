package keys

import (
	"errors"

	"golang.org/x/sys/unix"

	"deskglyph/internal/desktop/internal/x11"
)

const mendUinput = `load the uinput module and put the line ` +
	`KERNEL=="uinput", SUBSYSTEM=="misc", TAG+="uaccess", OPTIONS+="static_node=uinput" ` +
	`in /etc/udev/rules.d/70-uinput.rules, then restart the computer`

// Method names the way in which keys are pressed on this desktop, or says why there is none.
func Method() (string, error) {
	name, _, err := choose()
	return name, err
}

func connect() (injector, error) {
	_, open, err := choose()
	if err != nil {
		return nil, err
	}
	return open()
}

// choose does not fall back to XTEST on Wayland, where it would seem to work and miss most windows.
func choose() (name string, open func() (injector, error), err error) {
	if !x11.Wayland() {
		var x injector
		if x, err = connectXTest(); err == nil {
			x.close()
			return "XTEST", connectXTest, nil
		}
	}
	switch {
	case unix.Access(uinputPath, unix.W_OK) == nil:
		return "uinput", connectUinput, nil
	case err != nil:
		return "", nil, err
	case hasPortal():
		return "the RemoteDesktop portal", connectPortal, nil
	}
	return "", nil, errors.New("cannot press keys: this Wayland desktop has no RemoteDesktop portal and " + uinputPath + " cannot be opened; " + mendUinput)
}
