package devices

import (
	"image"
	"testing"

	"deskglyph/imaging"
)

func TestSavedPicturesAreRestoredOnlyWholeAndAtTheirSize(t *testing.T) {
	plus, _ := ModelByID("plus")
	for _, m := range Models() {
		if m.KeySize == (image.Point{}) {
			continue
		}
		for _, want := range []*Image{m.EncodeKey(image.NewUniform(red)), m.EncodeKeyAs(corners(m.KeySize), imaging.Quick)} {
			saved := want.Saved()
			if got := m.RestoreKey(saved); !got.Equal(want) {
				t.Errorf("%s: got a key of %d bytes, want the same of %d", m.ID, got.Size(), want.Size())
			}
			if got := m.RestoreKey(saved[:len(saved)-1]); got != nil {
				t.Errorf("%s: a key cut short gave %d bytes, want nil", m.ID, got.Size())
			}
		}
		if got := m.RestoreKey(plus.EncodeKey(corners(plus.KeySize)).Saved()); got != nil && m.KeySize != plus.KeySize {
			t.Errorf("%s: another model's key gave %d bytes, want nil", m.ID, got.Size())
		}
		if area := (image.Rectangle{Max: m.Window}); !area.Empty() {
			want := m.EncodeWindow(corners(m.Window), area)
			if got := m.RestoreWindow(want.Saved(), area); !got.Equal(want) {
				t.Errorf("%s: got a window of %d bytes, want the same of %d", m.ID, got.Size(), want.Size())
			}
		}
	}
}
