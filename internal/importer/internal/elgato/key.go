package elgato

import (
	"cmp"
	"fmt"
	"strings"

	"deskglyph/internal/importer/internal/plan"
	"deskglyph/internal/kinds"
	"deskglyph/internal/profile"
)

// at is an element of list, or the zero value past its end.
func at[T any](list []T, i int) (element T) {
	if i >= 0 && i < len(list) {
		return list[i]
	}
	return element
}

func (r *reader) key(it *item, place string) profile.Key {
	var k profile.Key
	var first, second profile.Action
	switch s := it.settings(); it.kind() {
	case "system.hotkeyswitch":
		first, second = r.hotkey(at(s.Hotkeys, 0)), r.hotkey(at(s.Hotkeys, 1))
	case "multiactions.routine", "multiactions.routine2":
		first, second = r.routine(it, 0, 0), r.routine(it, 1, 0)
	case "keys.logic":
		first = r.action(at(it.Actions, 0), 1)
		k = k.With(profile.Hold, r.action(at(it.Actions, 2), 1))
		if at(it.Actions, 1).UUID != "" {
			r.lose("A double press has no match, so its action was left out")
		}
	case "system.timer":
		k.Tile.Kind = kinds.Timer
	case "page.goto":
		first = r.action(*it, 0)
		if target := at(r.tabs, s.PageIndex.int()-1); target != nil && len(it.States) > 0 && it.LinkedTitle == "true" {
			it.States[0].Title = cmp.Or(it.States[0].Title, target.Name)
		}
	default:
		first = r.action(*it, 0)
	}
	looks := [2]profile.Look{r.look(at(it.States, 0), place), r.look(at(it.States, 1), place)}
	isToggle := len(it.States) > 1 && (looks[0] != looks[1] || second.Kind != "")
	if isToggle && it.State.int() == 1 { // start as it was left
		looks[0], looks[1] = looks[1], looks[0]
		if second.Kind != "" {
			first, second = second, first
		}
	}
	k = k.With(profile.Press, first)
	if k.Look = looks[0]; isToggle {
		k = k.With(profile.PressAgain, second)
		k.Toggled = &looks[1]
	}
	return r.finish(k, it, "")
}

func (r *reader) dial(it *item, place string) profile.Key {
	shown := it
	if it.kind() == "dial.stack" && len(it.Actions) > 0 {
		shown = &it.Actions[min(max(it.settings().CurrentIdx.int(), 0), len(it.Actions)-1)]
		if len(it.Actions) > 1 {
			r.lose("A dial stack keeps only the dial that was on top")
		}
	}
	var left, right, press profile.Action
	icon, art := "", cmp.Or(shown.Encoder.Icon, at(shown.States, 0).Image)
	switch s := shown.settings(); shown.kind() {
	case "system.hotkey":
		left, right, press = r.hotkey(at(s.Hotkeys, 0)), r.hotkey(at(s.Hotkeys, 1)), r.hotkey(at(s.Hotkeys, 2))
	case "system.keybrightness":
		left, right, icon = brightness("-5"), brightness("+5"), "brightness-medium"
	case "system.multimedia":
		if s.ActionIdx.int() == volumeDial {
			left, right, press, icon = media("volumedown"), media("volumeup"), media("mute"), "volume-up"
		} else {
			press = r.action(*shown, 0)
		}
	case "keys.adaptor":
		left, press, right = r.action(at(shown.Actions, 0), 1), r.action(at(shown.Actions, 1), 1), r.action(at(shown.Actions, 2), 1)
		art, icon = cmp.Or(art, at(at(shown.Actions, 1).States, 0).Image), "tune"
	default:
		press = r.action(*shown, 0)
		if shown.isPlugin() {
			left, right = press, press
		}
	}
	k := profile.Key{Look: r.look(at(shown.States, 0), place)}
	k = k.With(profile.TurnLeft, left).With(profile.TurnRight, right).With(profile.Press, press)
	k.Look.LabelPlace, k.Look.Picture = profile.Top, ""
	switch {
	case art != "" && !shown.Encoder.IconVisible.isOff():
		k.Look.Picture, k.Look.Padding = r.picture(art, place, false), 20
	case shown.Encoder.Background != "":
		k.Look.Picture, k.Look.Fill = r.picture(shown.Encoder.Background, place, true), true
	}
	k = r.finish(k, shown, icon)
	k.Look.LabelPlace, k.Look.LabelSize = profile.Top, titleSize // Elgato lays every dial out alike
	return k
}

// finish marks a key that is left with nothing to do, and draws one that had Elgato's stock icon.
func (r *reader) finish(k profile.Key, it *item, icon string) profile.Key {
	if isPluginKey(k) && icon == "" {
		return k
	}
	if len(k.Actions) == 0 && k.Tile.Kind == "" {
		if k.Needs, icon = it.title(), cmp.Or(icon, "extension"); !r.lost {
			r.lose(fmt.Sprintf("“%s” had nothing set, and needs an action", k.Needs))
		}
	}
	for _, trigger := range profile.Triggers() {
		if a, ok := k.Actions[trigger]; ok && icon == "" {
			icon = kinds.Icon(a)
		}
	}
	for _, look := range []*profile.Look{&k.Look, k.Toggled} {
		switch {
		case look == nil || look.Picture != "" || icon == "" || it.Encoder.IconVisible.isOff():
		case look.Label == "":
			look.Icon, look.Label, look.LabelPlace, look.LabelSize = icon, caption(k), "", unwrapped(caption(k), titleSize)
		case look.LabelPlace != profile.Middle && !strings.Contains(look.Label, "\n"):
			look.Icon = icon // a title across the middle is the whole look
		}
	}
	return k
}

func (it *item) title() string {
	return cmp.Or(plan.Name(string(it.Name)), plan.Name(it.UUID), "Unknown")
}

func (r *reader) lose(note string) {
	r.lost = true
	r.plan.Note(note)
}
