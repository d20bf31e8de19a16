// Package actionedit is the half of the inspector that says what a key, dial or strip does.
package actionedit

import (
	"fmt"
	"slices"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"deskglyph/internal/api"
	"deskglyph/internal/desktop"
	"deskglyph/internal/desktop/keys"
	"deskglyph/internal/kinds"
	"deskglyph/internal/profile"
	"deskglyph/ui/internal/kit"
)

// Panel edits the actions and the live tile of one key, dial or strip.
// It is a column with no scrolling or margin of its own.
type Panel struct {
	widget.BaseWidget
	OnLeave func() // optional: the keyboard has left a text field

	env    *kit.Env
	device string
	at     address
	box    *fyne.Container
	editor *keyEditor

	// What is asked of the desktop, off Fyne's thread. Tests replace these.
	installedApps func() []desktop.App
	canPressKeys  func() error
	typingDelay   time.Duration // to reach another window before a test types

	apps      lookup[[]desktop.App]
	injection lookup[error]
}

// New returns a panel for a deck. It is empty until Edit.
func New(env *kit.Env, deviceID string) *Panel {
	p := &Panel{env: env, device: deviceID, box: kit.Column(0), installedApps: desktop.Apps, typingDelay: 3 * time.Second}
	p.canPressKeys = func() error { _, err := keys.Method(); return err }
	p.ExtendBaseWidget(p)
	return p
}

// CreateRenderer implements fyne.Widget.
func (p *Panel) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(p.box) }

// Edit picks what to edit. Call it again on every change.
func (p *Panel) Edit(profileID string, spot profile.Spot) {
	p.at = address{profileID, spot}
	p.sync()
}

// TakesKeys reports whether one of the panel's text fields, or its hotkey recorder, has the keyboard.
func (p *Panel) TakesKeys() bool {
	switch focused := p.env.Window.Canvas().Focused().(type) {
	case *kit.Entry:
		return holds(p.box, focused)
	case *recorder:
		return holds(p.box, focused)
	}
	return false
}

// address is where a key is. Controls keep theirs, so a late edit never lands on the next key.
type address struct {
	profile string
	profile.Spot
}

func (p *Panel) sync() {
	at := p.at
	deck, ok := p.env.Client.Deck(p.device)
	layout := p.env.Client.Document().Profile(at.profile)
	if !ok || layout == nil || layout.Page(at.Page) == nil {
		p.editor = nil
		p.replace(p.box)
		return
	}
	if p.editor == nil || p.editor.at != at {
		device, _ := p.env.Client.Device(p.device)
		p.editor = newKeyEditor(p, at, device.Model)
		p.replace(p.box, p.editor.box)
		p.sync() // leaving a field may have changed the document
		return
	}
	var problem string
	if deck.Profile.ID == at.profile && deck.Page == at.Page {
		problem = deck.Problems[at.Slot]
	}
	p.editor.show(layout, problem)
}

// replace fills a container anew, first taking the keyboard from any control that goes.
func (p *Panel) replace(box *fyne.Container, objects ...fyne.CanvasObject) {
	on := p.env.Window.Canvas()
	focused, _ := on.Focused().(fyne.CanvasObject)
	leaves := focused != nil && holds(box, focused)
	if len(box.Objects)+len(objects) > 0 {
		kit.Fill(box, objects...)
	}
	if leaves {
		on.Unfocus()
	}
}

func holds(parent, child fyne.CanvasObject) bool {
	box, ok := parent.(*fyne.Container)
	return parent == child || ok && slices.ContainsFunc(box.Objects, func(o fyne.CanvasObject) bool { return holds(o, child) })
}

// draft is what an edit may change. action is the one that the control belongs to, if any.
type draft struct {
	profile *profile.Profile
	key     *profile.Key
	action  *profile.Action
}

// editFunc applies a change. Changes in a row with the same non-empty merge are one undo step.
type editFunc func(name, merge string, change func(draft))

func (p *Panel) editorOf(at address) editFunc {
	return func(name, merge string, change func(draft)) {
		if merge != "" {
			merge = fmt.Sprint(at, merge)
		}
		edit := api.Edit{Name: name, Merge: merge, Device: p.device}
		p.env.Fail(p.env.Client.EditPage(edit, at.profile, at.Page, func(layout *profile.Profile) error {
			key := layout.Key(at.Page, at.Slot)
			change(draft{profile: layout, key: &key})
			key.Untrusted = key.Untrusted && len(kinds.HeldOn(key)) > 0
			layout.SetKey(at.Page, at.Slot, key)
			return nil
		}))
		p.sync()
	}
}

// lookup is an answer from the desktop, fetched in the background when first wanted.
type lookup[T any] struct {
	value        T
	asked, known bool
}

func (l *lookup[T]) get(p *Panel, fetch func() T) T {
	if !l.asked {
		l.asked = true
		kit.Fetch(p.env, func() (T, error) { return fetch(), nil }, func(value T, _ error) {
			l.value, l.known = value, true
			p.sync()
		})
	}
	return l.value
}
