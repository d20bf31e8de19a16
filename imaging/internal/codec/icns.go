package codec

import (
	"bytes"
	"encoding/binary"
	"image"
)

// openICNS opens the largest picture in a macOS icon file: a PNG, or packed colours with a mask.
func openICNS(data []byte) (*Source, error) {
	const header = 8 // A type and a length come before the file and before each entry.
	if len(data) < header || int64(binary.BigEndian.Uint32(data[4:])) > int64(len(data)) {
		return nil, ErrCutOff
	}
	var best *Source
	consider := func(s *Source) {
		if best == nil || s.Size.X > best.Size.X {
			best = s
		}
	}
	entries := map[string][]byte{}
	for rest := data[header:]; len(rest) >= header; {
		size := int64(binary.BigEndian.Uint32(rest[4:]))
		if size < header || size > int64(len(rest)) {
			break
		}
		body := rest[header:size]
		entries[string(rest[:4])] = body
		rest = rest[size:]
		if !bytes.HasPrefix(body, []byte(PNGMagic)) {
			continue
		}
		if s, err := openPNG(InMemory(body)); err == nil {
			consider(s)
		}
	}
	for _, old := range []struct {
		colours, mask string
		side, skip    int
	}{{"it32", "t8mk", 128, 4}, {"ih32", "h8mk", 48, 0}, {"il32", "l8mk", 32, 0}, {"is32", "s8mk", 16, 0}} {
		if packed := entries[old.colours]; len(packed) > old.skip {
			consider(still(image.Pt(old.side, old.side), func() (image.Image, error) {
				return unpackICNS(packed[old.skip:], entries[old.mask], old.side)
			}))
		}
	}
	if best == nil {
		return nil, Refusal("this icon file holds only JPEG 2000 or 256-colour pictures, which are not supported; save it as PNG")
	}
	return best, nil
}

// unpackICNS reads red, green and blue planes that are packed as runs.
func unpackICNS(packed, mask []byte, side int) (image.Image, error) {
	area := side * side
	var planes []byte
	for len(planes) < 3*area {
		if len(packed) < 2 {
			return nil, ErrCutOff
		}
		count := int(packed[0])
		if count >= 128 {
			planes = append(planes, bytes.Repeat(packed[1:2], count-125)...)
			packed = packed[2:]
			continue
		}
		end := min(count+2, len(packed))
		planes = append(planes, packed[1:end]...)
		packed = packed[end:]
	}
	img := image.NewNRGBA(image.Rect(0, 0, side, side))
	for i := range area {
		p := img.Pix[4*i:]
		p[0], p[1], p[2], p[3] = planes[i], planes[area+i], planes[2*area+i], 255
		if i < len(mask) {
			p[3] = mask[i]
		}
	}
	return img, nil
}
