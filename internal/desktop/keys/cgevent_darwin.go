package keys

import (
	"errors"
	"fmt"
	"runtime"
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/ebitengine/purego/objc"

	"deskglyph/internal/desktop/quartz"
)

const (
	hidEventTap = 0

	flagShift     = 1 << 17
	flagControl   = 1 << 18
	flagOption    = 1 << 19
	flagCommand   = 1 << 20
	flagModifiers = flagShift | flagControl | flagOption | flagCommand

	// lastMainKey is the highest code in the block of keys that layouts rearrange.
	lastMainKey = 0x32

	mendAccess = "cannot press keys: allow Deskglyph in System Settings, under Privacy & Security, Accessibility"
)

// cgEventInjector presses keys on macOS.
type cgEventInjector struct {
	api *quartz.API
	// held has the flag of each modifier that is down, since every event must carry them all.
	held map[code]uint64
}

// Method names the way in which keys are pressed on this desktop, or says why there is none.
func Method() (string, error) {
	api, err := quartz.Load()
	if err != nil {
		return "", err
	}
	if !api.IsProcessTrusted() {
		return "", errors.New(mendAccess)
	}
	return "CGEvent", nil
}

func connect() (injector, error) {
	api, err := quartz.Load()
	if err != nil {
		return nil, err
	}
	// The request puts the app in the list where the user can allow it.
	if !api.IsProcessTrusted() && !api.RequestPostEventAccess() {
		return nil, errors.New(mendAccess)
	}
	return &cgEventInjector{api: api, held: map[code]uint64{}}, nil
}

func (m *cgEventInjector) resolve(chord []key) ([]code, error) {
	return resolveEach(chord, m.resolveKey)
}

func (m *cgEventInjector) resolveKey(k key) ([]code, error) {
	for c := code(0); k.char != 0 && c <= lastMainKey; c++ {
		if m.charOf(c) == k.char {
			return []code{c}, nil
		}
	}
	if k.mac == macNone {
		return nil, fmt.Errorf("there is no %q key on macOS with this keyboard layout", k.name)
	}
	return []code{code(k.mac)}, nil
}

// charOf asks an event that is never posted; the input-source functions work only on the main thread.
func (m *cgEventInjector) charOf(c code) rune {
	event := m.api.EventCreateKeyboardEvent(0, uint16(c), true)
	if event == 0 {
		return 0
	}
	defer m.api.Release(event)
	m.api.EventSetFlags(event, 0)
	var length uint64
	var unit uint16
	m.api.EventKeyboardGetUnicodeString(event, 1, &length, &unit)
	return unicode.ToLower(rune(unit))
}

func flagOf(c code) uint64 {
	flags := map[string]uint64{"ctrl": flagControl, "alt": flagOption, "shift": flagShift, "super": flagCommand}
	for _, modifier := range modifiers {
		if code(modifier.mac) == c {
			return flags[strings.TrimPrefix(modifier.name, "right")]
		}
	}
	return 0
}

func (m *cgEventInjector) send(c code, down bool) error {
	if c&macMedia != 0 {
		m.sendMedia(int(c&^macMedia), down)
		return nil
	}
	delete(m.held, c)
	if down {
		m.held[c] = flagOf(c)
	}
	var flags uint64
	for _, flag := range m.held {
		flags |= flag
	}
	return m.post(c, down, flags, nil)
}

func (m *cgEventInjector) typeRune(r rune) error {
	text := utf16.AppendRune(nil, r)
	return errors.Join(m.post(0, true, 0, text), m.post(0, false, 0, text))
}

func (m *cgEventInjector) post(c code, down bool, flags uint64, text []uint16) error {
	event := m.api.EventCreateKeyboardEvent(0, uint16(c), down)
	if event == 0 {
		return errors.New("cannot press keys outside a desktop session")
	}
	defer m.api.Release(event)
	// Arrow and function keys come with flags of their own, which shortcuts expect.
	m.api.EventSetFlags(event, m.api.EventGetFlags(event)&^flagModifiers|flags)
	if len(text) > 0 {
		m.api.EventKeyboardSetUnicodeString(event, uint64(len(text)), &text[0])
	}
	m.api.EventPost(hidEventTap, event)
	return nil
}

// sendMedia posts a system-defined event, which only AppKit can make.
func (m *cgEventInjector) sendMedia(key int, down bool) {
	const systemDefined, auxiliaryButtons = uint(14), int16(8)
	state := 0xb00
	if down {
		state = 0xa00
	}
	runtime.LockOSThread() // An autorelease pool belongs to one thread.
	defer runtime.UnlockOSThread()
	pool := objc.ID(objc.GetClass("NSAutoreleasePool")).Send(objc.RegisterName("new"))
	defer pool.Send(objc.RegisterName("drain"))
	event := objc.ID(objc.GetClass("NSEvent")).Send(
		objc.RegisterName("otherEventWithType:location:modifierFlags:timestamp:windowNumber:context:subtype:data1:data2:"),
		systemDefined, struct{ X, Y float64 }{}, uint(state), 0.0, 0, uintptr(0), auxiliaryButtons, key<<16|state, -1)
	if posted := event.Send(objc.RegisterName("CGEvent")); posted != 0 {
		m.api.EventPost(hidEventTap, uintptr(posted))
	}
}

func (m *cgEventInjector) alive() bool { return m.api.IsProcessTrusted() }

func (m *cgEventInjector) close() {}
