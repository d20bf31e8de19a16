package codec

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"errors"
	"image"
	"io"
	"sync"
)

// plainChannels is 3 or 4 for 8-bit RGB or RGBA that is not interlaced, as icons and stored pictures are; else 0.
func (f *pngFile) plainChannels() int {
	switch kind := string(f.header[8:]); {
	case kind == "\x08\x06\x00\x00\x00":
		return 4
	case kind == "\x08\x02\x00\x00\x00" && f.palette == nil:
		return 3
	}
	return 0
}

// inflaters saves the 40 kB of state that each new zlib reader costs.
var inflaters sync.Pool

func inflater(data [][]byte) (io.ReadCloser, error) {
	if len(data) != 1 {
		data = [][]byte{bytes.Join(data, nil)}
	}
	if r, ok := inflaters.Get().(io.ReadCloser); ok {
		return r, r.(zlib.Resetter).Reset(bytes.NewReader(data[0]), nil)
	}
	return zlib.NewReader(bytes.NewReader(data[0]))
}

func decodePlainPNG(size image.Point, channels int, data [][]byte) (image.Image, error) {
	r, err := inflater(data)
	if err != nil {
		return nil, err
	}
	defer inflaters.Put(r)
	img := image.NewNRGBA(image.Rectangle{Max: size})
	row, above := make([]byte, 1+size.X*channels), make([]byte, 1+size.X*channels)
	for y := range size.Y {
		if _, err := io.ReadFull(r, row); err != nil {
			return nil, err
		}
		if err := unfilter(row[0], row[1:], above[1:], channels); err != nil {
			return nil, err
		}
		if to := img.Pix[y*img.Stride:]; channels == 4 {
			copy(to, row[1:])
		} else {
			for x := range size.X { // each read starts a byte early, so the last stays in bounds
				binary.LittleEndian.PutUint32(to[x*4:], binary.LittleEndian.Uint32(row[x*3:])>>8|0xff<<24)
			}
		}
		row, above = above, row
	}
	if _, err := r.Read(row); err != nil && err != io.EOF { // reading past the end checks the checksum
		return nil, err
	}
	return img, nil
}

func unfilter(filter byte, row, above []byte, channels int) error {
	above = above[:len(row)]
	switch filter {
	case 0:
	case 1:
		for i := channels; i < len(row); i++ {
			row[i] += row[i-channels]
		}
	case 2:
		for i, up := range above {
			row[i] += up
		}
	case 3:
		for i := range channels {
			row[i] += above[i] / 2
		}
		for i := channels; i < len(row); i++ {
			row[i] += uint8((int(row[i-channels]) + int(above[i])) / 2)
		}
	case 4:
		for i := range channels {
			row[i] += above[i]
		}
		for i := channels; i < len(row); i++ {
			row[i] += paeth(row[i-channels], above[i], above[i-channels])
		}
	default:
		return errors.New("a row has an unknown filter")
	}
	return nil
}

func paeth(left, up, corner uint8) uint8 {
	if up == corner {
		return left
	}
	a, b := int(up)-int(corner), int(left)-int(corner)
	toLeft, toUp, toCorner := max(a, -a), max(b, -b), max(a+b, -a-b)
	if toLeft <= toUp && toLeft <= toCorner {
		return left
	}
	if toUp <= toCorner {
		return up
	}
	return corner
}
