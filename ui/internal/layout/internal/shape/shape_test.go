package shape

import (
	"image"
	"testing"

	"deskglyph/devices"
	"deskglyph/internal/profile"
)

func eachDeck(check func(devices.Model, int, Shape)) {
	for _, model := range devices.Models() {
		for degrees := 0; degrees < 360 && !model.OLED; degrees += 90 {
			check(model, degrees, Of(model, degrees))
		}
	}
}

func TestPartsLieApartOnTheBodyInReadingOrder(t *testing.T) {
	eachDeck(func(model devices.Model, degrees int, s Shape) {
		if want := model.Keys() + model.TouchKeys + model.Dials + min(model.Window.X, 1); len(s.Parts) != want {
			t.Fatalf("%s at %d°: %d parts, want %d", model.ID, degrees, len(s.Parts), want)
		}
		for i, part := range s.Parts {
			if box := part.Box; !s.Body.Has(box.X, box.Y) || !s.Body.Has(box.X+box.W, box.Y+box.H) {
				t.Errorf("%s at %d°: %s is off the body", model.ID, degrees, part.Slot)
			}
			for _, other := range s.Parts[:i] {
				if part.Box.Touches(other.Box) {
					t.Errorf("%s at %d°: %s touches %s", model.ID, degrees, part.Slot, other.Slot)
				}
			}
			if i < model.Keys() && (part.Slot != profile.KeySlot(i) || part.Box.Y != s.Parts[i-i%s.Columns].Box.Y ||
				i%s.Columns > 0 && part.Box.X <= s.Parts[i-1].Box.X) {
				t.Errorf("%s at %d°: %s is out of reading order", model.ID, degrees, part.Slot)
			}
		}
	})
}

func TestArrowsReachEveryControl(t *testing.T) {
	eachDeck(func(model devices.Model, degrees int, s Shape) {
		reached := map[profile.Slot]bool{}
		var visit func(profile.Slot)
		visit = func(slot profile.Slot) {
			reached[slot] = true
			for _, direction := range []image.Point{{1, 0}, {-1, 0}, {0, 1}, {0, -1}} {
				if next, _ := s.Beside(slot, direction); !reached[next] {
					visit(next)
				}
			}
		}
		visit(profile.KeySlot(0))
		if len(reached) != len(s.Slots()) {
			t.Errorf("%s at %d°: reached %d of %d controls", model.ID, degrees, len(reached), len(s.Slots()))
		}
	})
}

func TestTurningPutsTheDialsAtTheLeft(t *testing.T) {
	plus, _ := devices.ModelByID("plus")
	s := Of(plus, 90)
	key, _ := s.Part(profile.KeySlot(0))
	first, _ := s.Part(profile.DialSlot(0))
	last, _ := s.Part(profile.DialSlot(3))
	if s.Columns != 2 || first.Box.X > key.Box.X || first.Box.Y > last.Box.Y || first.Zone.Y > last.Zone.Y {
		t.Errorf("%d columns, key at %v, dials from %v to %v", s.Columns, key.Box, first, last)
	}
}
