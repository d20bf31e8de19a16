package resample

import "image"

// boxSum adds up the pixels of a box, with colour multiplied by alpha.
type boxSum struct{ red, green, blue, alpha uint64 }

// average shrinks src onto dst by the mean of each box of pixels. Where the sizes do not divide,
// the boxes differ by a pixel, so that the picture keeps its geometry.
func average(dst *image.NRGBA, src image.Image) {
	from, to := src.Bounds().Size(), dst.Rect.Size()
	rows := newRowReader(src)
	columns := boxEdges(from.X, to.X)
	lines := boxEdges(from.Y, to.Y)
	sums := make([]boxSum, to.X)
	for y := range to.Y {
		clear(sums)
		for line := lines[y]; line < lines[y+1]; line++ {
			addRow(sums, rows.row(line), columns)
		}
		for x, sum := range sums {
			count := (columns[x+1] - columns[x]) * (lines[y+1] - lines[y])
			sum.storeMean(dst.Pix[y*dst.Stride+4*x:][:4], count)
		}
	}
}

// boxEdges cuts a length into count nearly equal parts.
func boxEdges(length, count int) []int {
	edges := make([]int, count+1)
	for i := range edges {
		edges[i] = int((int64(i)*int64(length) + int64(count/2)) / int64(count))
	}
	return edges
}

func addRow(sums []boxSum, row []uint8, edges []int) {
	for x, sum := range sums {
		for p := row[4*edges[x] : 4*edges[x+1]]; len(p) >= 4; p = p[4:] {
			alpha := uint64(p[3])
			sum.red += uint64(p[0]) * alpha
			sum.green += uint64(p[1]) * alpha
			sum.blue += uint64(p[2]) * alpha
			sum.alpha += alpha
		}
		sums[x] = sum
	}
}

func (s boxSum) storeMean(to []uint8, count int) {
	if s.alpha == 0 {
		clear(to)
		return
	}
	perAlpha := 1 / float32(s.alpha)
	to[0] = clip(float32(s.red) * perAlpha)
	to[1] = clip(float32(s.green) * perAlpha)
	to[2] = clip(float32(s.blue) * perAlpha)
	to[3] = clip(float32(s.alpha) / float32(count))
}
