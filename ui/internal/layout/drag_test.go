package layout

import (
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"deskglyph/internal/icons"
	"deskglyph/internal/profile"
	"deskglyph/ui/internal/kit"
	"deskglyph/ui/internal/layout/internal/tabs"
)

const ctrl = fyne.KeyModifierShortcutDefault

func TestDraggingMovesSwapsAndCopies(t *testing.T) {
	b := open(t, "mini")
	b.label("ab")
	b.dragKey(key(0), b.view.Centre(key(2)), 0)
	b.expect(".ba...")
	b.dragKey(key(1), b.view.Centre(key(2)), 0)
	b.expect(".ab...")
	b.dragKey(key(1), b.view.Centre(key(5)), ctrl)
	b.expect(".ab..a")
	b.dragKey(key(1), fyne.NewPos(1, 1), 0)
	b.undo()
	b.expect(".ab...")
}

func TestADragMarksItsTargetAndEscapeCancelsIt(t *testing.T) {
	b := open(t, "mini")
	b.label("ab")
	b.down(key(0), 0)
	b.moveTo(b.view.Centre(key(1)))
	if !b.markOf(key(1)).Target || !b.markOf(key(0)).Faded || !strings.HasPrefix(b.hint(), "Swap") {
		t.Errorf("marks %+v and %+v, hint %q", b.markOf(key(0)), b.markOf(key(1)), b.hint())
	}
	b.press(fyne.KeyEscape)
	b.moveTo(b.view.Centre(key(2)))
	b.view.DragEnd()
	b.expect("ab.")
}

func TestSeveralKeysAreSelectedAndDraggedTogether(t *testing.T) {
	b := open(t, "mini")
	b.label("ab")
	b.dragKey(key(4), b.view.Centre(key(0)), 0) // from an empty key, a box that selects
	if want := []profile.Slot{key(0), key(1), key(3), key(4)}; !slices.Equal(b.selected, want) {
		t.Fatalf("selected %v", b.selected)
	}
	b.dragKey(key(0), b.view.Centre(key(2)), 0) // b would fall off the edge
	b.dragKey(key(0), b.view.Centre(key(4)), 0)
	b.expect("....ab")
	b.click(key(1), 0)
	b.click(key(5), fyne.KeyModifierShift)
	b.click(key(2), ctrl)
	if want := []profile.Slot{key(1), key(4), key(5)}; !slices.Equal(b.selected, want) {
		t.Errorf("selected %v", b.selected)
	}
}

func TestKeysAreDraggedOntoAndThroughTabs(t *testing.T) {
	b := open(t, "mini")
	b.label("ab")
	b.Tap("Add a page")
	b.press(fyne.KeyPageUp)
	b.dragKey(key(0), b.tab(1), 0)
	b.expect("a.")
	b.down(key(0), 0)
	b.moveTo(b.tab(0))
	b.Until("the first page to spring open", func() bool { return b.deck.Profile.TabIndex(b.deck.Page) == 0 })
	b.moveTo(b.view.Centre(key(3)))
	b.view.DragEnd()
	b.expect(".b.a")
}

func TestTabsAreReorderedByDragging(t *testing.T) {
	b := open(t, "mini")
	first := b.deck.Page
	b.Tap("Add a page")
	b.Tap("Add a page")
	pages{b.Editor}.DragPage(tabs.Tab{ID: first}, b.tab(2))
	pages{b.Editor}.DragEnd()
	if at := b.deck.Profile.TabIndex(first); at != 2 {
		t.Errorf("the page is at %d", at)
	}
}

func TestATintedIconIsDraggedOntoAKey(t *testing.T) {
	b := open(t, "xl")
	l := b.panel.icons
	l.query.SetText("mic off")
	b.Until("the search", func() bool { return len(l.found) > 0 && l.found[0].Name == "mic-off" })
	l.setTint("#ff0000")
	l.Drag(0, nil, b.view.Centre(key(9)))
	l.DragEnd()
	if got := b.key(key(9)).Look; got != (profile.Look{Icon: "mic-off", Tint: "#ff0000"}) {
		t.Errorf("got %+v", got)
	}
}

func TestAPackIconIsCopiedOntoTheKey(t *testing.T) {
	b := open(t, "mini")
	source := icons.Source{Name: "zebra", Ext: ".png", Read: func() ([]byte, error) { return pngOf(t, red(90)), nil }}
	if _, err := b.Icons.Add("Zoo", []icons.Source{source}); err != nil {
		t.Fatal(err)
	}
	b.panel.icons.showPack("Zoo")
	b.Until("the pack", func() bool { return len(b.panel.icons.found) == 1 })
	b.panel.icons.Pick(0)
	b.shows(key(0), red(90))
}

func TestADialPresetGoesOnlyOnADial(t *testing.T) {
	b := open(t, "plus")
	l := b.panel.presets
	l.query.SetText("tracks dial")
	l.Drag(0, nil, b.view.Centre(key(0)))
	b.See("“Tracks dial” goes on a dial")
	l.Drag(0, nil, fyne.NewPos(b.view.Centre(profile.DialSlot(2)).X, b.view.Centre(profile.StripSlot()).Y))
	l.DragEnd()
	if got := b.deck.Profile.Visible(b.deck.Page); len(got) != 1 || got[profile.DialSlot(2)].Actions[profile.TurnRight].Kind != "dial.tracks" {
		t.Errorf("got %+v", got)
	}
}

// BenchmarkDrag is one frame of dragging eight keys over a full XL with a hundred pages. The budget is 8 ms.
func BenchmarkDrag(t *testing.B) {
	b := open(t, "xl")
	b.label(strings.Repeat("k", 32))
	b.edit("Add pages", func(p *profile.Profile, _ string) error {
		_, err := p.EnsureTab(100)
		return err
	})
	b.click(key(0), 0)
	b.click(key(11), fyne.KeyModifierShift)
	way := []fyne.Position{b.view.Centre(key(2)), b.view.Centre(key(20)), b.tab(1), b.view.Centre(key(9)), kit.PositionOf(b.view)}
	b.down(key(0), 0)
	for i := 0; t.Loop(); i++ {
		b.moveTo(way[i%len(way)])
	}
	if b.drag == nil {
		t.Fatal("nothing was dragged")
	}
	b.cancelDrag()
}
