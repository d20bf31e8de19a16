package imaging

import (
	"encoding/binary"
	"image"
	"image/draw"

	"deskglyph/imaging/internal/jpegenc"
)

// EncodeJPEG returns img, over black, as a baseline 4:4:4 JPEG with the standard Huffman tables.
// It takes the fewest chunks of payload bytes that keep 38 dB PSNR, then the best quality that fits them.
// A picture so noisy that this needs over 7 bits a pixel keeps at least 34 dB instead.
func EncodeJPEG(img image.Image, payload int) []byte {
	return jpegenc.Encode(premultiplied(img), payload)
}

// Encoding says what a JPEG saves on. Every one keeps at least 34 dB.
type Encoding int

// The encodings.
const (
	// Fine is what EncodeJPEG makes.
	Fine Encoding = iota
	// Compact is for a frame of a film. It aims for 36 dB instead of 38, and is made about twice as fast.
	Compact
	// Quick is for a picture that is shown once. It has one fixed quality, and is made several times as fast.
	Quick
)

// EncodeJPEGAs is EncodeJPEG with a choice of encoding.
func EncodeJPEGAs(img image.Image, payload int, encoding Encoding) []byte {
	switch encoding {
	case Compact:
		return jpegenc.EncodeCompactly(premultiplied(img), payload)
	case Quick:
		return jpegenc.EncodeQuickly(premultiplied(img))
	default:
		return EncodeJPEG(img, payload)
	}
}

// EncodeBMP returns img, over black, as a 24-bit BMP file with a 54-byte header.
func EncodeBMP(img image.Image) []byte {
	const header, pixelsPerMetre = 54, 3603
	src := premultiplied(img)
	width, height := src.Rect.Dx(), src.Rect.Dy()
	stride := (width*3 + 3) &^ 3
	out := make([]byte, header+stride*height)
	copy(out, "BM")
	for i, field := range []int{len(out), 0, header, 40, width, height, 24<<16 | 1, 0, stride * height, pixelsPerMetre, pixelsPerMetre} {
		binary.LittleEndian.PutUint32(out[2+i*4:], uint32(field))
	}
	for y := range height {
		from, to := src.Pix[y*src.Stride:], out[header+(height-1-y)*stride:]
		for x := range width {
			to[x*3], to[x*3+1], to[x*3+2] = from[x*4+2], from[x*4+1], from[x*4]
		}
	}
	return out
}

// premultiplied returns img itself where it can. Its colour channels are the picture over black.
func premultiplied(img image.Image) *image.RGBA {
	if rgba, ok := img.(*image.RGBA); ok {
		return rgba
	}
	rgba := image.NewRGBA(img.Bounds())
	draw.Draw(rgba, rgba.Rect, img, rgba.Rect.Min, draw.Src)
	return rgba
}
