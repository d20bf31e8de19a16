package actionedit

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"deskglyph/devices"
	"deskglyph/internal/kinds"
	"deskglyph/internal/profile"
	"deskglyph/ui/internal/kit"
)

// keyEditor holds the controls for one address.
type keyEditor struct {
	panel *Panel
	at    address
	edit  editFunc
	box   *fyne.Container

	layout *profile.Profile
	key    profile.Key

	problem, needs, untrusted, injection *kit.Message
	sections                             []*section
	more                                 *kit.Button
	toggle, repeat                       *kit.Switch
	tile                                 *tileForm
}

// triggersOf lists the gestures of a slot: those always on show, and those that the user adds.
func triggersOf(slot profile.Slot, model devices.Model) (usual, extra []profile.Trigger) {
	var touches []profile.Trigger
	if model.Touch {
		touches = []profile.Trigger{profile.Tap, profile.TouchHold}
	}
	switch slot.Kind {
	case profile.StripKind:
		return touches, nil
	case profile.DialKind:
		return []profile.Trigger{profile.TurnLeft, profile.TurnRight, profile.Press, profile.PressAgain},
			append([]profile.Trigger{profile.Hold}, touches...)
	}
	return []profile.Trigger{profile.Press, profile.PressAgain}, []profile.Trigger{profile.Hold}
}

func newKeyEditor(p *Panel, at address, model devices.Model) *keyEditor {
	k := &keyEditor{panel: p, at: at, edit: p.editorOf(at), problem: kit.NewMessage(), needs: kit.NewMessage(), injection: kit.NewMessage()}
	k.untrusted = kit.NewMessage(kit.NewButton("Accept", nil, func() {
		shown := kinds.HeldOn(k.key) // Only these are accepted, whatever has become of the key meanwhile.
		k.edit("Accept commands", "", func(d draft) {
			d.key.Untrusted = d.key.Untrusted && !reflect.DeepEqual(kinds.HeldOn(*d.key), shown)
		})
	}).As(kit.Primary))
	k.box = kit.Column(12, k.untrusted, k.needs, k.problem)

	usual, extra := triggersOf(at.Slot, model)
	for _, trigger := range slices.Concat(usual, extra) {
		s := newSection(k, trigger, slices.Contains(extra, trigger))
		k.sections = append(k.sections, s)
		k.box.Add(s.box)
	}
	if len(k.sections) == 0 {
		k.box.Add(kit.Caption("This window takes no touches. It shows the page and the time."))
	}
	k.more = kit.NewButton("", nil, k.offerMore)
	k.toggle = kit.NewSwitch("Toggle between two looks", k.setToggle)
	k.repeat = kit.NewSwitch("Repeat while held", func(on bool) {
		k.edit("Change repeat", "", func(d draft) { d.key.Repeat = on })
	})
	k.box.Objects = append(k.box.Objects, k.injection, k.more)
	if at.Slot.Kind == profile.StripKind {
		return k
	}
	k.box.Add(kit.Column(4, k.toggle, k.repeat))
	if at.Slot.Kind == profile.KeyKind && model.HasKeyScreens() || at.Slot.Kind == profile.DialKind && model.HasStrip() {
		k.tile = newTileForm(k)
		k.box.Objects = append(k.box.Objects, kit.Line(), k.tile.box)
	}
	return k
}

func (k *keyEditor) show(layout *profile.Profile, problem string) {
	before := k.box.MinSize()
	k.layout, k.key = layout, layout.Key(k.at.Page, k.at.Slot)
	for _, s := range k.sections {
		s.show()
	}
	k.showNotes(problem)
	k.showMore()
	k.toggle.SetOn(k.key.Toggled != nil)
	k.repeat.SetOn(k.key.Repeat)
	if k.tile != nil {
		k.tile.show(k.key.Tile)
	}
	if k.box.MinSize() != before {
		k.panel.Refresh()
	}
}

func (k *keyEditor) showNotes(problem string) {
	var needs, untrusted string
	if k.key.Needs != "" {
		needs = fmt.Sprintf("Needs an action. It was imported as “%s”, which Deskglyph does not have. Choose one below.", kinds.Printable(k.key.Needs))
	}
	if commands := kinds.HeldOn(k.key); k.key.Untrusted && len(commands) > 0 {
		lines := []string{"This came from an imported file, and stays off until you accept what it does:"}
		for _, command := range commands {
			lines = append(lines, "• "+kinds.Describe(command))
		}
		untrusted, problem = strings.Join(lines, "\n"), ""
	}
	if k.key.Tile.Kind == kinds.CommandOutput && k.key.Tile.Settings.Get("command") == "" && len(k.key.Actions) == 0 {
		problem = "" // the empty field says as much
	}
	k.needs.Set(kit.Warning, needs)
	k.untrusted.Set(kit.Warning, untrusted)
	k.problem.Set(kit.Error, problem)

	var cannot string
	if len(k.key.Targets(kinds.Hotkey, kinds.TypeText, kinds.MediaKey)) > 0 {
		if err := k.panel.injection.get(k.panel, k.panel.canPressKeys); err != nil && !strings.Contains(problem, err.Error()) {
			cannot = err.Error()
		}
	}
	k.injection.Set(kit.Warning, cannot)
}

// unused lists the sections that the user may still add.
func (k *keyEditor) unused() []*section {
	return slices.DeleteFunc(slices.Clone(k.sections), func(s *section) bool { return !s.extra || s.box.Visible() })
}

func (k *keyEditor) showMore() {
	unused, text := k.unused(), "Add a gesture"
	if len(unused) == 1 {
		text = "Add a " + strings.ToLower(titleOf(unused[0].trigger))
	}
	if k.more.Text != text {
		k.more.Set(text, kit.Icon("add"))
	}
	kit.Shown(k.more, len(unused) > 0)
}

func (k *keyEditor) offerMore() {
	var items []*fyne.MenuItem
	for _, s := range k.unused() {
		items = append(items, fyne.NewMenuItem(titleOf(s.trigger), func() {
			s.added = true
			k.panel.sync()
		}))
	}
	if len(items) == 1 {
		items[0].Action()
	} else {
		kit.ShowMenu(k.more, items...)
	}
}

func (k *keyEditor) setToggle(on bool) {
	k.edit("Change toggle", "", func(d draft) {
		if !on {
			*d.key = d.key.With(profile.PressAgain, profile.Action{})
			d.key.Toggled = nil
			return
		}
		d.key.Toggled = new(kinds.SecondLook(d.key.Look))
	})
}
