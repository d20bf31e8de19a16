package actionedit

import (
	"context"
	"slices"
	"time"

	"fyne.io/fyne/v2"

	"deskglyph/internal/kinds"
	"deskglyph/internal/profile"
	"deskglyph/ui/internal/kit"
)

// section is one trigger: its name, its Test button and its action.
type section struct {
	editor       *keyEditor
	trigger      profile.Trigger
	extra, added bool // an extra one shows once it is added or has an action

	box     *fyne.Container
	form    *form
	test    *kit.Button
	outcome *kit.Message
	stop    context.CancelFunc // of the test under way
}

func titleOf(trigger profile.Trigger) string {
	return map[profile.Trigger]string{
		profile.Press: "Press", profile.PressAgain: "Press again", profile.Hold: "Long press",
		profile.TurnLeft: "Turn left", profile.TurnRight: "Turn right",
		profile.Tap: "Tap", profile.TouchHold: "Long touch",
	}[trigger]
}

func newSection(k *keyEditor, trigger profile.Trigger, extra bool) *section {
	s := &section{editor: k, trigger: trigger, extra: extra, outcome: kit.NewMessage()}
	nothing := "Nothing"
	if dial := k.at.Slot.Kind == profile.DialKind; trigger == profile.PressAgain || dial && trigger == profile.Tap {
		nothing = "The same as a press"
	} else if dial && trigger == profile.TouchHold {
		nothing = "The same as a long press"
	}
	s.form = newForm(k, string(trigger), nothing, s.edit)
	s.form.leads = trigger == profile.Press
	s.test = kit.NewButton("Test", kit.Icon("play-arrow"), s.runTest)
	s.box = kit.Column(6, kit.Heading(titleOf(trigger)), kit.Row(6, kit.Grow(s.form.kind), s.test), s.form.body, s.outcome)
	return s
}

func (s *section) edit(name, merge string, change func(draft)) {
	s.outcome.SetError(nil)
	s.editor.edit(name, merge, func(d draft) {
		old := d.key.Actions[s.trigger]
		a := old
		d.action = &a
		change(d)
		if s.form.leads {
			followIcon(d.key, old, a)
		}
		*d.key = d.key.With(s.trigger, a)
		s.added = s.added && a.Kind != ""
	})
}

// followIcon gives a blank key the icon of its action, and changes an icon that came that way.
func followIcon(key *profile.Key, old, now profile.Action) {
	look := &key.Look
	blank := look.Icon == "" && look.Label == "" && old.Kind == "" && key.Tile.Kind == ""
	if look.Picture != "" || !blank && (old.Kind == "" || look.Icon != kinds.Icon(old)) {
		return
	}
	if look.Icon = ""; now.Kind != "" {
		look.Icon = kinds.Icon(now)
	}
}

func (s *section) show() {
	key := s.editor.key
	a := key.Actions[s.trigger]
	visible := !s.extra || s.added || a.Kind != ""
	if s.trigger == profile.PressAgain {
		visible = key.Toggled != nil
	}
	s.form.show(a)
	held := key.Untrusted && len(kinds.Held(a)) > 0
	s.test.SetEnabled(s.stop != nil || kinds.Check(a) == nil && !held)
	kit.Shown(s.test, a.Kind != "")
	kit.Shown(s.box, visible)
}

func typesKeys(a profile.Action) bool {
	return a.Kind == kinds.Hotkey || a.Kind == kinds.TypeText || slices.ContainsFunc(a.Steps, typesKeys)
}

func (s *section) runTest() {
	if s.stop != nil {
		s.stop()
		return
	}
	p, a := s.editor.panel, s.editor.key.Actions[s.trigger]
	var delay time.Duration
	s.outcome.SetError(nil)
	if typesKeys(a) {
		delay = p.typingDelay
		s.outcome.Set(kit.Info, "Click the window that should get the keys. They are sent in a moment.")
	}
	ctx, stop := context.WithCancel(context.Background())
	s.stop = stop
	s.test.Set("Stop", kit.Icon("stop"))
	p.env.Go(func() error {
		select {
		case <-time.After(delay):
			return p.env.Client.Test(ctx, p.device, a)
		case <-ctx.Done():
			return nil
		}
	}, func(err error) {
		switch {
		case ctx.Err() != nil:
			s.outcome.SetError(nil)
		case err != nil:
			s.outcome.SetError(err)
		default:
			s.outcome.Set(kit.Success, "It ran.")
		}
		stop()
		s.stop = nil
		s.test.Set("Test", kit.Icon("play-arrow"))
		p.sync()
		p.Refresh()
	})
}
