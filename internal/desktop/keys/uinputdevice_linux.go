package keys

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"
	"unsafe"

	"golang.org/x/sys/unix"

	"deskglyph/internal/desktop/internal/inotify"
	"deskglyph/internal/wake"
)

const (
	uinputPath = "/dev/uinput"
	uinputName = "Deskglyph"

	uiDevCreate  = 0x5501
	uiDevSetup   = 0x405c5503
	uiSetEvBit   = 0x40045564
	uiSetKeyBit  = 0x40045565
	uiSetRelBit  = 0x40045566
	uiSetLedBit  = 0x40045569
	uiGetSysname = 0x8040552c

	// adoptionLimit is how long the compositor gets to open a new keyboard. What is sent earlier is lost.
	adoptionLimit = 5 * time.Second
	// adoptionQuiet tells the compositor's opening from udev's brief ones, and lets it finish setting up.
	adoptionQuiet = 100 * time.Millisecond
)

// powerKeys are left off the keyboard. logind opens one that has them, and would pass for the compositor.
var powerKeys = [...]int{116, 142, 205}

type uinputSetup struct {
	bus, vendor, product, version uint16
	name                          [80]byte
	_                             uint32
}

// ability is one thing that a device in the kernel can report.
type ability struct {
	request uint
	value   int
}

// newUinputDevice makes a device in the kernel and waits until the compositor reads it.
func newUinputDevice(name string, abilities []ability) (*os.File, error) {
	fd, err := unix.Open(uinputPath, unix.O_RDWR|unix.O_NONBLOCK|unix.O_CLOEXEC, 0)
	if err != nil {
		return nil, fmt.Errorf("open %s: %w; %s", uinputPath, err, mendUinput)
	}
	ctx, cancel := context.WithTimeout(context.Background(), adoptionLimit)
	defer cancel()
	events := inotify.Watch(ctx, "/dev/input", unix.IN_OPEN|unix.IN_CLOSE)
	if err := createDevice(fd, name, abilities); err != nil {
		_ = unix.Close(fd)
		return nil, fmt.Errorf("cannot make a device with %s: %w", uinputPath, err)
	}
	if !awaitSway(ctx, name) {
		awaitReader(ctx, events, eventNode(fd))
	}
	return os.NewFile(uintptr(fd), uinputPath), nil
}

func keyboardAbilities() []ability {
	abilities := []ability{{uiSetEvBit, unix.EV_KEY}, {uiSetEvBit, unix.EV_LED}, {uiSetLedBit, ledCapsLock}}
	for key := 1; key < 256-evdevOffset; key++ {
		if !slices.Contains(powerKeys[:], key) {
			abilities = append(abilities, ability{uiSetKeyBit, key})
		}
	}
	return abilities
}

func createDevice(fd int, name string, abilities []ability) error {
	for _, a := range abilities {
		if err := unix.IoctlSetInt(fd, a.request, a.value); err != nil {
			return err
		}
	}
	setup := uinputSetup{bus: unix.BUS_VIRTUAL, version: 1}
	copy(setup.name[:], name)
	if _, _, errno := unix.Syscall(unix.SYS_IOCTL, uintptr(fd), uiDevSetup, uintptr(unsafe.Pointer(&setup))); errno != 0 {
		return errno
	}
	return unix.IoctlSetInt(fd, uiDevCreate, 0)
}

// eventNode returns the device's name in /dev/input, or "".
func eventNode(fd int) string {
	var name [64]byte
	_, _, errno := unix.Syscall(unix.SYS_IOCTL, uintptr(fd), uiGetSysname, uintptr(unsafe.Pointer(&name)))
	nodes, _ := filepath.Glob(filepath.Join("/sys/class/input", unix.ByteSliceToString(name[:]), "event*"))
	if errno != 0 || len(nodes) == 0 {
		return ""
	}
	return filepath.Base(nodes[0])
}

// awaitSway waits until Sway lists the device. It reports false if it never did, at once where there is no Sway.
func awaitSway(ctx context.Context, name string) bool {
	for {
		_, listed, err := swayDevice(name)
		if listed || err != nil || !wake.Sleep(ctx, 10*time.Millisecond) {
			return listed
		}
	}
}

// awaitReader waits until some program has opened the node and keeps it open.
func awaitReader(ctx context.Context, events <-chan inotify.Event, node string) {
	var readers int
	var settled <-chan time.Time
	for {
		select {
		case <-ctx.Done():
			return
		case <-settled:
			return
		case event := <-events:
			if event.Name != node {
				continue
			}
			if event.Mask&unix.IN_OPEN != 0 {
				readers++
			} else {
				readers = max(readers-1, 0)
			}
			settled = nil
			if readers > 0 {
				settled = time.After(adoptionQuiet)
			}
		}
	}
}
