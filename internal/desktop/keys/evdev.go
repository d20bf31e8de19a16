package keys

import (
	"slices"
	"strconv"
)

// EvdevName names the key that has a Linux key code on a US layout, or is empty if there is none.
func EvdevName(code int) string {
	all := slices.Concat(modifiers[:], namedKeys[:])
	for _, r := range "abcdefghijklmnopqrstuvwxyz0123456789" {
		all = append(all, keyOf(r))
	}
	for n := range 25 {
		function, _ := named("f" + strconv.Itoa(n))
		onPad, _ := named("numpad" + strconv.Itoa(n))
		all = append(all, function, onPad)
	}
	for _, k := range all {
		if k.evdev != 0 && int(k.evdev) == code {
			return k.name
		}
	}
	return ""
}

// IsModifier reports whether a chord is only modifiers.
func (c Chord) IsModifier() bool { return c.key.name == "" }
