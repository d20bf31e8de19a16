package codec

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"image"
	"image/png"
	"io"
	"slices"
	"time"
)

// PNGMagic starts every PNG file.
const PNGMagic = "\x89PNG\r\n\x1a\n"

const maxProfileBytes = 4 << 20

// AppendChunk adds a PNG chunk, with its length and checksum, to out.
func AppendChunk(out []byte, kind string, body []byte) []byte {
	out = binary.BigEndian.AppendUint32(out, uint32(len(body)))
	start := len(out)
	out = append(append(out, kind...), body...)
	return binary.BigEndian.AppendUint32(out, crc32.ChecksumIEEE(out[start:]))
}

// pngFile is the chunks of a PNG that matter, still in place.
type pngFile struct {
	header        []byte
	palette       []byte // the PLTE and tRNS chunks
	data          [][]byte
	frames        []pngFrame
	profile, exif []byte
}

// pngFrame is an fcTL chunk and the data that follows it.
type pngFrame struct {
	control []byte
	data    [][]byte
}

func openPNG(data []byte) (*Source, error) {
	f, err := parsePNG(data)
	if err != nil {
		return nil, err
	}
	size := pngPoint(f.header)
	s := still(size, func() (image.Image, error) { return f.decode(size, f.data) })
	if len(f.frames) > 1 {
		layers := make([]layer, len(f.frames))
		for i, frame := range f.frames {
			layers[i] = f.layer(frame)
		}
		s = animation(size, layers)
	}
	s.Orientation, s.Profile = orientation(f.exif), inflateProfile(f.profile)
	return s, nil
}

func parsePNG(data []byte) (*pngFile, error) {
	f, animated := new(pngFile), false
	for rest := data[len(PNGMagic):]; len(f.frames) <= MaxFrames; {
		if len(rest) < 12 || int64(binary.BigEndian.Uint32(rest)) > int64(len(rest)-12) {
			return nil, ErrCutOff
		}
		end := 8 + int(binary.BigEndian.Uint32(rest))
		kind, body := string(rest[4:8]), rest[8:end]
		if f.header == nil && (kind != "IHDR" || len(body) != 13) {
			return nil, errors.New("its header is missing")
		}
		switch kind {
		case "IHDR":
			if f.header == nil {
				f.header = body
			}
		case "PLTE", "tRNS":
			f.palette = append(f.palette, rest[:end+4]...)
		case "iCCP":
			f.profile = body
		case "eXIf":
			f.exif = body
		case "acTL":
			animated = true
		case "fcTL":
			if animated && len(body) == 26 {
				f.frames = append(f.frames, pngFrame{control: body})
			}
		case "IDAT":
			f.data = append(f.data, body)
			f.addToFrame(body)
		case "fdAT":
			f.addToFrame(body[min(4, len(body)):])
		case "IEND":
			return f, nil
		}
		rest = rest[end+4:]
	}
	return f, nil
}

func (f *pngFile) addToFrame(data []byte) {
	if last := len(f.frames) - 1; last >= 0 {
		f.frames[last].data = append(f.frames[last].data, data)
	}
}

func pngPoint(b []byte) image.Point {
	return image.Pt(int(binary.BigEndian.Uint32(b)), int(binary.BigEndian.Uint32(b[4:])))
}

func (f *pngFile) layer(frame pngFrame) layer {
	c := frame.control
	area := image.Rectangle{Max: pngPoint(c[4:])}.Add(pngPoint(c[12:]))
	count, perSecond := binary.BigEndian.Uint16(c[20:]), binary.BigEndian.Uint16(c[22:])
	if perSecond == 0 {
		perSecond = 100
	}
	return layer{
		area: area, delay: time.Duration(count) * time.Second / time.Duration(perSecond), dispose: disposal(c[24]),
		paint: painter(area, c[25] == 1, func() (image.Image, error) { return f.decode(area.Size(), frame.data) }),
	}
}

// decode unpacks one frame: the common kind directly, and the rest by handing image/png a file of that frame alone.
func (f *pngFile) decode(size image.Point, data [][]byte) (image.Image, error) {
	if channels := f.plainChannels(); channels > 0 {
		return decodePlainPNG(size, channels, data)
	}
	header := slices.Clone(f.header)
	binary.BigEndian.PutUint32(header, uint32(size.X))
	binary.BigEndian.PutUint32(header[4:], uint32(size.Y))
	file := append(AppendChunk([]byte(PNGMagic), "IHDR", header), f.palette...)
	for _, part := range data {
		file = AppendChunk(file, "IDAT", part)
	}
	return png.Decode(bytes.NewReader(AppendChunk(file, "IEND", nil)))
}

// inflateProfile unpacks an iCCP chunk. A damaged profile is no reason to lose the picture, so it gives nil.
func inflateProfile(chunk []byte) []byte {
	_, packed, found := bytes.Cut(chunk, []byte{0, 0})
	if !found {
		return nil
	}
	r, err := zlib.NewReader(bytes.NewReader(packed))
	if err != nil {
		return nil
	}
	profile, err := io.ReadAll(io.LimitReader(r, maxProfileBytes))
	if err != nil {
		return nil
	}
	return profile
}
