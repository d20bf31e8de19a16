package layout

import (
	"errors"
	"image"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"deskglyph/devices"
	"deskglyph/internal/profile"
	"deskglyph/ui/internal/kit"
	"deskglyph/ui/internal/kit/kittest"
	"deskglyph/ui/internal/layout/internal/deckview"
)

func TestEveryDeckFitsTheSmallestWindowAnyWayUp(t *testing.T) {
	for _, model := range devices.Models() {
		if model.OLED {
			continue
		}
		t.Run(model.ID, func(t *testing.T) {
			b := open(t, model.ID)
			for _, degrees := range []int{90, 180} {
				b.did(b.Client.SetRotation(b.id, degrees))
				for _, slot := range b.shape.Slots() {
					if hit, _ := b.view.At(b.view.Centre(slot)); hit.Slot != slot {
						t.Errorf("at %d°, %s is where %s should be", degrees, hit.Slot, slot)
					}
				}
				if least := b.Content().MinSize(); least.Width > 840 || least.Height > 520 || b.shape.Columns != b.deck.Columns {
					t.Errorf("at %d° it needs %v and has %d columns", degrees, least, b.shape.Columns)
				}
			}
		})
	}
}

func TestTypingALabelKeepsTheCaretAndIsOneStep(t *testing.T) {
	b := open(t, "mini")
	b.press(fyne.KeyRight)
	b.write("Прет")
	b.press(fyne.KeyLeft, fyne.KeyLeft)
	b.did(b.Client.SetBrightness(b.id, 30))
	b.write("ив")
	if got := b.key(key(1)).Look.Label; got != "Привет" || b.keyboard() != b.panel.look.label {
		t.Fatalf("got %q with the keyboard in %T", got, b.keyboard())
	}
	b.press(fyne.KeyReturn, fyne.KeyDown)
	b.write("b")
	b.undo()
	if got := b.key(key(1)).Look.Label; got != "Привет" || b.panel.look.label.Text != "" {
		t.Errorf("one undo left %q, and %q in the field", got, b.panel.look.label.Text)
	}
	b.undo()
	b.expect("......")
}

func TestALookAppliesToAllSelectedKeysAndEitherSideOfAToggle(t *testing.T) {
	b := open(t, "mini")
	b.label("ab")
	b.Do(kit.SelectAll)
	b.Tap("Label at the top")
	if one, two := b.key(key(0)).Look, b.key(key(1)).Look; one.LabelPlace != profile.Top || two != (profile.Look{Label: "b", LabelPlace: profile.Top}) {
		t.Errorf("got %+v and %+v", one, two)
	}
	b.click(key(0), 0)
	b.panel.find(actionTab)
	b.write("toggle")
	b.press(fyne.KeyReturn)
	b.Tap("Look")
	b.Tap("Second look")
	b.write("z")
	if got := b.key(key(0)); got.Look.Label != "a" || got.Toggled.Label != "z" {
		t.Errorf("got %+v and %+v", got.Look, got.Toggled)
	}
}

func TestTheKeyboardAloneEditsAPage(t *testing.T) {
	b := open(t, "mini")
	b.label("a")
	b.Do(kit.Duplicate)
	b.nudge(image.Pt(0, 1))
	b.expect("a...a.")
	b.Do(kit.Cut)
	b.press(fyne.KeyEnd)
	b.Do(kit.Paste)
	b.press(fyne.KeyHome, fyne.KeyDelete)
	b.expect(".....a")
	b.press(fyne.KeyEnd)
	b.moveToPlace()
	b.press(fyne.KeyDown, fyne.KeyReturn) // a new page
	b.togglePinned()
	b.press(fyne.KeyPageUp)
	b.expect(".....a")
	if !b.markOf(key(5)).Pinned {
		t.Error("the pinned key has no badge")
	}
}

func TestAFolderIsCopiedToAnotherDeck(t *testing.T) {
	b := open(t, "xl", "mini")
	b.makeFolder()
	b.press(fyne.KeyReturn)
	b.label(".x")
	b.press(fyne.KeyEscape)
	b.Do(kit.Copy)
	b.SetVisible(false)
	b.Editor = New(b.Env, "virtual-mini")
	b.Edit(b.Editor)
	b.Do(kit.Paste)
	b.press(fyne.KeyReturn)
	b.expect(".x")
	b.press(fyne.KeyDelete)
	b.See("folder needs a key that leads out of it")
}

func TestAFolderThatNoKeyOpensCanBeReachedAndDeleted(t *testing.T) {
	b := open(t, "mini")
	b.makeFolder()
	b.press(fyne.KeyDelete)
	b.Tap("Pages")
	b.write("fold")
	b.See("No key opens it")
	b.press(fyne.KeyReturn)
	if len(b.deck.Trail) != 2 {
		t.Fatalf("it led to %v", b.deck.Trail)
	}
	b.Tap("Pages")
	b.Tap("Delete")
	if len(b.deck.Profile.Pages) != 1 {
		t.Fatal("the folder is still there")
	}
	b.Tap("Undo")
	b.Until("the folder again", func() bool { return len(b.deck.Profile.Pages) == 2 })
}

func TestAHundredPagesShowOnlyTheTabsThatFit(t *testing.T) {
	b := open(t, "mini")
	b.edit("Add pages", func(p *profile.Profile, _ string) error {
		_, err := p.EnsureTab(100)
		return err
	})
	b.press(fyne.KeyPageUp)
	if text := b.Text(); !strings.Contains(text, "Page 100") || strings.Count(text, "Page ") > 15 {
		t.Errorf("the window says %s", text)
	}
	pages{b.Editor}.RenamePage(b.deck.Page)
	b.write("Nope")
	b.press(fyne.KeyEscape)
	pages{b.Editor}.RenamePage(b.deck.Page)
	if b.deck.Profile.Title(b.deck.Page) != "Page 100" {
		t.Error("Escape kept the name")
	}
	b.write("Last")
	b.press(fyne.KeyReturn)
	if got := b.deck.Profile.Title(b.deck.Page); got != "Last" {
		t.Errorf("the page is called %q", got)
	}
}

func TestProfilesAreMadeNamedSwitchedAndDeleted(t *testing.T) {
	b := open(t, "mini", "xl")
	b.label("a")
	first := b.deck.Profile.ID
	b.duplicateProfile()
	b.label(".b")
	b.expect("ab")
	b.newProfile()
	b.write("Games")
	b.press(fyne.KeyReturn)
	b.expect("..")
	if b.deck.Profile.Name != "Games" {
		t.Errorf("the profile is called %q", b.deck.Profile.Name)
	}
	b.deleteProfile()
	b.stage.profiles.Choose(first)
	b.expect("a.")
	options := b.stage.profiles.Options
	if len(options) != 3 || options[2].Text != "Stream Deck XL, fitted from 8×4" {
		t.Fatalf("got %+v", options)
	}
	b.stage.profiles.Choose(options[2].Value)
	if b.deck.Profile.Name != "Stream Deck XL (3×2)" {
		t.Errorf("the deck shows %q", b.deck.Profile.Name)
	}
}

func TestTryingOutPressesTheKeyAndShowsItsFailure(t *testing.T) {
	b := open(t, "mini")
	b.panel.find(actionTab)
	b.write("run command")
	b.press(fyne.KeyReturn)
	if b.markOf(key(0)).Flag != deckview.NeedsAction {
		t.Error("an empty command has no badge")
	}
	b.write("deploy") // the command's field has the keyboard
	b.Bench.Desktop.Fail("run deploy", errors.New("no such luck"))
	b.click(key(3), 0)
	b.Tap("Look")
	b.Tap("Try out")
	b.down(key(0), 0)
	if !b.markOf(key(0)).Held {
		t.Error("the held key is not lit")
	}
	b.view.MouseUp(nil)
	b.Until("the failure", func() bool {
		return slices.ContainsFunc(kittest.All[*kit.Message](b.Window), func(m *kit.Message) bool { return m.Text == "No such luck" })
	})
	if mark := b.markOf(key(0)); mark.Flag != deckview.Failed || mark.Held {
		t.Errorf("got %+v", mark)
	}
}

func TestTryingOutTurnsDialsAndSwipes(t *testing.T) {
	b := open(t, "plus")
	b.click(profile.DialSlot(1), 0)
	b.panel.presets.query.SetText("brightness dial")
	b.panel.presets.Pick(0)
	b.edit("Add page", func(p *profile.Profile, _ string) error {
		p.AddPage("")
		return nil
	})
	b.Tap("Try out")
	b.pointer.Wheel(b.view.Centre(profile.DialSlot(1)), 1)
	b.Until("more light", func() bool { return b.stage.brightness.Value == profile.DefaultBrightness+5 })
	b.dragKey(profile.StripSlot(), b.view.Centre(profile.StripSlot()).SubtractXY(120, 0), 0)
	if b.deck.Profile.TabIndex(b.deck.Page) != 1 {
		t.Error("the swipe did not turn the page")
	}
}

func TestASleepingDeckSaysSo(t *testing.T) {
	b := open(t, "mini")
	b.See("Drop pictures or a folder on the keys")
	b.did(b.Client.Sleep(b.id))
	b.See("Asleep: a press or an edit wakes it")
	if !b.markOf(key(0)).Faded {
		t.Error("the keys are not dimmed")
	}
}

func TestSearchingOnADialOffersTheDialFirst(t *testing.T) {
	b := open(t, "plus")
	b.click(profile.DialSlot(0), 0)
	b.panel.find(actionTab)
	b.write("bright")
	b.press(fyne.KeyReturn)
	if b.key(profile.DialSlot(0)).Actions[profile.TurnRight].Kind == "" {
		t.Errorf("the dial became %+v", b.key(profile.DialSlot(0)))
	}
}

func TestAnOldUndoButtonDoesNotBringBackAnotherPage(t *testing.T) {
	b := open(t, "mini")
	g := pages{b.Editor}
	g.AddPage()
	g.AddPage()
	g.remove(b.deck.Page)
	g.remove(b.deck.Page)
	b.Tap("1 more")
	b.Tap("Undo") // the last in the list, and so the older
	b.See("There have been other edits since")
}

func TestTheLibraryMakesRoomForATallerAction(t *testing.T) {
	b := open(t, "mini")
	b.panel.find(actionTab)
	b.write("run command")
	b.press(fyne.KeyReturn)
	if form := b.panel.halves[actionTab].Objects[0]; form.Size().Height < form.MinSize().Height {
		t.Errorf("the form has %v of the %v that it needs", form.Size().Height, form.MinSize().Height)
	}
}
