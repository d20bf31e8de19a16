package elgato

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"deskglyph/internal/action"
	"deskglyph/internal/importer/internal/archive"
	"deskglyph/internal/importer/internal/plan"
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
		k.Tile.Source = profile.TimerSource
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
	}
	k := profile.Key{Look: r.look(at(shown.States, 0), place)}
	k = k.With(profile.TurnLeft, left).With(profile.TurnRight, right).With(profile.Press, press)
	k.Look.LabelPlace, k.Look.LabelSize, k.Look.Picture = "", 0, "" // Elgato lays a dial out by itself
	switch {
	case art != "" && !shown.Encoder.IconVisible.isOff():
		k.Look.Picture, k.Look.Padding = r.picture(art, place, false), 20
	case shown.Encoder.Background != "":
		k.Look.Picture, k.Look.Fill = r.picture(shown.Encoder.Background, place, true), true
	}
	return r.finish(k, shown, icon)
}

// finish marks a key that is left with nothing to do, and draws one that had Elgato's stock icon.
func (r *reader) finish(k profile.Key, it *item, icon string) profile.Key {
	if len(k.Actions) == 0 && k.Tile.Source == "" {
		if k.Needs, icon = it.title(), cmp.Or(icon, "extension"); !r.lost {
			r.lose(fmt.Sprintf("“%s” had nothing set, and needs an action", k.Needs))
		}
	}
	for _, trigger := range profile.Triggers() {
		if a, ok := k.Actions[trigger]; ok && icon == "" {
			icon = action.Icon(a)
		}
	}
	for _, look := range []*profile.Look{&k.Look, k.Toggled} {
		switch {
		case look == nil || look.Picture != "" || icon == "":
		case look.Label == "":
			look.Icon, look.Label, look.LabelPlace, look.LabelSize = icon, caption(k), "", captionSize
		case look.LabelPlace != profile.Middle && !strings.Contains(look.Label, "\n"):
			look.Icon = icon // a title across the middle is the whole look
		}
	}
	return k
}

const captionSize = 12

// caption tells apart untitled keys that would otherwise share one stock icon.
func caption(k profile.Key) string {
	switch press := k.Actions[profile.Press]; press.Kind {
	case profile.Hotkey:
		return press.Value
	case profile.OpenTarget:
		return plan.Name(path.Base(archive.Join("", press.Value)))
	}
	return k.Needs
}

func (it *item) title() string {
	return cmp.Or(plan.Name(string(it.Name)), plan.Name(it.UUID), "Unknown")
}

func (r *reader) lose(note string) {
	r.lost = true
	r.plan.Note(note)
}

func (r *reader) look(s state, place string) profile.Look {
	look := profile.Look{Picture: r.picture(s.Image, place, false)}
	title := strings.ReplaceAll(string(s.Title), "\r\n", "\n")
	if strings.TrimSpace(title) == "" || cmp.Or(s.ShowTitle, s.TitleShow).isOff() {
		return look
	}
	look.Label, look.NoOutline = title, s.OutlineThickness == "0"
	look.LabelColor, _ = profile.ParseColor(string(s.TitleColor)) // anything else is the default
	if points := cmp.Or(s.FontSize, s.FSize).int(); points > 0 {
		look.LabelSize = min(max((points*5+2)/4, 8), 48)
	}
	if place := profile.Place(s.TitleAlignment); slices.Contains([]profile.Place{profile.Top, profile.Middle, profile.Bottom}, place) {
		look.LabelPlace = place
	}
	return look
}

// picture finds an image beside the page's manifest or, as 1.0 has it, in the key's own folder.
func (r *reader) picture(name loose, place string, backdrop bool) string {
	if name == "" {
		return ""
	}
	file := archive.Join(r.current.dir, string(name))
	if _, found := r.files.Size(file); !found && r.current.Actions != nil {
		file = archive.Join(path.Join(r.current.dir, place, "CustomImages"), string(name))
	}
	return r.plan.Picture(file, backdrop, r.files.ReadFile)
}
