package layout

import (
	"testing"

	"fyne.io/fyne/v2"

	"deskglyph/internal/api"
	"deskglyph/internal/profile"
)

// editFromOutside edits the document as a command does, and has the editor hear of it.
func (b bench) editFromOutside(change func(d *profile.Document)) {
	b.t.Helper()
	err := b.Client.Edit(api.Edit{Scope: api.Layouts, Name: "Command"}, func(d *profile.Document) error {
		change(d)
		return nil
	})
	if err != nil {
		b.t.Fatal(err)
	}
	b.Changed(api.DocumentChanged)
}

func (b bench) switchProfileFromOutside() {
	b.editFromOutside(func(d *profile.Document) {
		device := d.Devices[b.id]
		device.Profile = d.AddProfile(profile.NewProfile("Other", b.deck.Profile.Grid)).ID
		device.Page = ""
		d.Devices[b.id] = device
	})
}

func TestTheRightClickMenuStaysWithItsKeyThoughThePageTurns(t *testing.T) {
	b, first := twoPages(t)
	b.label("a")
	b.pointer.Menu(b.view.Centre(key(0)))
	b.turnFromOutside()
	b.See("The deck has moved on")
	b.ClickMenu("Clear")
	b.expectSecondPageUntouched()
	if got := b.deck.Profile.Key(first, key(0)); !got.IsZero() {
		t.Errorf("the key is %+v, want it cleared", got)
	}
}

func TestAMenuDeletesTheProfileThatItOpenedOn(t *testing.T) {
	b := open(t, "mini")
	b.Tap("New, rename, duplicate or delete a profile")
	b.switchProfileFromOutside()
	b.ClickMenu("Delete profile")
	if got := b.Client.Document().Profiles; len(got) != 1 || got[0].Name != "Other" {
		t.Errorf("got the profiles %+v, want only Other", got)
	}
}

func TestTheListOfPagesStaysWithItsProfile(t *testing.T) {
	b, _ := twoPages(t)
	b.Tap("Pages")
	b.switchProfileFromOutside()
	b.write("page 2")
	b.press(fyne.KeyReturn)
	b.expect("x")
}

func TestAMenuClosesIfItsPageIsDeletedAndTheEditorFollowsIfItIsDismissed(t *testing.T) {
	b, first := twoPages(t)
	overlays := b.Env.Window.Canvas().Overlays()
	b.pointer.Menu(b.view.Centre(key(0)))
	b.turnFromOutside()
	b.See("The deck has moved on")
	b.press(fyne.KeyEscape)
	b.Until("the editor follow the deck", func() bool { return b.deck.Page != first })

	b.pointer.Menu(b.view.Centre(key(0)))
	b.editFromOutside(func(d *profile.Document) {
		p := d.Profile(b.deck.Profile.ID)
		p.Pages = p.Pages[:1]
	})
	if top := overlays.Top(); top != nil {
		t.Errorf("got %T over the window, want nothing", top)
	}
}

func TestADragStaysOnItsPageThoughTheDeckMovesOn(t *testing.T) {
	for name, moveOn := range map[string]func(bench){"page": bench.turnFromOutside, "profile": bench.switchProfileFromOutside} {
		t.Run(name, func(t *testing.T) {
			b, first := twoPages(t)
			b.label("a")
			own := b.deck.Profile.ID
			b.down(key(0), 0)
			b.moveTo(b.view.Centre(key(2)))
			moveOn(b)
			b.Changed(api.DisplayChanged)
			b.view.DragEnd()
			if got := b.Client.Document().Profile(own).Key(first, key(2)).Look.Label; got != "a" {
				t.Errorf("the third key of its own page reads %q, want a", got)
			}
		})
	}
}

func TestADragAndACommandDuringItBothCount(t *testing.T) {
	for _, c := range []struct {
		held        fyne.KeyModifier
		key         int
		label, want string
	}{
		{0, 4, "n", ".ba.n."},
		{0, 0, "n", ".bn..."},
		{0, 2, "n", "nba..."},
		{ctrl, 2, "n", "aban.."},
		{0, 0, "", ".b...."},
	} {
		b := open(t, "mini")
		b.label("ab")
		b.down(key(0), c.held)
		b.moveTo(b.view.Centre(key(2)))
		b.editFromOutside(func(d *profile.Document) {
			d.Profile(b.deck.Profile.ID).SetKey(b.deck.Page, key(c.key), profile.Key{Look: profile.Look{Label: c.label}})
		})
		b.view.DragEnd()
		b.expect(c.want)
	}
}
