package keys

import (
	"errors"
	"os"

	"golang.org/x/sys/unix"

	"deskglyph/internal/desktop/x11"
)

const mendUinput = `put the line KERNEL=="uinput", SUBSYSTEM=="misc", TAG+="uaccess", OPTIONS+="static_node=uinput" ` +
	`in /etc/udev/rules.d/70-uinput.rules, then run: ` +
	`sudo modprobe uinput && sudo udevadm control --reload && sudo udevadm trigger --sysname-match=uinput`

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
		x, err = connectXTest()
		if err == nil {
			x.close()
			return "XTEST", connectXTest, nil
		}
	}
	uinput := unix.Access(uinputPath, unix.R_OK|unix.W_OK) == nil
	wtype := x11.Wayland() && hasWtype()
	switch {
	case uinput && wtype:
		return "uinput and wtype", connectCombined, nil
	case uinput && x11.Wayland() && os.Getenv("SWAYSOCK") == "":
		return "uinput, which misses a switch of layout until an X window has had the focus", connectUinput, nil
	case uinput:
		return "uinput", connectUinput, nil
	case wtype:
		return "wtype", connectWtype, nil
	case err != nil:
		return "", nil, err
	case hasPortal(portalKeyboard):
		return "the RemoteDesktop portal", connectPortal, nil
	case hasVirtualKeyboard():
		return "", nil, errors.New("cannot press keys on this Wayland desktop: install wtype")
	}
	return "", nil, errors.New("cannot press keys: this Wayland desktop has no RemoteDesktop portal and " + uinputPath + " cannot be opened; " + mendUinput)
}
