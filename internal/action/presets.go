package action

import (
	"slices"

	"deskglyph/internal/live"
	"deskglyph/internal/profile"
)

// Preset is an entry of the list that the user drags from.
// One that opens a folder names none: the editor makes the folder.
type Preset struct {
	Group, Title, Icon string
	Keywords           string // more words to find it by
	Key                profile.Key
	DialOnly           bool
}

// Presets lists every action, the toggle, ready-made dials and the live tiles.
func Presets() []Preset {
	presets := []Preset{
		pressing("Launch", profile.RunCommand, "", "shell script terminal"),
		pressing("Launch", profile.OpenApp, "", "program start"),
		pressing("Launch", profile.OpenTarget, "", "website link document folder"),
		pressing("Keyboard", profile.Hotkey, "", "shortcut push to talk"),
		pressing("Keyboard", profile.TypeText, "", "write paste snippet"),
	}
	for _, choice := range mediaKey().Choices {
		presets = append(presets, pressing("Media", profile.MediaKey, choice.Value, "music sound audio"))
	}
	presets = append(presets,
		pressing("Navigate", profile.OpenFolder, "", "new group"),
		pressing("Navigate", profile.GoToPage, profile.NextPage, "forward"),
		pressing("Navigate", profile.GoToPage, profile.PreviousPage, "back"),
		pressing("Navigate", profile.GoToPage, "", "jump"),
		pressing("Navigate", profile.GoBack, "", "back parent"),
		pressing("Navigate", profile.SwitchProfile, "", "layout"),
		pressing("Deck", profile.SetBrightness, "+10", "brightness light"),
		pressing("Deck", profile.SetBrightness, "-10", "brightness light"),
		pressing("Deck", profile.Sleep, "", "off blank"),
		pressing("Deck", profile.ShowScene, "", "keyboard apex"),
		pressing("Combine", profile.Sequence, "", "multi macro sequence delay"),
		Preset{Group: "Combine", Title: "Toggle", Icon: "check-box", Keywords: "switch two states on off", Key: profile.Key{
			Look: profile.Look{Icon: "check-box-outline-blank"}, Toggled: &profile.Look{Icon: "check-box"},
		}},
		turning("Volume", "volume-up", profile.MediaKey, "volumedown", "volumeup", "mute"),
		turning("Tracks", "music-note", profile.MediaKey, "previoustrack", "nexttrack", "playpause"),
		turning("Brightness", "brightness-medium", profile.SetBrightness, "-5", "+5", ""),
		turning("Pages", "layers", profile.GoToPage, profile.PreviousPage, profile.NextPage, ""),
		tile("Timer", "timer", profile.TimerSource),
	)
	for _, source := range live.Sources() {
		presets = append(presets, tile(source.Title, source.Icon, source.Name))
	}
	return presets
}

func pressing(group string, kind profile.ActionKind, value, keywords string) Preset {
	a := profile.Action{Kind: kind, Value: value}
	key := profile.Key{Look: profile.Look{Icon: Icon(a)}}.With(profile.Press, a)
	return Preset{Group: group, Title: Describe(a), Icon: Icon(a), Keywords: keywords, Key: key}
}

func turning(title, icon string, kind profile.ActionKind, left, right, press string) Preset {
	key := profile.Key{Look: profile.Look{Icon: icon, Label: title}}.
		With(profile.TurnLeft, profile.Action{Kind: kind, Value: left}).
		With(profile.TurnRight, profile.Action{Kind: kind, Value: right})
	if press != "" {
		key = key.With(profile.Press, profile.Action{Kind: kind, Value: press})
	}
	return Preset{Group: "Dials", Title: title + " dial", Icon: icon, Keywords: "knob encoder turn", Key: key, DialOnly: true}
}

func tile(title, icon, source string) Preset {
	return Preset{Group: "Live tiles", Title: title, Icon: icon, Keywords: "widget monitor", Key: profile.Key{Tile: profile.Tile{Source: source}}}
}

// On returns the key that dropping the preset on old makes. The user's own picture, icon, label
// and colours stay, as do the tile and the actions that the preset does not set.
func (p Preset) On(old profile.Key) profile.Key {
	key := old
	if old.Untrusted {
		key = profile.Key{Look: old.Look} // what the user adds must not switch on what they have not accepted
	}
	if key.Look.Picture == "" && !hasOwnIcon(old) {
		key.Look.Icon = p.Key.Look.Icon
	}
	if key.Look.Label == "" {
		key.Look.Label = p.Key.Look.Label
	}
	if p.Key.Toggled != nil && key.Toggled == nil {
		second := key.Look
		second.Picture, second.Icon = "", p.Key.Toggled.Icon
		key.Toggled = &second
	}
	if p.Key.Tile != (profile.Tile{}) {
		key.Tile, key.Needs = p.Key.Tile, ""
	}
	for trigger, a := range p.Key.Actions {
		key = key.With(trigger, a)
	}
	return key
}

// hasOwnIcon tells an icon that the user chose from one that came with the key's action.
func hasOwnIcon(k profile.Key) bool {
	return k.Look.Icon != "" && !slices.ContainsFunc(profile.Triggers(), func(trigger profile.Trigger) bool {
		a, ok := k.Actions[trigger]
		return ok && (Icon(a) == k.Look.Icon || Icon(profile.Action{Kind: a.Kind}) == k.Look.Icon)
	})
}
