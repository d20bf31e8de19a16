package plan

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"deskglyph/internal/desktop/keys"
	"deskglyph/internal/kinds"
	"deskglyph/internal/profile"
)

// Hotkey converts names joined by "+". Where several are not modifiers, as in "ctrl+tab+m", the earlier ones are held.
func Hotkey(text string) (profile.Action, error) {
	const mostKeys = 12
	chord, err := keys.Parse(text)
	if err == nil {
		return kinds.New(kinds.Hotkey, chord.String()), nil
	}
	names := strings.Split(text, "+")
	if len(names) > mostKeys {
		return profile.Action{}, err
	}
	var modifiers, chords []string
	for _, name := range names {
		if _, err := keys.Parse(name + "+a"); err == nil { // Only a modifier can go with a letter.
			modifiers = append(modifiers, name)
		}
	}
	for _, name := range names {
		if slices.Contains(modifiers, name) {
			continue
		}
		chord, err := keys.Parse(strings.Join(slices.Concat(modifiers, []string{name}), "+"))
		if err != nil || strings.TrimSpace(name) == "" {
			return profile.Action{}, cmp.Or(err, errors.New("a key is missing"))
		}
		chords = append(chords, chord.String())
	}
	if len(chords) == 0 {
		return profile.Action{}, err
	}
	a := kinds.New(kinds.Hotkey, chords[len(chords)-1])
	a.Settings = a.Settings.With("held", strings.Join(chords[:len(chords)-1], " "))
	return a, nil
}
