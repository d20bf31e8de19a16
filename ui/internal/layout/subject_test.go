package layout

import (
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"deskglyph/internal/engine"
	"deskglyph/internal/engine/enginetest"
	"deskglyph/internal/kinds"
	"deskglyph/internal/profile"
	"deskglyph/ui/internal/kit"
	"deskglyph/ui/internal/kit/kittest"
)

// twoPages opens on the first of two pages. The second has an "x" on its first key.
func twoPages(t *testing.T) (b bench, first string) {
	b = open(t, "mini")
	first = b.deck.Page
	pages{b.Editor}.AddPage()
	b.label("x")
	pages{b.Editor}.ShowPage(first)
	return b, first
}

// turnFromOutside turns the page as a press or a command does. The editor has not heard of it yet.
func (b bench) turnFromOutside() {
	if err := b.Client.TurnPage(b.id, 1); err != nil {
		b.t.Fatal(err)
	}
}

func (b bench) expectSecondPageUntouched() {
	b.t.Helper()
	b.expect("x")
	if got := b.key(key(0)); got.Look != (profile.Look{Label: "x"}) || len(got.Actions) > 0 {
		b.t.Errorf("the other page's key became %+v", got)
	}
}

func TestALabelStaysWithItsKeyThoughThePageTurns(t *testing.T) {
	b, first := twoPages(t)
	b.write("Hel")
	b.turnFromOutside()
	b.write("lo")
	b.See("On “Page 1”, until you finish")
	b.Tap("Fill") // the click that leaves the field is for what the inspector shows
	b.expectSecondPageUntouched()
	if got := b.deck.Profile.Key(first, key(0)).Look; got.Label != "Hello" || !got.Fill {
		t.Errorf("the key has %+v", got)
	}
	b.Until("the inspector follow the deck", func() bool { return b.panel.look.label.Text == "x" })
}

func TestACommandStaysWithItsKeyThoughThePageTurns(t *testing.T) {
	b, first := twoPages(t)
	b.panel.find(actionTab)
	b.write("run command")
	b.press(fyne.KeyReturn)
	b.write("make ")
	b.turnFromOutside()
	b.See("until you finish")
	b.write("tea")
	b.expectSecondPageUntouched()
	if got := kinds.Value(b.deck.Profile.Key(first, key(0)).Actions[profile.Press]); got != "make tea" {
		t.Errorf("the command is %q", got)
	}
	b.press(fyne.KeyEscape)
	b.Until("the inspector follow the deck", func() bool { return !strings.Contains(b.Text(), "make tea") })
}

func TestAColourAndASliderStayWithTheirKeyThoughThePageTurns(t *testing.T) {
	b, first := twoPages(t)
	test.Tap(b.panel.look.background)
	b.turnFromOutside()
	b.See("until you finish")
	entries := kittest.All[*kit.Entry](b.Window)
	hex := entries[len(entries)-1]
	test.Type(hex, "#ff0000")
	hex.TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
	b.expectSecondPageUntouched()

	pages{b.Editor}.ShowPage(first)
	slide := func(x float32) {
		b.panel.look.padding.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: fyne.NewPos(x, 0)}})
	}
	slide(30)
	b.turnFromOutside()
	b.See("until you finish")
	slide(1000)
	b.panel.look.padding.DragEnd()
	b.expectSecondPageUntouched()
	if got := b.deck.Profile.Key(first, key(0)).Look; got.Background != "#ff0000" || got.Padding != profile.MaxPadding {
		t.Errorf("the key has %+v", got)
	}
}

func TestAChosenPictureGoesToTheKeyThatAskedForIt(t *testing.T) {
	b, first := twoPages(t)
	var answer func([]string)
	b.Choose = func(_ kit.FileRequest, chosen func([]string)) { answer = chosen }
	b.Tap("Picture…")
	b.turnFromOutside()
	b.expect("x")
	answer([]string{writeFile(t, t.TempDir(), "a.png", pngOf(t, red(100)))})
	b.Until("the picture", func() bool { return b.deck.Profile.Key(first, key(0)).Look.Picture != "" })
	b.expectSecondPageUntouched()
}

func TestARefusedLabelDoesNotStayInItsField(t *testing.T) {
	home := t.TempDir()
	writeFile(t, home, "deskglyph.json", []byte(`{"version": 99}`))
	w := kittest.OpenOn(t, enginetest.OpenWith(t, engine.Options{Home: home, Virtual: []string{"mini"}}))
	b := bench{w, New(w.Env, "virtual-mini"), t}
	w.Edit(b.Editor)
	b.write("Hi")
	b.See("newer")
	b.press(fyne.KeyReturn)
	b.Until("an empty field", func() bool { return b.panel.look.label.Text == "" })
}
