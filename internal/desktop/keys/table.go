package keys

import (
	"strconv"
	"strings"
)

// key is one key under the numbers that each system knows it by.
type key struct {
	name string
	// char is the character that the key is named after, or 0. The user's layout decides where such a key is.
	char    rune
	keysym  uint32
	evdev   uint16 // on a US layout; 0 if the key has no place of its own there
	windows uint16 // virtual-key code; windowsExtended marks the E0 scan codes
	mac     uint16 // virtual key code; macMedia marks the system-defined keys
}

const (
	windowsExtended = 0x100
	macMedia        = 0x100
	macNone         = 0xff
)

// modifiers are in the order in which they are written and pressed.
var modifiers = [...]key{
	{"ctrl", 0, 0xffe3, 29, 0xa2, 0x3b},
	{"rightctrl", 0, 0xffe4, 97, 0x1a3, 0x3e},
	{"alt", 0, 0xffe9, 56, 0xa4, 0x3a},
	{"rightalt", 0, 0xffea, 100, 0x1a5, 0x3d},
	{"shift", 0, 0xffe1, 42, 0xa0, 0x38},
	{"rightshift", 0, 0xffe2, 54, 0xa1, 0x3c},
	{"super", 0, 0xffeb, 125, 0x15b, 0x37},
	{"rightsuper", 0, 0xffec, 126, 0x15c, 0x36},
}

var namedKeys = [...]key{
	{"enter", 0, 0xff0d, 28, 0x0d, 0x24},
	{"tab", 0, 0xff09, 15, 0x09, 0x30},
	{"space", 0, 0x20, 57, 0x20, 0x31},
	{"escape", 0, 0xff1b, 1, 0x1b, 0x35},
	{"backspace", 0, 0xff08, 14, 0x08, 0x33},
	{"delete", 0, 0xffff, 111, 0x12e, 0x75},
	{"insert", 0, 0xff63, 110, 0x12d, 0x72},
	{"home", 0, 0xff50, 102, 0x124, 0x73},
	{"end", 0, 0xff57, 107, 0x123, 0x77},
	{"pageup", 0, 0xff55, 104, 0x121, 0x74},
	{"pagedown", 0, 0xff56, 109, 0x122, 0x79},
	{"left", 0, 0xff51, 105, 0x125, 0x7b},
	{"up", 0, 0xff52, 103, 0x126, 0x7e},
	{"right", 0, 0xff53, 106, 0x127, 0x7c},
	{"down", 0, 0xff54, 108, 0x128, 0x7d},
	{"capslock", 0, 0xffe5, 58, 0x14, 0x39},
	{"numlock", 0, 0xff7f, 69, 0x190, 0x47},
	{"scrolllock", 0, 0xff14, 70, 0x91, macNone},
	{"printscreen", 0, 0xff61, 99, 0x12c, macNone},
	{"pause", 0, 0xff13, 119, 0x13, macNone},
	{"menu", 0, 0xff67, 127, 0x15d, 0x6e},

	{"minus", '-', '-', 12, 0xbd, 0x1b},
	{"equal", '=', '=', 13, 0xbb, 0x18},
	{"plus", '+', '+', 0, 0x6b, 0x45},
	{"comma", ',', ',', 51, 0xbc, 0x2b},
	{"period", '.', '.', 52, 0xbe, 0x2f},
	{"slash", '/', '/', 53, 0xbf, 0x2c},
	{"backslash", '\\', '\\', 43, 0xdc, 0x2a},
	{"semicolon", ';', ';', 39, 0xba, 0x29},
	{"apostrophe", '\'', '\'', 40, 0xde, 0x27},
	{"grave", '`', '`', 41, 0xc0, 0x32},
	{"leftbracket", '[', '[', 26, 0xdb, 0x21},
	{"rightbracket", ']', ']', 27, 0xdd, 0x1e},

	{"numpadplus", 0, 0xffab, 78, 0x6b, 0x45},
	{"numpadminus", 0, 0xffad, 74, 0x6d, 0x4e},
	{"numpadmultiply", 0, 0xffaa, 55, 0x6a, 0x43},
	{"numpaddivide", 0, 0xffaf, 98, 0x16f, 0x4b},
	{"numpaddecimal", 0, 0xffae, 83, 0x6e, 0x41},
	{"numpadenter", 0, 0xff8d, 96, 0x10d, 0x4c},

	{"playpause", 0, 0x1008ff14, 164, 0x1b3, macMedia | 16},
	{"nexttrack", 0, 0x1008ff17, 163, 0x1b0, macMedia | 17},
	{"previoustrack", 0, 0x1008ff16, 165, 0x1b1, macMedia | 18},
	{"stop", 0, 0x1008ff15, 166, 0x1b2, macNone},
	{"mute", 0, 0x1008ff12, 113, 0x1ad, macMedia | 7},
	{"volumeup", 0, 0x1008ff13, 115, 0x1af, macMedia},
	{"volumedown", 0, 0x1008ff11, 114, 0x1ae, macMedia | 1},
	{"micmute", 0, 0x1008ffb2, 190, 0, macNone},
	{"brightnessup", 0, 0x1008ff02, 225, 0, macMedia | 2},
	{"brightnessdown", 0, 0x1008ff03, 224, 0, macMedia | 3},
}

// The codes of the keys that come in runs: a to z, 0 to 9, the keypad's 0 to 9, and F1 to F24.
var (
	evdevLetters  = [26]uint16{30, 48, 46, 32, 18, 33, 34, 35, 23, 36, 37, 38, 50, 49, 24, 25, 16, 19, 31, 20, 22, 47, 17, 45, 21, 44}
	macLetters    = [26]uint16{0, 11, 8, 2, 14, 3, 5, 4, 34, 38, 40, 37, 46, 45, 31, 35, 12, 15, 1, 17, 32, 9, 13, 7, 16, 6}
	macDigits     = [10]uint16{29, 18, 19, 20, 21, 23, 22, 26, 28, 25}
	evdevNumpad   = [10]uint16{82, 79, 80, 81, 75, 76, 77, 71, 72, 73}
	macNumpad     = [10]uint16{82, 83, 84, 85, 86, 87, 88, 89, 91, 92}
	evdevFunction = [24]uint16{59, 60, 61, 62, 63, 64, 65, 66, 67, 68, 87, 88, 183, 184, 185, 186, 187, 188, 189, 190, 191, 192, 193, 194}
	macFunction   = [24]uint16{122, 120, 99, 118, 96, 97, 98, 100, 101, 109, 103, 111, 105, 107, 113, 106, 64, 79, 80, 90, macNone, macNone, macNone, macNone}
)

// named finds the key with exactly this name.
func named(name string) (key, bool) {
	for _, k := range namedKeys {
		if k.name == name {
			return k, true
		}
	}
	if n, ok := numbered(name, "f", 1, 24); ok {
		return key{name, 0, 0xffbd + uint32(n), evdevFunction[n-1], 0x6f + n, macFunction[n-1]}, true
	}
	if n, ok := numbered(name, "numpad", 0, 9); ok {
		return key{name, 0, 0xffb0 + uint32(n), evdevNumpad[n], 0x60 + n, macNumpad[n]}, true
	}
	return key{}, false
}

func numbered(name, prefix string, least, most int) (uint16, bool) {
	digits, ok := strings.CutPrefix(name, prefix)
	n, err := strconv.Atoi(digits)
	return uint16(n), ok && err == nil && least <= n && n <= most && strconv.Itoa(n) == digits
}

// keyOf returns the key that is named after a character.
func keyOf(r rune) key {
	switch {
	case 'a' <= r && r <= 'z':
		return key{string(r), r, uint32(r), evdevLetters[r-'a'], uint16(r - 'a' + 'A'), macLetters[r-'a']}
	case '0' <= r && r <= '9':
		// No char: a digit means the key in the top row, also where that needs Shift to give a digit.
		return key{string(r), 0, uint32(r), uint16(2 + (r-'0'+9)%10), uint16(r), macDigits[r-'0']}
	}
	for _, k := range namedKeys {
		if k.char == r {
			return k
		}
	}
	return key{string(r), r, keysymOf(r), 0, 0, macNone}
}

// keysymOf returns the X keysym of a character.
func keysymOf(r rune) uint32 {
	if r < 0x100 {
		return uint32(r)
	}
	return 0x1000000 | uint32(r)
}

// controlKey returns the key that types a line break or a tab.
func controlKey(r rune) (key, bool) {
	switch r {
	case '\n':
		return named("enter")
	case '\t':
		return named("tab")
	}
	return key{}, false
}
