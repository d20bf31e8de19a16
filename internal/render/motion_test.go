package render

import (
	"bytes"
	"image"
	"image/draw"
	"math/rand/v2"
	"testing"
)

func TestLayOverGivesWhatDrawOverDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	noise := func() *image.RGBA {
		picture := image.NewRGBA(image.Rect(0, 0, 96, 96))
		for at := 0; at < len(picture.Pix); at += 4 {
			alpha := min(max(random.IntN(400)-70, 0), 255)
			for c := range 3 {
				picture.Pix[at+c] = uint8(random.IntN(alpha + 1))
			}
			picture.Pix[at+3] = uint8(alpha)
		}
		return picture
	}
	got, over := noise(), noise()
	want := &image.RGBA{Pix: bytes.Clone(got.Pix), Stride: got.Stride, Rect: got.Rect}
	draw.Draw(want, want.Rect, over, image.Point{}, draw.Over)
	layOver(got, over)
	for at := range got.Pix {
		if got.Pix[at] != want.Pix[at] {
			t.Fatalf("byte %d: got %d, want %d", at, got.Pix[at], want.Pix[at])
		}
	}
}

func TestPartOfAWallpaperIsCutFromTheWhole(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	screen := image.Rect(0, 0, 120, 80)
	for _, size := range []image.Point{{120, 80}, {31, 17}, {100, 90}, {700, 300}} {
		picture := image.NewNRGBA(image.Rectangle{Max: size})
		for i := range picture.Pix {
			picture.Pix[i] = uint8(random.Uint32())
		}
		for _, fill := range []bool{false, true} {
			whole := Motion{Size: screen.Max, Box: screen, Frame: screen, Fill: fill, Partial: true}.Draw(picture)
			for range 20 {
				at := image.Pt(random.IntN(100), random.IntN(60))
				part := Motion{Size: image.Pt(20, 20), Box: screen.Sub(at), Frame: screen.Sub(at), Fill: fill, Partial: true}.Draw(picture)
				for i, got := range part.Pix {
					want := whole.Pix[whole.PixOffset(at.X, at.Y+i/part.Stride)+i%part.Stride]
					if max(got, want)-min(got, want) > 1 {
						t.Fatalf("%v, fill %t, at %v: byte %d is %d, want %d", size, fill, at, i, got, want)
					}
				}
			}
		}
	}
}
