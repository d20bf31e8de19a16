package jpegenc

import (
	"image/color"
	"math"
)

// quantiser uses one step at every frequency, which gives the least error for the bytes.
type quantiser struct {
	ac, dc       int
	perAC, perDC float32
}

func newQuantiser(step int) quantiser {
	dc := min(step, 8) // 8 is one grey level, so plain backgrounds keep their colour
	return quantiser{step, dc, 1 / float32(step), 1 / float32(dc)}
}

// roundUp is under a half: a coefficient near the boundary saves more in bits than it costs in error.
const roundUp = 0.42

func (q quantiser) levelAC(c float32) int32 { return int32(c*q.perAC + withSign(roundUp, c)) }
func (q quantiser) levelDC(c float32) int32 { return int32(c*q.perDC + withSign(0.5, c)) }

func (q quantiser) lossAC(c float32) float32 { return c - float32(q.levelAC(c)*int32(q.ac)) }
func (q quantiser) lossDC(c float32) float32 { return c - float32(q.levelDC(c)*int32(q.dc)) }

// leastKept is a magnitude just under which every AC level is zero.
func (q quantiser) leastKept() uint32 { return magnitude(float32(q.ac) * (0.999 - roundUp)) }

// magnitude is the bits of a number without its sign. They are ordered as the sizes of the numbers are.
func magnitude(c float32) uint32 { return math.Float32bits(c) &^ (1 << 31) }

func withSign(size, sign float32) float32 {
	return math.Float32frombits(math.Float32bits(size) | math.Float32bits(sign)&(1<<31))
}

// squaredError is the mean squared RGB error that a decoder would show. It is taken on pixels because
// clipping hides about half the ringing around white on black, which often saves a whole chunk.
func (e *encoder) squaredError(step int) float64 {
	q, total := newQuantiser(step), 0
	var pixels square
	var planes [3][64]uint8
	for i, u := range e.units {
		if u.ac[0] == flat {
			total += 64 // at most a level of rounding in one channel or so
			continue
		}
		for c := range planes {
			e.restore(&planes[c], q, u.dc[c], u.ac[c])
		}
		width, height := e.read(i, &pixels)
		for y := range height {
			for p := y * 8; p < y*8+width; p++ {
				r, g, b := planes[0][p], planes[0][p], planes[0][p]
				if u.ac[1] != flat {
					r, g, b = color.YCbCrToRGB(r, planes[1][p], planes[2][p])
				}
				dr, dg, db := int(r)-int(pixels[p*4]), int(g)-int(pixels[p*4+1]), int(b)-int(pixels[p*4+2])
				total += dr*dr + dg*dg + db*db
			}
		}
	}
	return float64(total) / float64(3*e.img.Rect.Dx()*e.img.Rect.Dy())
}

// restore decodes one channel of a unit, unless it is flat.
func (e *encoder) restore(samples *[64]uint8, q quantiser, dc float32, ac int32) {
	if ac == flat {
		return
	}
	var b block
	for i, c := range &e.blocks[ac] {
		b[i] = float32(q.levelAC(c) * int32(q.ac))
	}
	b[0] = float32(q.levelDC(dc) * int32(q.dc))
	b.inverse()
	for i, v := range &b {
		samples[i] = uint8(min(max(int32(v+128.5), 0), 255))
	}
}

// unclippedError is squaredError without the clipping, which only lowers it. The transform keeps
// squared sums, so it needs no decoding and is several times as fast.
func (e *encoder) unclippedError(step int) float64 {
	q := newQuantiser(step)
	var total float64
	for _, u := range e.units {
		luma, blue, red := e.blockAt(u.ac[0]), e.blockAt(u.ac[1]), e.blockAt(u.ac[2])
		sum := squaredRGB(q.lossDC(u.dc[0]), q.lossDC(u.dc[1]), q.lossDC(u.dc[2]))
		for i := 1; i < len(luma); i++ {
			sum += squaredRGB(q.lossAC(luma[i]), q.lossAC(blue[i]), q.lossAC(red[i]))
		}
		total += float64(sum)
	}
	return total / float64(3*64*max(len(e.units), 1))
}

var flatBlock block

func (e *encoder) blockAt(ac int32) *block {
	if ac == flat {
		return &flatBlock
	}
	return &e.blocks[ac]
}

// squaredRGB converts a difference as JFIF does, and adds up its squares.
func squaredRGB(y, cb, cr float32) float32 {
	r, g, b := y+1.402*cr, y-0.344136*cb-0.714136*cr, y+1.772*cb
	return r*r + g*g + b*b
}
