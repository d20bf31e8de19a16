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
			return fullRange(img), nil
		}
	}
	return nil, errors.New("a frame has no pixels")
}

// fullRange corrects lossy WebP, which has video levels that image.YCbCr would show washed out.
func fullRange(img image.Image) image.Image {
	var planes *image.YCbCr
	switch img := img.(type) {
	case *image.YCbCr:
		planes = img
	case *image.NYCbCrA:
		planes = &img.YCbCr
	default:
		return img
	}
	stretch(planes.Y, 16, 0, 219)
	stretch(planes.Cb, 128, 128, 224)
	stretch(planes.Cr, 128, 128, 224)
	return img
}

// stretch widens a range of so many levels to 255, moving the level from to the level to.
func stretch(plane []uint8, from, to, levels float64) {
	var table [256]uint8
	for i := range table {
		table[i] = uint8(min(max((float64(i)-from)*255/levels+to+0.5, 0), 255))
	}
	for i, v := range plane {
		plane[i] = table[v]
	}
}
