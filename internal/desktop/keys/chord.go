// Package keys names hotkeys, and presses keys and types text in other programs.
package keys

import (
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Chord is a set of modifiers and at most one other key. Chords are comparable.
type Chord struct {
	modifiers uint8 // a bit for each entry of modifiers
	key       key
}

// aliases lists each name followed by its other spellings, in the form that squash gives.
const aliases = `ctrl control ctl strg leftctrl ctrlleft ctrll controll controlleft leftcontrol lctrl
rightctrl ctrlright ctrlr controlr controlright rightcontrol rctrl
alt option opt leftalt altleft altl lalt
rightalt altgr altright altr ralt isolevel3shift
shift leftshift shiftleft shiftl lshift
rightshift shiftright shiftr rshift
super win windows cmd command meta gui leftmeta metaleft leftsuper superl cmdl lwin
rightsuper rightmeta metaright superr cmdr rwin
enter return
escape esc
space spacebar
backspace bksp
delete del
insert ins
pageup pgup prior
pagedown pgdn pgdown next
left arrowleft leftarrow
right arrowright rightarrow
up arrowup uparrow
down arrowdown downarrow
capslock caps
printscreen print prtsc prtscr sysrq
pause break
menu apps compose contextmenu
minus dash hyphen
equal equals
period dot
apostrophe quote
grave backtick backquote
leftbracket leftbrace bracketleft
rightbracket rightbrace bracketright
numpadplus numpadadd
numpadminus numpadsubtract
numpadmultiply numpadasterisk
numpaddivide numpadslash
numpaddecimal numpaddot numpadperiod
playpause play mediaplaypause audioplay
nexttrack nextsong medianext audionext
previoustrack previoussong prevtrack mediaprevious audioprev
stop stopcd mediastop audiostop
mute volumemute mediavolumemute audiomute
volumeup volup mediavolumeup audioraisevolume
volumedown voldown mediavolumedown audiolowervolume
micmute audiomicmute
brightnessup monbrightnessup
brightnessdown monbrightnessdown`

// Parse reads a hotkey such as "ctrl+shift+m", "F13" or "ctrl". Case, spaces and
// the usual other spellings ("Cmd", "KEY_PAGEUP", "XF86AudioPlay") are forgiven.
func Parse(text string) (Chord, error) {
	text = strings.TrimSpace(norm.NFC.String(text))
	if text == "" {
		return Chord{}, errors.New("no hotkey is set: press one, or type it like ctrl+shift+m")
	}
	if rest, ok := strings.CutSuffix(text, "+"); ok && (rest == "" || strings.HasSuffix(strings.TrimSpace(rest), "+")) {
		text = rest + "plus"
	}
	var chord Chord
	for part := range strings.SplitSeq(text, "+") {
		if err := chord.add(strings.TrimSpace(part)); err != nil {
			return Chord{}, err
		}
	}
	return chord, nil
}

func (c *Chord) add(part string) error {
	if part == "" {
		return errors.New(`a key is missing beside a "+"; the + key itself is called "plus"`)
	}
	name := canonical(part)
	for i, modifier := range modifiers {
		if modifier.name == name {
			c.modifiers |= 1 << i
			return nil
		}
	}
	k, ok := named(name)
	if r, size := utf8.DecodeRuneInString(name); size == len(name) && r != utf8.RuneError && unicode.IsPrint(r) {
		k, ok = keyOf(r), true
	}
	switch {
	case !ok:
		return fmt.Errorf("%q is not a key: join names with +, like ctrl+shift+m, alt+f4 or pagedown", part)
	case c.key.name != "":
		return fmt.Errorf("a hotkey has one key besides its modifiers, but this has %q and %q", c.key.name, k.name)
	}
	c.key = k
	return nil
}

// canonical turns any spelling of a key into its name.
func canonical(part string) string {
	name := strings.ToLower(part)
	if utf8.RuneCountInString(name) == 1 {
		return name
	}
	name = squash(name)
	for line := range strings.Lines(aliases) {
		spellings := strings.Fields(line)
		for _, spelling := range spellings {
			if spelling == name {
				return spellings[0]
			}
		}
	}
	return name
}

// squash drops the separators and prefixes by which systems' names for a key differ.
func squash(name string) string {
	name = strings.NewReplacer("_", "", " ", "").Replace(strings.TrimPrefix(name, "key_"))
	for _, prefix := range []string{"keypad", "kp"} {
		if rest, ok := strings.CutPrefix(name, prefix); ok {
			return "numpad" + rest
		}
	}
	for _, prefix := range []string{"key", "xf86", "digit"} {
		name = strings.TrimPrefix(name, prefix)
	}
	return name
}

// keys returns the chord's keys in the order in which they are pressed.
func (c Chord) keys() []key {
	var keys []key
	for i, modifier := range modifiers {
		if c.modifiers&(1<<i) != 0 {
			keys = append(keys, modifier)
		}
	}
	if c.key.name != "" {
		keys = append(keys, c.key)
	}
	return keys
}

// String returns the chord's one spelling, which Parse reads back.
func (c Chord) String() string {
	var names []string
	for _, k := range c.keys() {
		names = append(names, k.name)
	}
	return strings.Join(names, "+")
}
