package deckview

import (
	"image"
	"testing"

	"deskglyph/internal/profile"
	"deskglyph/ui/internal/kit/kittest"
)

func TestAViewWithNoSizeYetDoesNotWaitForTheWindow(t *testing.T) {
	w := kittest.Open(t, "xl")
	shown := map[profile.Slot]image.Image{}
	p := &previewer{env: w.Env, deviceID: "virtual-xl", show: func(slot profile.Slot, picture image.Image) { shown[slot] = picture }}
	turns := 0
	w.Do = func(f func()) {
		turns++
		f()
	}

	p.draw(t.Context(), nil)
	if turns != 0 {
		t.Error("it waited for the window with nothing to show")
	}

	size := image.Pt(40, 40)
	p.draw(t.Context(), []request{{profile.KeySlot(0), size}, {profile.KeySlot(1), size}})
	if turns != 1 || len(shown) != 2 {
		t.Errorf("%d pictures were shown in %d turns, want 2 in 1", len(shown), turns)
	}
}
