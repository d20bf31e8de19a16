package actionedit

import (
	"cmp"
	"slices"
	"time"

	"fyne.io/fyne/v2"

	"deskglyph/internal/action"
	"deskglyph/internal/live"
	"deskglyph/internal/profile"
	"deskglyph/ui/internal/kit"
)

// tileForm chooses the live value that a key shows, and its settings.
type tileForm struct {
	editor        *keyEditor
	box, settings *fyne.Container
	source        *kit.Select[string]
	shown         string
	update        func(profile.Tile)
}

func newTileForm(k *keyEditor) *tileForm {
	t := &tileForm{editor: k, settings: kit.Column(6)}
	options := []option{
		{Text: "None", Icon: kit.Tinted(kit.Icon("block"), kit.ColorMuted)},
		{Value: profile.TimerSource, Text: "Timer", Icon: kit.Icon("timer")},
	}
	for _, source := range live.Sources() {
		options = append(options, option{Value: source.Name, Text: source.Title, Icon: kit.Icon(source.Icon)})
	}
	t.source = kit.NewSelect(func(source string) {
		k.edit("Change live tile", "", func(d draft) {
			if d.key.Tile = (profile.Tile{Source: source}); source == "" {
				return
			}
			if d.key.Needs = ""; d.key.Look.Icon == action.Icon(d.key.Actions[profile.Press]) {
				d.key.Look.Icon = "" // it came with the action, and would lie behind the value
			}
		})
	}, options...)
	t.box = kit.Column(6, kit.Heading("Live tile"), t.source, t.settings)
	return t
}

func (t *tileForm) show(tile profile.Tile) {
	if t.update == nil || tile.Source != t.shown {
		var controls []fyne.CanvasObject
		t.shown = tile.Source
		controls, t.update = t.controlsFor(tile.Source)
		t.editor.panel.replace(t.settings, controls...)
	}
	t.source.SetValue(tile.Source)
	t.update(tile)
	kit.Shown(t.settings, len(t.settings.Objects) > 0)
}

// set changes a setting, unless the tile has meanwhile become another: a clock's format must never run as a command.
func (t *tileForm) set(source string, change func(*profile.Tile)) {
	t.editor.edit("Edit live tile", "", func(d draft) {
		if d.key.Tile.Source == source {
			change(&d.key.Tile)
		}
	})
}

func (t *tileForm) controlsFor(name string) ([]fyne.CanvasObject, func(profile.Tile)) {
	setArg := func(arg string) { t.set(name, func(tile *profile.Tile) { tile.Arg = arg }) }
	sources := live.Sources()
	i := slices.IndexFunc(sources, func(s live.Source) bool { return s.Name == name })
	switch {
	case name == profile.TimerSource:
		return timerControls(setArg)
	case name == profile.CommandSource:
		return t.commandControls(setArg)
	case i < 0 || len(sources[i].ArgChoices) == 0:
		return nil, func(profile.Tile) {}
	}
	source, formats := sources[i], name == "clock" || name == "date"
	choice, own := kit.NewSelect(setArg), kit.NewEntry("Such as %a %H:%M")
	for _, arg := range source.ArgChoices {
		text := kit.Sentence(arg)
		if formats {
			text = t.editor.panel.env.Client.Live().Read(live.Spec{Source: name, Arg: arg}).Text
		}
		choice.Options = append(choice.Options, option{Value: arg, Text: text})
	}
	choice.Placeholder, own.OnCommit = "Your own", setArg
	controls := []fyne.CanvasObject{kit.Field(source.ArgLabel, choice)}
	if formats {
		controls = append(controls, kit.Field("Your own", own))
	}
	return controls, func(tile profile.Tile) {
		choice.SetValue(cmp.Or(tile.Arg, source.ArgChoices[0]))
		if slices.Contains(source.ArgChoices, tile.Arg) {
			tile.Arg = ""
		}
		own.Sync(tile.Arg)
	}
}

func timerControls(setArg func(string)) ([]fyne.CanvasObject, func(profile.Tile)) {
	from, problem := kit.NewEntry("Counts up; or 25m"), kit.NewMessage()
	from.OnCommit = func(text string) {
		_, err := action.TimerLength(text)
		if problem.SetError(err); err == nil {
			setArg(text)
		}
	}
	return []fyne.CanvasObject{kit.Field("Count from", from), problem, kit.Caption("A press starts and pauses it. A long press resets it.")},
		func(tile profile.Tile) {
			if !problem.Visible() {
				from.Sync(tile.Arg)
			}
		}
}

// commandControls saves the command only on Enter or on leaving it, since a tile's command runs at once.
func (t *tileForm) commandControls(setArg func(string)) ([]fyne.CanvasObject, func(profile.Tile)) {
	command := kit.NewEntry("uptime -p")
	command.OnCommit = setArg
	every := kit.NewSelect(func(every time.Duration) {
		t.set(profile.CommandSource, func(tile *profile.Tile) { tile.Every = profile.Duration(every) })
	})
	usual := []time.Duration{time.Second, 2 * time.Second, live.CommandEvery, 15 * time.Second, time.Minute, 5 * time.Minute, 30 * time.Minute}
	return []fyne.CanvasObject{command, kit.Field("Run every", every), kit.Caption("Enter starts it. The key shows its output.")},
		func(tile profile.Tile) {
			command.Sync(tile.Arg)
			current := cmp.Or(time.Duration(tile.Every), live.CommandEvery)
			every.SetOptions(current, kit.Durations(current, usual...))
		}
}
