package imaging

import (
	"image"
	"image/color"
	"testing"

	"pgregory.net/rapid"
)

func TestFitModes(t *testing.T) {
	src := paint(300, 100, func(x, _ int) color.NRGBA { return []color.NRGBA{red, green, blue}[x/100] })
	for mode, want := range map[FitMode]string{Contain: "....", Cover: "GGGG", Stretch: "RBRB"} {
		got := Fit(src, image.Pt(72, 72), mode)
		if got.Rect != image.Rect(0, 0, 72, 72) || corners(got) != want || got.NRGBAAt(36, 36) != green {
			t.Errorf("mode %d: %v with corners %s, want %s", mode, got.Rect, corners(got), want)
		}
	}
}

func TestFitKeepsAPlainColourAtAnySize(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		side := func(name string, most int) int { return rapid.IntRange(1, most).Draw(r, name) }
		c := color.NRGBA{uint8(side("r", 255)), uint8(side("g", 255)), uint8(side("b", 255)), uint8(side("a", 255))}
		got := Fit(plain(side("width", 300), side("height", 300), c), image.Pt(side("x", 60), side("y", 60)), FitMode(side("mode", 2)))
		for p := got.Pix; len(p) > 0; p = p[4:] {
			if (color.NRGBA{p[0], p[1], p[2], p[3]}) != c {
				r.Fatalf("%v became %v", c, p[:4])
			}
		}
	})
}

func TestFitLeavesNoFringe(t *testing.T) {
	shape := color.NRGBA{200, 120, 40, 255}
	src := paint(200, 200, func(x, y int) color.NRGBA {
		if (x-100)*(x-100)+(y-100)*(y-100) < 70*70 {
			return shape
		}
		return color.NRGBA{0, 255, 255, 0} // hidden colour that must not bleed
	})
	for _, side := range []int{20, 72, 333} {
		for p := Fit(src, image.Pt(side, side), Contain).Pix; len(p) > 0; p = p[4:] {
			if off := max(int(p[0])-200, 200-int(p[0]), int(p[2])-40, 40-int(p[2])); p[3] > 4 && off > 1 {
				t.Fatalf("at %d px an edge is %v", side, p[:4])
			}
		}
	}
}

func TestOnlyPixelArtIsEnlargedCrisply(t *testing.T) {
	board := func(side int, alpha uint8) *image.NRGBA {
		return paint(side, side, func(x, y int) color.NRGBA { return []color.NRGBA{red, {0, 0, 255, alpha}}[(x+y)%2] })
	}
	blends := func(img *image.NRGBA) bool {
		for p := Fit(img, image.Pt(96, 96), Contain).Pix; len(p) > 0; p = p[4:] {
			if p[0] != 0 && p[0] != 255 {
				return true
			}
		}
		return false
	}
	if blends(board(7, 255)) || blends(board(32, 255)) || blends(board(48, 255)) || !blends(board(32, 128)) {
		t.Error("hard-edged art must stay crisp, and soft-edged art smooth")
	}
}

func TestTint(t *testing.T) {
	if got := Tint(plain(1, 1, color.NRGBA{A: 128}), green).NRGBAAt(0, 0); got != (color.NRGBA{0, 255, 0, 128}) {
		t.Errorf("a black shape became %v", got)
	}
	src := quarters(2, 2)
	if got := Tint(src, green); got.NRGBAAt(1, 1) != green || got.NRGBAAt(0, 1).G > 40 || corners(src) != "RGBW" {
		t.Errorf("a shaded picture became %v", got.Pix)
	}
}

func BenchmarkFit(b *testing.B) {
	for name, src := range map[string]image.Image{"icon": ring(144, white), "photo": noise(1800, 1200)} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				Fit(src, image.Pt(96, 96), Contain)
			}
		})
	}
}

func TestFitKeepsEdgesInPlaceWhenItAveragesFirst(t *testing.T) {
	// 1,009 is prime, so no box divides it.
	src := paint(1009, 1009, func(x, _ int) color.NRGBA { return []color.NRGBA{red, blue}[min(x/908, 1)] })
	got := Fit(src, image.Pt(10, 10), Stretch)
	if left, right := got.NRGBAAt(8, 5), got.NRGBAAt(9, 5); left.R < 215 || right.B < 215 {
		t.Errorf("the last two columns are %v and %v, want nearly red and nearly blue", left, right)
	}
}
