package layout

import (
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"deskglyph/imaging"
	"deskglyph/internal/kinds"
	"deskglyph/internal/profile"
	"deskglyph/ui/internal/kit"
)

func (b bench) put(keys ...profile.Key) {
	b.edit("Put", func(p *profile.Profile, page string) error {
		for i, k := range keys {
			p.SetKey(page, key(i), k)
		}
		return nil
	})
	b.Settle()
}

func (b bench) wantLook(index int, want profile.Look) {
	b.t.Helper()
	b.refresh()
	if got := b.key(key(index)).Look; got != want {
		b.t.Fatalf("key %d has %+v, want %+v", index+1, got, want)
	}
}

func (b bench) menuItem(label string) {
	b.t.Helper()
	items := b.Menus()[0].Items
	items[slices.IndexFunc(items, func(item *fyne.MenuItem) bool { return item.Label == label })].Action()
	b.Settle()
}

func TestEachGestureOnTheSampleIsOneStep(t *testing.T) {
	b := open(t, "mini")
	b.put(profile.Key{Look: profile.Look{Icon: "mic"}})
	pad := b.panel.look.placing.pad
	drag := func(right, down float32) {
		for range 40 { // Each of these is less than one percent.
			pad.Dragged(&fyne.DragEvent{Dragged: fyne.NewDelta(right*sampleSide/40, down*sampleSide/40)})
			b.Settle()
		}
		pad.DragEnd()
		b.Settle()
	}
	drag(0.2, 0)
	drag(0, -0.1)
	b.wantLook(0, profile.Look{Icon: "mic", OffsetX: 20, OffsetY: -10})
	pad.Scrolled(&fyne.ScrollEvent{Scrolled: fyne.NewDelta(0, 25)})
	b.wantLook(0, profile.Look{Icon: "mic", Zoom: 108, OffsetX: 22, OffsetY: -11})
	b.Tap("Reset the picture's zoom and position")
	b.wantLook(0, profile.Look{Icon: "mic"})
	b.undo()
	b.undo()
	b.undo()
	b.wantLook(0, profile.Look{Icon: "mic", OffsetX: 20})
	b.undo()
	b.wantLook(0, profile.Look{Icon: "mic"})
}

func TestALookIsPastedOnEverySelectedKeyAndLeavesItsAction(t *testing.T) {
	b := open(t, "mini")
	model := profile.Look{Icon: "mic", Label: "a", Tint: "#00ff00", Background: "#102030", LabelItalic: true, Zoom: 150}
	own := profile.Look{Picture: "cat.png", Label: "b", OffsetX: 5}
	action := kinds.New(kinds.TypeText, "hello")
	b.put(profile.Key{Look: model}, profile.Key{Look: own}.With(profile.Press, action))
	b.menuItem("Copy the look")
	b.choose(key(1), key(2))
	b.menuItem("Paste only colours and font")
	b.wantLook(1, profile.Look{Picture: "cat.png", Label: "b", OffsetX: 5, Background: "#102030", LabelItalic: true})
	b.wantLook(2, profile.Look{Tint: "#00ff00", Background: "#102030", LabelItalic: true})
	for _, paste := range []func(){func() { b.menuItem("Paste the look") }, func() { b.Do(kit.Paste) }} {
		b.undo()
		b.wantLook(1, own)
		paste()
		b.wantLook(1, model)
		b.wantLook(2, model)
		if got := b.key(key(1)).Actions[profile.Press]; got.Settings != action.Settings {
			t.Errorf("the action is %+v, want %+v", got, action)
		}
	}
}

func TestAMissingFontIsNamedUntilAnotherIsChosen(t *testing.T) {
	b := open(t, "mini")
	b.put(profile.Key{Look: profile.Look{Label: "a", LabelFont: "No Such Font"}})
	b.See("“No Such Font” is not installed")
	b.Tap("Bold")
	families := append([]string{""}, imaging.Fonts()...)
	want := families[len(families)-1]
	b.panel.look.lettering.font.Tapped(nil)
	b.See(builtInFont)
	b.write(want)
	b.press(fyne.KeyReturn)
	b.refresh()
	got := b.key(key(0)).Look
	if !kit.HasWords(got.LabelFont, want) || !got.LabelBold || strings.Contains(b.Text(), "is not installed") {
		t.Errorf("got %+v, want a bold %q with no warning, in a window that reads %s", got, want, b.Text())
	}
}
