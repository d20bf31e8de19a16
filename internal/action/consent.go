package action

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"deskglyph/internal/profile"
)

// HarmlessSource reports whether a tile or widget from someone else may show with no consent.
func HarmlessSource(source string) bool {
	return slices.Contains([]string{
		"", "text", profile.TimerSource, "clock", "date", "cpu", "memory", "network", "temperature", "playing",
	}, source)
}

// HeldSource describes, as an action, what a tile or widget that is not harmless would do.
func HeldSource(source, arg string) profile.Action {
	if source == profile.CommandSource {
		return profile.Action{Kind: profile.RunCommand, Value: arg}
	}
	return profile.Action{Kind: profile.ActionKind(source), Value: arg}
}

// Held lists the parts of an action that need the user's consent when they come from someone else:
// everything that is not declared harmless, kinds that we do not know included.
func Held(a profile.Action) []profile.Action {
	kind, _ := KindOf(a.Kind)
	if a.Kind != "" && !(kind.harmless && kind.allows(a.Value)) {
		return []profile.Action{a}
	}
	var held []profile.Action
	for _, step := range a.Steps {
		held = append(held, Held(step)...)
	}
	return held
}

// HeldOn is Held for all that a key can do, its tile included.
func HeldOn(k profile.Key) []profile.Action {
	var held []profile.Action
	if !HarmlessSource(k.Tile.Source) {
		held = append(held, HeldSource(k.Tile.Source, k.Tile.Arg))
	}
	for _, trigger := range profile.Triggers() {
		held = append(held, Held(k.Actions[trigger])...)
	}
	return held
}

// Foreign returns a key that came from someone else with its trust decided afresh, whatever it claimed.
// It loses the actions of gestures that we do not know, which nobody would be shown.
func Foreign(k profile.Key) profile.Key {
	for trigger := range k.Actions {
		if !slices.Contains(profile.Triggers(), trigger) {
			k = k.With(trigger, profile.Action{})
		}
	}
	k.Untrusted = len(HeldOn(k)) > 0
	return k
}

// Printable spells out the characters with which someone else's text could hide part of itself in a terminal or a list.
func Printable(text string) string {
	var out strings.Builder
	for _, r := range text {
		if unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp) {
			out.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}
