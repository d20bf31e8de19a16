package layout

import (
	"strings"
	"testing"

	"deskglyph/internal/api"
	"deskglyph/internal/kinds"
	"deskglyph/internal/profile"
	"deskglyph/internal/starter"
)

func TestAGroupUnfoldsAndASearchLooksInAllOfThem(t *testing.T) {
	b := open(t, "mini")
	l := b.panel.presets
	folded := len(l.lines)
	l.Pick(0)
	l.Pick(1)
	if got := b.key(key(0)).Actions[profile.Press].Kind; got != kinds.RunCommand {
		t.Errorf("the first entry of the first group is %q, want %q", got, kinds.RunCommand)
	}
	l.Pick(0)
	if got := len(l.lines); got != folded {
		t.Errorf("%d lines are left after folding, want %d", got, folded)
	}
	l.query.SetText("sleep")
	l.Pick(0)
	if got := b.key(key(0)).Actions[profile.Press].Kind; got != kinds.Sleep {
		t.Errorf("the search gave %q, want %q", got, kinds.Sleep)
	}
}

func TestAStarterIsOneUndoStepAndIsOfferedOnlyWhileTheDeckIsEmpty(t *testing.T) {
	b := open(t, "mini")
	b.Bench.Desktop.Lock(true) // so that no tile runs its command
	b.Tap("Monitor")
	b.Until("the layout", func() bool { return !b.key(key(5)).IsZero() })
	if strings.Contains(b.Text(), "ready-made layout") {
		t.Error("the starters are still offered")
	}
	b.Client.Undo(api.Layouts)
	b.See("ready-made layout")
	if !starter.IsEmpty(b.deck.Profile) {
		t.Errorf("one undo left %+v", b.deck.Profile.Visible(b.deck.Page))
	}
}

func TestTheSecondLookOfAKeyThatTheWorldTellsIsEditable(t *testing.T) {
	b := open(t, "mini")
	b.edit("Import", func(p *profile.Profile, page string) error {
		p.SetKey(page, key(0), profile.Key{Untrusted: true}.With(profile.Press, profile.Action{Kind: "obs.record"}))
		return nil
	})
	b.Tap("Second look")
	b.panel.look.label.SetText("On")
	if got := b.key(key(0)); got.Toggled == nil || got.Toggled.Label != "On" || got.Look.Label != "" {
		t.Errorf("got %+v and %+v, want the label on the second look alone", got.Look, got.Toggled)
	}
}
