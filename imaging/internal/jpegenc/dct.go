package jpegenc

// block is an 8×8 square of samples or of coefficients, row by row.
type block [64]float32

// cN is cos(Nπ/16)/2, which makes the transform orthonormal.
const (
	c1 = 0.49039264
	c2 = 0.46193977
	c3 = 0.41573481
	c4 = 0.35355339
	c5 = 0.27778512
	c6 = 0.19134172
	c7 = 0.09754516
)

func (b *block) forward() {
	var turned block
	forwardRows(&turned, b)
	forwardRows(b, &turned)
}

func (b *block) inverse() {
	var turned block
	inverseRows(&turned, b)
	inverseRows(b, &turned)
}

// forwardRows transforms each row of src into a column of dst.
func forwardRows(dst, src *block) {
	for i := range 8 {
		r := (*[8]float32)(src[i*8:])
		s0, s1, s2, s3 := r[0]+r[7], r[1]+r[6], r[2]+r[5], r[3]+r[4]
		d0, d1, d2, d3 := r[0]-r[7], r[1]-r[6], r[2]-r[5], r[3]-r[4]
		dst[i] = c4 * (s0 + s3 + s1 + s2)
		dst[i+32] = c4 * (s0 + s3 - s1 - s2)
		dst[i+16] = c2*(s0-s3) + c6*(s1-s2)
		dst[i+48] = c6*(s0-s3) - c2*(s1-s2)
		dst[i+8], dst[i+24], dst[i+40], dst[i+56] = odd(d0, d1, d2, d3)
	}
}

// inverseRows undoes forwardRows.
func inverseRows(dst, src *block) {
	for i := range 8 {
		r := (*[8]float32)(src[i*8:])
		a, b := c4*(r[0]+r[4]), c4*(r[0]-r[4])
		c, d := c2*r[2]+c6*r[6], c6*r[2]-c2*r[6]
		d0, d1, d2, d3 := odd(r[1], r[3], r[5], r[7])
		dst[i], dst[i+56] = a+c+d0, a+c-d0
		dst[i+8], dst[i+48] = b+d+d1, b+d-d1
		dst[i+16], dst[i+40] = b-d+d2, b-d-d2
		dst[i+24], dst[i+32] = a-c+d3, a-c-d3
	}
}

// odd is the odd half of the transform. Its matrix is symmetric, so it serves both ways.
func odd(a, b, c, d float32) (float32, float32, float32, float32) {
	return c1*a + c3*b + c5*c + c7*d,
		c3*a - c7*b - c1*c - c5*d,
		c5*a - c1*b + c7*c + c3*d,
		c7*a - c5*b + c3*c - c1*d
}
