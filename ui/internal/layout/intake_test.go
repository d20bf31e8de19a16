package layout

import (
	"image/color"
	"testing"

	"fyne.io/fyne/v2"

	"deskglyph/internal/api"
	"deskglyph/internal/kinds"
	"deskglyph/internal/profile"
	"deskglyph/ui/internal/kit"
)

func (b bench) does(slot profile.Slot, want profile.ActionKind) {
	b.Until("a key of the kind "+string(want), func() bool { return b.key(slot).Actions[profile.Press].Kind == want })
}

func TestAMixedDropMakesEachKeyAsOneStep(t *testing.T) {
	b, dir := open(t, "mini"), t.TempDir()
	b.Drop(b.view.Centre(key(0)), []string{writeFile(t, dir, "b.txt", nil), writeFile(t, dir, "a.wav", nil), writeFile(t, dir, "c.png", pngOf(t, red(90)))})
	b.shows(key(0), red(90))
	b.does(key(1), kinds.PlaySound)
	b.does(key(2), kinds.OpenTarget)
	b.undo()
	if left := b.deck.Profile.Visible(b.deck.Page); len(left) != 0 {
		t.Errorf("one undo left %+v, want nothing", left)
	}
}

func TestADropKeepsOnlyTheLookOfAKeyThatDidNothing(t *testing.T) {
	b, dir := open(t, "mini"), t.TempDir()
	b.label("a")
	b.Drop(b.view.Centre(key(0)), []string{writeFile(t, dir, "horn.wav", nil)})
	b.does(key(0), kinds.PlaySound)
	if got := b.key(key(0)).Look.Label; got != "a" {
		t.Errorf("the label is %q, want the user's own", got)
	}
	icon := writeFile(t, dir, "icon.png", pngOf(t, red(90)))
	b.Drop(b.view.Centre(key(0)), []string{writeFile(t, dir, "Game.url", []byte("[InternetShortcut]\nURL=steam://run/1\nIconFile="+icon))})
	b.does(key(0), kinds.OpenTarget)
	b.shows(key(0), red(90))
	if got := b.key(key(0)); got.Look.Label != "Game" || got.Toggled != nil {
		t.Errorf("got %+v, want the shortcut's name and nothing of the sound", got)
	}
}

func TestACopiedPictureOrLinkIsPasted(t *testing.T) {
	b := open(t, "mini")
	b.Do(kit.Paste)
	b.See("nothing to paste")
	fyne.CurrentApp().Clipboard().SetContent("https://example.com/page")
	b.Do(kit.Paste)
	b.does(key(0), kinds.OpenTarget)
	picture := pngOf(t, red(70))
	b.env.CopiedPicture = func() ([]byte, error) { return picture, nil }
	b.Do(kit.Paste)
	b.shows(key(0), red(70))
}

func TestADarkIconFollowsTheBackgroundUntilItIsTinted(t *testing.T) {
	b := open(t, "mini")
	b.Drop(b.view.Centre(key(0)), []string{writeFile(t, t.TempDir(), "dot.svg", []byte(`<svg viewBox="0 0 10 10"><circle cx="5" cy="5" r="4"/></svg>`))})
	b.shows(key(0), color.RGBA{255, 255, 255, 255})
	b.restyle(b.selection(), api.Edit{Name: "Change background"}, func(look *profile.Look) { look.Background = "#ffffff" })
	b.shows(key(0), red(0))
	b.restyle(b.selection(), api.Edit{Name: "Change tint"}, func(look *profile.Look) { look.Tint = "#ffffff" })
	b.shows(key(0), color.RGBA{255, 255, 255, 255})
}
