package engine_test

import (
	"image/color"
	"os"
	"path/filepath"
	"testing"
	"testing/synctest"
	"time"

	"deskglyph/internal/api"
	"deskglyph/internal/kinds"
	"deskglyph/internal/profile"
	"deskglyph/internal/service/focus"
)

// following is a deck at the second of three pages. The colour of key 0 tells where it is: its own pages are red,
// green and blue, and those of the profile Art yellow and black. Key 1 turns the page.
// The application gimp leads to Art, and firefox to the blue page.
type following struct {
	*rig
	own, art profile.Profile
}

func paintPages(p *profile.Profile, colors ...color.NRGBA) {
	for i, c := range colors {
		page, _ := p.EnsureTab(i + 1)
		p.SetKey(page, profile.KeySlot(0), plain(c))
		p.SetKey(page, profile.KeySlot(1), keyThat(profile.GoToPage, profile.NextPage))
	}
}

func onFollowing(t *testing.T, test func(t *testing.T, f following)) {
	onRig(t, "mini", func(t *testing.T, r *rig) {
		f := following{rig: r}
		must(t, r.Edit(api.Edit{Name: "Set up"}, func(d *profile.Document) error {
			own := d.Profile(d.Devices[r.id].Profile)
			paintPages(own, red, green, blue)
			f.own, f.art = *own, profile.NewProfile("Art", own.Grid)
			paintPages(&f.art, yellow, black)
			f.art = *d.AddProfile(f.art)
			return nil
		}))
		must(t, r.TurnPage(r.id, 1))
		must(t, r.Follow(r.id, profile.Rule{App: "gimp", Profile: f.art.ID}))
		must(t, r.Follow(r.id, profile.Rule{App: "FireFox", Profile: f.own.ID, Page: f.own.Pages[2].ID}))
		pass(time.Minute)
		test(t, f)
	})
}

func (r *rig) focusOn(class string) {
	r.Desktop.Focus(focus.Focus{App: focus.App{Class: class}, Own: class == "Deskglyph"})
	settle()
}

func (r *rig) focusAndWant(class string, want color.NRGBA) {
	r.t.Helper()
	r.focusOn(class)
	r.wantKey(0, want)
}

func TestRulesLeadThereAndBackWithoutTouchingTheDocument(t *testing.T) {
	onFollowing(t, func(t *testing.T, f following) {
		before := f.Engine.Snapshot(false).Revision
		f.focusAndWant("Gimp", yellow)
		f.tap(1)
		f.wantKey(0, black)
		f.focusAndWant("firefox", blue)
		f.focusAndWant("xterm", green)
		f.focusAndWant("gimp", yellow)
		f.Desktop.Focus(focus.Focus{Away: "the compositor has gone"})
		settle()
		f.wantKey(0, green)
		if after := f.Engine.Snapshot(false).Revision; after != before {
			t.Errorf("the document went from revision %d to %d; want no change to save", before, after)
		}
	})
}

func TestARuleForTheClassComesBeforeOneForTheProgram(t *testing.T) {
	onFollowing(t, func(_ *testing.T, f following) {
		for class, want := range map[string]color.NRGBA{"gimp": yellow, "Navigator": blue} {
			f.Desktop.Focus(focus.Focus{App: focus.App{Class: class, Program: "firefox"}})
			settle()
			f.wantKey(0, want)
		}
	})
}

func TestGoingElsewhereByHandIsKept(t *testing.T) {
	onFollowing(t, func(t *testing.T, f following) {
		f.focusAndWant("firefox", blue)
		f.tap(1)
		f.focusAndWant("Deskglyph", red)
		f.focusAndWant("firefox", red)
		f.focusAndWant("xterm", red)

		f.focusAndWant("gimp", yellow)
		must(t, f.UseProfile(f.id, f.own.ID))
		pass(time.Minute)
		f.wantKey(0, red)

		f.focusAndWant("firefox", blue)
		must(t, f.UseProfile(f.id, f.art.ID))
		f.focusAndWant("xterm", yellow)
	})
}

func TestNoSwitchUnderAHeldKey(t *testing.T) {
	onFollowing(t, func(_ *testing.T, f following) {
		f.twin.KeyDown(5)
		settle()
		f.focusOn("gimp")
		pass(time.Minute)
		f.wantKey(0, green)
		f.twin.KeyUp(5)
		settle()
		f.wantKey(0, yellow)
	})
}

func TestATurnOnReleaseLandsWhereTheKeyWas(t *testing.T) {
	onFollowing(t, func(_ *testing.T, f following) {
		f.set(2, keyThat(profile.GoToPage, profile.PreviousPage).With(profile.Hold, does(kinds.Hotkey, "a")))
		pass(time.Minute)
		f.twin.KeyDown(2)
		settle()
		f.focusOn("gimp")
		f.twin.KeyUp(2)
		settle()
		f.wantKey(0, yellow)
		f.focusAndWant("xterm", red)
	})
}

func TestNoSwitchWhileTheUserEdits(t *testing.T) {
	onFollowing(t, func(t *testing.T, f following) {
		f.focusAndWant("gimp", yellow)
		f.focusAndWant("Deskglyph", yellow)
		pass(time.Minute)
		f.set(0, plain(red))
		f.Undo(api.Layouts)
		f.focusAndWant("xterm", yellow)
		pass(time.Second)
		f.wantKey(0, green)

		f.focusOn("Deskglyph")
		f.set(5, plain(red))
		f.focusOn("gimp")
		for i := range 30 {
			must(t, f.Edit(api.Edit{}, func(d *profile.Document) error {
				d.Profile(f.own.ID).Name = string(rune('a' + i))
				return nil
			}))
			settle()
		}
		f.wantKey(0, yellow) // A script that never pauses does not hold the rule off for ever.
	})
}

func TestASwitchDoesNotWakeTheDeck(t *testing.T) {
	onFollowing(t, func(t *testing.T, f following) {
		must(t, f.Sleep(f.id))
		f.focusOn("gimp")
		if device, _ := f.Device(f.id); !device.Asleep {
			t.Error("the deck woke; want it to sleep on")
		}
		f.tap(5)
		f.wantKey(0, yellow)
	})
}

func TestTheUsersPlaceOutlivesAKillAndAQuit(t *testing.T) {
	onFollowing(t, func(t *testing.T, f following) {
		f.tap(1)
		f.tap(1)
		f.focusAndWant("gimp", yellow)
		f.tap(1)
		pass(time.Minute)
		killed := filepath.Join(t.TempDir(), "copy")
		must(t, os.CopyFS(killed, os.DirFS(f.Home())))
		must(t, f.Close())
		for _, home := range []string{killed, f.Home()} {
			r := newRig(t, "mini", home)
			r.focusAndWant("gimp", yellow)
			r.focusAndWant("xterm", red)
		}
	})
}

func TestABrokenRuleGoesHomeAndUndoMendsIt(t *testing.T) {
	onFollowing(t, func(t *testing.T, f following) {
		f.focusAndWant("gimp", yellow)
		must(t, f.Edit(api.Edit{Name: "Delete"}, func(d *profile.Document) error {
			d.DeleteProfile(f.art.ID)
			return nil
		}))
		pass(time.Minute)
		f.wantKey(0, green)
		f.Undo(api.Layouts)
		pass(time.Minute)
		f.wantKey(0, yellow)
	})
}

func TestAProfileOfAnotherSizeIsFitted(t *testing.T) {
	onFollowing(t, func(t *testing.T, f following) {
		large := profile.NewProfile("Large", profile.Grid{Columns: 8, Rows: 4})
		paintPages(&large, red)
		must(t, f.Edit(api.Edit{}, func(d *profile.Document) error {
			return d.SetRule(f.id, profile.Rule{App: "krita", Profile: d.AddProfile(large).ID})
		}))
		pass(time.Minute)
		f.focusAndWant("krita", red)
		if got := f.deck().Profile.Grid; got != f.own.Grid {
			t.Errorf("the deck shows a profile for %v; want %v", got, f.own.Grid)
		}
	})
}

func TestTheFocusIsWatchedOnlyWhileThereIsARule(t *testing.T) {
	onFollowing(t, func(t *testing.T, f following) {
		want := func(when string, watchers int) {
			t.Helper()
			synctest.Wait()
			if got := f.Desktop.FocusWatchers(); got != watchers {
				t.Errorf("%s there are %d watchers; want %d", when, got, watchers)
			}
		}
		f.Engine.Rejoin()
		want("on a new desktop", 1)
		f.focusAndWant("gimp", yellow)
		must(t, f.Unfollow(f.id, "GIMP"))
		f.Undo(api.Layouts)
		f.Undo(api.Layouts)
		want("with one rule", 1)
		f.Undo(api.Layouts)
		want("with both rules undone", 0)
		pass(time.Minute)
		f.wantKey(0, green)
		f.Redo(api.Layouts)
		pass(time.Minute)
		f.wantKey(0, yellow)
	})
}
