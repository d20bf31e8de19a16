package screen

import (
	"image"
	"testing"
)

func TestAWindowComesBackWhereItCanBeSeen(t *testing.T) {
	screens := []image.Rectangle{image.Rect(0, 0, 1920, 1050), image.Rect(1920, 0, 3200, 1024)}
	for name, c := range map[string][2]image.Rectangle{
		"on the second screen":      {image.Rect(2000, 30, 3100, 750), image.Rect(2000, 30, 3100, 750)},
		"on a screen that has gone": {image.Rect(-1500, 100, -400, 820), image.Rect(0, 100, 1100, 820)},
		"larger than its screen":    {image.Rect(-140, -180, 2060, 1260), image.Rect(0, 40, 1920, 1050)},
	} {
		if got := Fit(c[0], screens); got != c[1] {
			t.Errorf("%s: got %v, want %v", name, got, c[1])
		}
	}
}
