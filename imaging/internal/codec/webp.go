package codec

import (
	"bytes"
	"encoding/binary"
	"errors"
	"image"
	"iter"
	"time"

	"golang.org/x/image/webp"
)

func openWebP(data []byte) (*Source, error) {
	end := int64(binary.LittleEndian.Uint32(data[4:])) + 8
	if end > int64(len(data)) || end < 12 {
		return nil, ErrCutOff
	}
	config, err := webp.DecodeConfig(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	size, chunks := sizeOf(config), data[12:end]
	var layers []layer
	var exif, profile []byte
	for kind, body := range riffChunks(chunks) {
		switch {
		case kind == "EXIF":
			exif = body
		case kind == "ICCP":
			profile = body
		case kind == "ANMF" && len(body) > 16 && len(layers) <= MaxFrames:
			layers = append(layers, webpLayer(body))
		}
	}
	s := still(size, func() (image.Image, error) { return decodeWebPFrame(size, chunks) })
	if len(layers) > 0 {
		s = animation(size, layers)
	}
	s.Orientation, s.Profile = orientation(exif), profile
	return s, nil
}

func riffChunks(data []byte) iter.Seq2[string, []byte] {
	return func(yield func(string, []byte) bool) {
		for len(data) >= 8 {
			end := 8 + int64(binary.LittleEndian.Uint32(data[4:]))
			if end > int64(len(data)) || !yield(string(data[:4]), data[8:end]) {
				return
			}
			data = data[min(end+end&1, int64(len(data))):]
		}
	}
}

func appendRIFF(out []byte, kind string, body []byte) []byte {
	out = binary.LittleEndian.AppendUint32(append(out, kind...), uint32(len(body)))
	return append(append(out, body...), make([]byte, len(body)&1)...)
}

func webpLayer(frame []byte) layer {
	field := func(i int) int { return int(binary.LittleEndian.Uint32(frame[i*3:]) & 0xffffff) }
	area := image.Rect(0, 0, field(2)+1, field(3)+1).Add(image.Pt(field(0)*2, field(1)*2))
	return layer{
		area: area, delay: time.Duration(field(4)) * time.Millisecond, dispose: disposal(frame[15] & 1),
		paint: painter(area, frame[15]&2 == 0, func() (image.Image, error) { return decodeWebPFrame(area.Size(), frame[16:]) }),
	}
}

// decodeWebPFrame wraps a frame's chunks as a still whose header is true to them, which x/image/webp insists on.
func decodeWebPFrame(size image.Point, chunks []byte) (image.Image, error) {
	header := make([]byte, 11)
	binary.LittleEndian.PutUint32(header[4:], uint32(size.X-1))
	binary.LittleEndian.PutUint32(header[7:], uint32(size.Y-1))
	var pixels []byte
	for kind, body := range riffChunks(chunks) {
		switch kind {
		case "ALPH":
			header[0], pixels = 0x10, appendRIFF(nil, kind, body)
		case "VP8 ", "VP8L":
			file := appendRIFF(append(appendRIFF([]byte("WEBP"), "VP8X", header[:10]), pixels...), kind, body)
			img, err := webp.Decode(bytes.NewReader(appendRIFF(nil, "RIFF", file)))
			if err != nil {
				return nil, err
			}
			return lossyToRGB(img), nil
		}
	}
	return nil, errors.New("a frame has no pixels")
}

// lossyToRGB converts as libwebp does. Lossy WebP has video levels, which image.YCbCr would show washed out.
func lossyToRGB(img image.Image) image.Image {
	var src image.NYCbCrA
	switch img := img.(type) {
	case *image.YCbCr:
		src.YCbCr = *img
	case *image.NYCbCrA:
		src = *img
	default:
		return img
	}
	dst, size := image.NewNRGBA(src.Rect), src.Rect.Size()
	// Each pixel lies a quarter of the way from its own chroma sample to a neighbour.
	neighbour := func(i, count int) int { return min(max(i/2+i%2*2-1, 0), (count-1)/2) }
	level := func(v int) uint8 { return uint8(min(max((v+1<<13)>>14, 0), 255)) }
	for y := range size.Y {
		near, far := y/2*src.CStride, neighbour(y, size.Y)*src.CStride
		for x := range size.X {
			own, other := x/2, neighbour(x, size.X)
			chroma := func(p []uint8) int {
				return (9*int(p[near+own])+3*int(p[near+other])+3*int(p[far+own])+int(p[far+other])+8)>>4 - 128
			}
			luma, cb, cr := 19077*(int(src.Y[y*src.YStride+x])-16), chroma(src.Cb), chroma(src.Cr)
			to := dst.Pix[y*dst.Stride+x*4:][:4]
			to[0], to[1], to[2], to[3] = level(luma+26149*cr), level(luma-6419*cb-13320*cr), level(luma+33050*cb), 255
			if src.A != nil {
				to[3] = src.A[y*src.AStride+x]
			}
		}
	}
	return dst
}
