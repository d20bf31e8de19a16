package oled

import (
	"image"
	"math"

	"deskglyph/imaging/mono"
)

func light() mono.Pen { return mono.Pen{} }
func dark() mono.Pen  { return mono.Pen{Erase: true} }

// path joins points given as x, y, x, y and so on.
func path(b *mono.Bitmap, pen mono.Pen, xy ...int) {
	for ; len(xy) >= 4; xy = xy[2:] {
		b.Line(image.Pt(xy[0], xy[1]), image.Pt(xy[2], xy[3]), pen)
	}
}

// polygon fills a closed path, edge included.
func polygon(b *mono.Bitmap, pen mono.Pen, xy ...int) {
	var area mono.Bitmap
	path(&area, light(), append(xy, xy[0], xy[1])...)
	var box image.Rectangle
	for at := 0; at < len(xy); at += 2 {
		box = box.Union(image.Rect(xy[at], xy[at+1], xy[at]+1, xy[at+1]+1))
	}
	for i := range box.Dx() * box.Dy() {
		x, y := box.Min.X+i%box.Dx(), box.Min.Y+i/box.Dx()
		within := false
		for at := 0; at < len(xy); at += 2 {
			x0, y0, x1, y1 := xy[at], xy[at+1], xy[(at+2)%len(xy)], xy[(at+3)%len(xy)]
			if (y0 > y) != (y1 > y) && float64(x-x0) < float64((y-y0)*(x1-x0))/float64(y1-y0) {
				within = !within
			}
		}
		if within || area.Lit(x, y) {
			b.Dot(image.Pt(x, y), pen)
		}
	}
}

func specks(b *mono.Bitmap, xy ...int) {
	for ; len(xy) >= 2; xy = xy[2:] {
		b.SetLit(xy[0], xy[1], true)
	}
}

func sparkle(b *mono.Bitmap, x, y int) { specks(b, x, y, x-1, y, x+1, y, x, y-1, x, y+1) }

// pine is a silhouette that stands on the bottom of the screen.
func pine(b *mono.Bitmap, x, top int, pen mono.Pen) {
	for row := range mono.Height - top {
		half := max(0, row-1)/3 + max(0, row-1)%3
		path(b, pen, x-half*2/3, top+row, x+half*2/3, top+row)
	}
}

func wave(turns float64) float64 { return math.Sin(2 * math.Pi * turns) }
func round(v float64) int        { return int(math.Round(v)) }

func moonrise() (b mono.Bitmap) {
	b.Ellipse(image.Rect(33, 2, 45, 14), true, light())
	b.Ellipse(image.Rect(30, 0, 41, 11), true, dark())
	sparkle(&b, 5, 5)
	specks(&b, 13, 2, 2, 14, 25, 4, 47, 18, 10, 10, 30, 14)

	polygon(&b, mono.Pen{Shade: 4}, 39, 21, 57, 39, 39, 39)
	polygon(&b, light(), 39, 21, 38, 25, 41, 29, 40, 32, 44, 39, 21, 39)
	path(&b, light(), 39, 21, 57, 39)

	polygon(&b, mono.Pen{Size: 3, Erase: true}, 18, 8, 45, 39, 18, 39)
	polygon(&b, mono.Pen{Shade: 4}, 18, 8, 45, 39, 14, 39)
	polygon(&b, light(), 18, 8, 16, 15, 21, 21, 18, 27, 25, 34, 24, 39, -1, 39, -1, 28, 6, 20, 8, 20)
	path(&b, dark(), 9, 20, 12, 23, 12, 25)
	path(&b, light(), 18, 8, 45, 39)
	for _, tree := range []image.Point{{3, 27}, {10, 29}, {17, 31}} {
		pine(&b, tree.X, tree.Y, dark())
	}
	path(&b, light(), 22, 39, 72, 39)
	path(&b, mono.Pen{Shade: 8}, 73, 39, 127, 39)
	return b
}

func nightDrive(phase float64) (b mono.Bitmap) {
	const horizon = 22
	b.Ellipse(image.Rect(46, 1, 82, 37), true, light())
	b.Clear(image.Rect(0, horizon-1, mono.Width, mono.Height))
	for stripe := range 4 {
		y := 9 + int((float64(stripe)+phase)*4)
		b.Clear(image.Rect(0, y, mono.Width, y+1+y/16))
	}
	polygon(&b, mono.Pen{Shade: 4, MirrorX: true}, 0, 13, 7, 8, 17, 17, 24, 12, 36, 21, 0, 21)
	path(&b, mono.Pen{MirrorX: true}, 0, 13, 7, 8, 17, 17, 24, 12, 37, 22)
	specks(&b, 16, 3, 30, 6, 39, 1, 90, 8, 99, 2, 112, 5, 125, 1, 2, 2)
	if phase < 0.5 {
		sparkle(&b, 30, 6)
	} else {
		sparkle(&b, 99, 2)
	}
	path(&b, light(), 0, horizon, 127, horizon)
	for lane := range 6 {
		path(&b, mono.Pen{MirrorX: true}, 58-11*lane, horizon, 46-36*lane, 39)
	}
	for row := range 4 {
		near := (float64(row) + phase) / 4
		if y := horizon + round(18*near*near+near); y > horizon+1 {
			path(&b, light(), 0, y, 127, y)
		}
	}
	return b
}

func setSail(phase float64) (b mono.Bitmap) {
	b.Ellipse(image.Rect(104, 3, 117, 16), true, light())
	for _, puff := range []image.Rectangle{image.Rect(8, 8, 20, 18), image.Rect(15, 4, 28, 17), image.Rect(24, 9, 35, 18)} {
		b.Ellipse(puff, true, mono.Pen{Shade: 8})
	}
	b.Clear(image.Rect(0, 14, 40, 20))
	for i, gull := range []image.Point{{86, 8}, {95, 14}} {
		flap := round(wave(2*phase + float64(i)/3))
		path(&b, light(), gull.X-3, gull.Y-1+flap, gull.X-1, gull.Y-1, gull.X, gull.Y, gull.X+1, gull.Y-1, gull.X+3, gull.Y-1+flap)
	}
	var boat mono.Bitmap
	polygon(&boat, light(), 60, 3, 60, 22, 47, 22)
	polygon(&boat, light(), 63, 7, 69, 15, 73, 22, 63, 22)
	polygon(&boat, light(), 45, 25, 77, 25, 71, 31, 49, 31)
	path(&boat, light(), 60, 22, 60, 25)
	path(&boat, dark(), 48, 27, 72, 27)
	b.Overlay(boat, boat.Bounds(), image.Pt(0, round(1.2*wave(phase+0.9))))
	for x := range mono.Width {
		for row, swell := range []float64{64, 32} {
			y := 30 + 6*row + round(1.6*wave(float64(x)/swell+phase*float64(row+1)))
			b.Clear(image.Rect(x, y-1, x+1, y+2))
			b.Rectangle(image.Rect(x, y+2, x+1, mono.Height+2), true, mono.Pen{Shade: 2 + 6*row})
			b.SetLit(x, y, true)
		}
	}
	return b
}

func cassette() (b mono.Bitmap) {
	polygon(&b, light(), 1, 5, 44, 5, 45, 6, 45, 33, 44, 34, 1, 34, 0, 33, 0, 6)
	b.Clear(image.Rect(1, 6, 45, 34))
	b.Rectangle(image.Rect(3, 8, 43, 26), true, light())
	path(&b, dark(), 6, 11, 39, 11)
	polygon(&b, dark(), 10, 14, 35, 14, 38, 17, 38, 20, 35, 23, 10, 23, 7, 20, 7, 17)
	for _, x := range []int{9, 29} {
		b.Ellipse(image.Rect(x, 15, x+8, 23), false, light())
		b.Dot(image.Pt(x+4, 19), mono.Pen{Size: 2})
	}
	b.Rectangle(image.Rect(19, 17, 27, 21), true, mono.Pen{Shade: 8})
	path(&b, light(), 9, 34, 12, 28, 33, 28, 36, 34)
	specks(&b, 15, 31, 30, 31, 20, 31, 25, 31, 3, 31, 42, 31)
	b.Text(image.Pt(52, 5), "Now playing", mono.Tiny, light())
	return b
}
