package engine_test

import (
	"testing"

	"deskglyph/internal/kinds"
	"deskglyph/internal/profile"
)

func TestAMouseButtonIsHeldWithItsKey(t *testing.T) {
	onRig(t, "mini", func(_ *testing.T, r *rig) {
		double := does(kinds.MouseClick, "right")
		double.Settings = double.Settings.With("double", "true")
		r.set(0, profile.Key{}.With(profile.Press, double))
		r.twin.KeyDown(0)
		settle()
		r.wantLog("mouse down right", "mouse up right", "mouse down right")
		r.Desktop.Lock(true)
		settle()
		r.wantLog("mouse down right", "mouse up right", "mouse down right", "mouse up right")
	})
}

func TestADialScrollsBothWaysAndNotWhenPressed(t *testing.T) {
	onRig(t, "plus", func(_ *testing.T, r *rig) {
		r.put(profile.DialSlot(0), kinds.PresetOf(does(kinds.MouseWheel, "right"), kinds.WholeDial).Key)
		r.set(0, keyThat(kinds.MouseWheel, "up"))
		for _, steps := range []int{2, -1} {
			r.twin.Turn(0, steps)
			settle()
		}
		r.twin.DialDown(0)
		r.twin.DialUp(0)
		r.tap(0)
		r.wantLog("scroll right 1", "scroll right 1", "scroll left 1", "scroll up 1")
	})
}
