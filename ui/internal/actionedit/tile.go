package actionedit

import (
	"cmp"

	"fyne.io/fyne/v2"

	"deskglyph/internal/kinds"
	"deskglyph/internal/profile"
	"deskglyph/ui/internal/kit"
)

// tileForm chooses the live value that a key shows, and its settings.
type tileForm struct {
	editor        *keyEditor
	box, settings *fyne.Container
	source        *kit.Select[string]
	shown         profile.ActionKind
	update        func(profile.Tile)
}

func newTileForm(k *keyEditor) *tileForm {
	t := &tileForm{editor: k, settings: kit.Column(6)}
	options := []option{
		{Text: "None", Icon: kit.Tinted(kit.Icon("block"), kit.ColorMuted)},
	}
	for _, kind := range kinds.All() {
		if kind.Can(kinds.AsTile) {
			options = append(options, option{Value: string(kind.ID), Text: kind.Title, Icon: kit.Icon(kind.Icon)})
		}
	}
	t.source = kit.NewSelect(func(source string) {
		k.edit("Change live tile", "", func(d draft) {
			if d.key.Tile = (profile.Tile{Kind: profile.ActionKind(source)}); source == "" {
				return
			}
			if d.key.Needs = ""; d.key.Look.Icon == kinds.Icon(d.key.Actions[profile.Press]) {
				d.key.Look.Icon = "" // it came with the action, and would lie behind the value
			}
		})
	}, options...)
	t.box = kit.Column(6, kit.Heading("Live tile"), t.source, t.settings)
	return t
}

func (t *tileForm) show(tile profile.Tile) {
	if t.update == nil || tile.Kind != t.shown {
		var controls []fyne.CanvasObject
		t.shown = tile.Kind
		controls, t.update = t.controlsFor(tile.Kind)
		t.editor.panel.replace(t.settings, controls...)
	}
	t.source.SetValue(string(tile.Kind))
	t.update(tile)
	kit.Shown(t.settings, len(t.settings.Objects) > 0)
}

// set changes a setting, unless the tile has meanwhile become another: a clock's format must never run as a command.
func (t *tileForm) set(source profile.ActionKind, change func(*profile.Tile)) {
	t.editor.edit("Edit live tile", "", func(d draft) {
		if d.key.Tile.Kind == source {
			change(&d.key.Tile)
		}
	})
}

func (t *tileForm) controlsFor(name profile.ActionKind) ([]fyne.CanvasObject, func(profile.Tile)) {
	kind, _ := kinds.Of(name)
	var controls []fyne.CanvasObject
	var entries []*kit.Entry
	for _, f := range kind.Fields {
		entry := kit.NewEntry(cmp.Or(f.Hint, f.Default))
		problem := kit.NewMessage()
		entry.OnCommit = func(text string) {
			err := f.Validate(text)
			problem.SetError(err)
			if err == nil {
				t.set(name, func(tile *profile.Tile) { tile.Settings = f.Set(tile.Settings, text) })
			}
		}
		controls, entries = append(controls, kit.Field(f.Title, entry), problem), append(entries, entry)
	}
	return controls, func(tile profile.Tile) {
		for i, entry := range entries {
			entry.Sync(tile.Settings.Get(kind.Fields[i].Name))
		}
	}
}
