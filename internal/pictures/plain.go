package pictures

import (
	"bytes"
	"encoding/binary"
	"io"

	"deskglyph/imaging"
)

const pngMagic = "\x89PNG\r\n\x1a\n"

// plainPNG returns the file of a still that has been decoded, less its comments, if that is all that storing it would
// keep: a PNG of the size needed, in sRGB and with no turn. Encoding it again is most of an import's work.
func plainPNG(s *imaging.Stream) ([]byte, bool) {
	source := s.Source()
	if s.Size != s.SourceSize || s.ConvertsColors() || source.Size() > int64(3*s.Size.X*s.Size.Y+16384) {
		return nil, false
	}
	data, err := io.ReadAll(source)
	rest, isPNG := bytes.CutPrefix(data, []byte(pngMagic))
	if err != nil || !isPNG {
		return nil, false
	}
	const frame = 12 // a chunk's length, name and checksum
	plain := []byte(pngMagic)
	for len(rest) >= frame && int64(binary.BigEndian.Uint32(rest)) <= int64(len(rest)-frame) {
		chunk := rest[:frame+int(binary.BigEndian.Uint32(rest))]
		rest = rest[len(chunk):]
		switch string(chunk[4:8]) {
		case "IHDR", "PLTE", "tRNS", "IDAT":
			plain = append(plain, chunk...)
		case "IEND":
			return append(plain, chunk...), true
		case "sRGB", "iCCP", "gAMA", "cHRM", "pHYs", "tEXt", "zTXt", "iTXt", "tIME", "bKGD", "sBIT":
		default:
			return nil, false
		}
	}
	return nil, false
}
