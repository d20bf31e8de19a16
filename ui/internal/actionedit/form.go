package actionedit

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"deskglyph/internal/kinds"
	"deskglyph/internal/profile"
	"deskglyph/ui/internal/kit"
)

// form edits one action or one step: the choice of its kind, and under that its value.
type form struct {
	editor *keyEditor
	name   string // tells its edits from other forms'
	edit   editFunc
	leads  bool // it is the key's main action, which may give the key its icon

	kind    *kit.Select[profile.ActionKind]
	body    *fyne.Container
	place   *fyne.Container
	entry   *kit.Entry // in place, if the value is typed
	problem *kit.Text

	action profile.Action
	update func(profile.Action) // of the control in place
}

// newForm returns the form of an action, where nothing names having none; or with no such name, of a step.
func newForm(k *keyEditor, name, nothing string, edit editFunc) *form {
	f := &form{editor: k, name: name, edit: edit, place: kit.Column(6), problem: kit.Caption("")}
	f.kind = kit.NewSelect(f.setKind, kindOptions(nothing)...)
	f.kind.Placeholder = "Unknown action"
	f.problem.Shade = theme.ColorNameError
	f.body = kit.Column(4, f.place, f.problem)
	return f
}

func kindOptions(nothing string) []kit.Option[profile.ActionKind] {
	var options []kit.Option[profile.ActionKind]
	if nothing != "" {
		options = append(options, kit.Option[profile.ActionKind]{Text: nothing, Icon: kit.Tinted(kit.Icon("block"), kit.ColorMuted)})
	}
	for _, kind := range kinds.All() {
		if step := nothing == ""; step && kind.Can(kinds.AsStep) || !step && kind.Can(kinds.AsAction) {
			icon := kit.Icon(kinds.Icon(profile.Action{Kind: kind.ID}))
			options = append(options, kit.Option[profile.ActionKind]{Value: kind.ID, Text: kind.Title, Icon: icon})
		}
	}
	return options
}

// fresh is a new action of a kind, ready to use where the kind has an obvious value.
func fresh(name profile.ActionKind) profile.Action {
	switch field := mainField(name); {
	case len(field.Choices) > 0:
		return kinds.New(name, field.Choices[0].Value)
	case name == kinds.Delay:
		return kinds.New(name, field.Hint)
	}
	return profile.Action{Kind: name}
}

func mainField(name profile.ActionKind) kinds.Field {
	if kind, _ := kinds.Of(name); len(kind.Fields) > 0 {
		return kind.Fields[0]
	}
	return kinds.Field{}
}

func setMain(a *profile.Action, value string) { a.Settings = mainField(a.Kind).Set(a.Settings, value) }

func (f *form) setKind(name profile.ActionKind) {
	f.edit("Change action", "", func(d draft) {
		old := *d.action
		if *d.action = fresh(name); name == profile.Sequence && old.Kind != "" {
			d.action.Steps = []profile.Action{old}
		}
	})
	// A click leaves the keyboard free, so the new field may have it; arrow keys on the list keep it.
	if on := f.editor.panel.env.Window.Canvas(); f.entry != nil && on.Focused() == nil {
		f.entry.CursorColumn = len(f.entry.Text)
		on.Focus(f.entry)
	}
}

func (f *form) setValue(value string) {
	f.edit("Edit action", "", func(d draft) { setMain(d.action, value) })
}

func (f *form) typeValue(value string) {
	f.edit("Edit action", f.name, func(d draft) { setMain(d.action, value) })
}

func (f *form) show(a profile.Action) {
	rebuild := f.update == nil || a.Kind != f.action.Kind
	f.action = a
	if rebuild {
		var controls []fyne.CanvasObject
		f.entry = nil
		controls, f.update = f.controlsFor(a.Kind)
		f.editor.panel.replace(f.place, controls...)
	}
	f.kind.SetValue(a.Kind)
	f.update(a)

	// An empty value is explained by its placeholder, and each step speaks for itself.
	var problem string
	if err := kinds.Check(a); err != nil && strings.TrimSpace(kinds.Value(a)) != "" {
		problem = kit.Sentence(err.Error())
	}
	f.problem.SetText(problem)
	kit.Shown(f.problem, problem != "")
	kit.Shown(f.body, len(f.place.Objects) > 0)
}

// controlsFor makes the controls for a kind's value, and the function that keeps them up to date.
func (f *form) controlsFor(name profile.ActionKind) ([]fyne.CanvasObject, func(profile.Action)) {
	var control fyne.CanvasObject
	var update func(profile.Action)
	switch kind := mainField(name); kind.Type {
	case "":
		return nil, func(profile.Action) {}
	case kinds.Line, kinds.Duration:
		control, update = f.bind(kit.NewEntry(kind.Hint))
	case kinds.Text:
		control, update = f.bind(kit.NewTextArea(kind.Hint, 3))
	case kinds.Command:
		control, update = f.bind(kit.NewTextArea(kind.Hint, 2))
	case kinds.Target:
		control, update = f.targetInput(kind)
	case kinds.Chord:
		control, update = f.chordInput(kind)
	case kinds.App:
		control, update = f.appInput()
	case kinds.Steps:
		control, update = f.stepsInput()
	default:
		control, update = f.choiceInput(kind)
	}
	return []fyne.CanvasObject{control}, update
}

// bind makes a text field edit the value as it is typed.
func (f *form) bind(entry *kit.Entry) (*kit.Entry, func(profile.Action)) {
	f.entry, entry.OnChanged, entry.OnLeave = entry, f.typeValue, f.editor.panel.OnLeave
	return entry, func(a profile.Action) { entry.Sync(kinds.Value(a)) }
}

func (f *form) targetInput(kind kinds.Field) (fyne.CanvasObject, func(profile.Action)) {
	env := f.editor.panel.env
	entry, update := f.bind(kit.NewEntry(kind.Hint))
	browse := kit.NewIconButton(kit.Icon("folder-open"), "Choose a file or folder", nil).As(kit.Plain)
	browse.OnTapped = func() {
		kit.ShowMenu(browse,
			fyne.NewMenuItem("File…", func() {
				env.OpenFiles("File to open", false, func(paths []string) { f.setValue(paths[0]) })
			}),
			fyne.NewMenuItem("Folder…", func() { env.OpenFolder("Folder to open", f.setValue) }))
	}
	return kit.Row(6, kit.Grow(entry), browse), update
}
