package codec

import (
	"bytes"
	"encoding/binary"
	"errors"
	"image"

	"golang.org/x/image/tiff"
)

// TIFF tags, which EXIF shares.
const (
	tagCompression  = 259
	tagPhotometric  = 262
	tagOrientation  = 274
	tagSampleFormat = 339
)

func openTIFF(data []byte) (*Source, error) {
	config, err := tiff.DecodeConfig(bytes.NewReader(data))
	if err != nil {
		return nil, explainTIFF(err, data)
	}
	s := still(sizeOf(config), func() (image.Image, error) {
		img, err := tiff.Decode(bytes.NewReader(data))
		if grey, ok := img.(*image.Gray); ok && isNegativeFax(data) {
			for i := range grey.Pix {
				grey.Pix[i] ^= 0xff
			}
		}
		return img, explainTIFF(err, data)
	})
	s.Orientation = orientation(data)
	return s, nil
}

// isNegativeFax spots fax compression where zero is black, which x/image/tiff reads as if it were white.
func isNegativeFax(data []byte) bool {
	compression := shortTag(data, tagCompression)
	return (compression == 3 || compression == 4) && shortTag(data, tagPhotometric) == 1
}

func explainTIFF(err error, data []byte) error {
	unsupported, ok := errors.AsType[tiff.UnsupportedError](err)
	kind := "this kind of TIFF (" + string(unsupported) + ")"
	switch {
	case err == nil:
		return nil
	case shortTag(data, tagPhotometric) == 5:
		kind = "CMYK TIFF"
	case shortTag(data, tagSampleFormat) == 3:
		kind = "floating-point TIFF"
	case !ok:
		return err
	}
	return Refusal(kind + " is not supported; save it as PNG or JPEG")
}

// orientation reads the one fact needed from EXIF data, and is 0 where that is missing or damaged.
func orientation(exif []byte) int {
	if o := shortTag(bytes.TrimPrefix(exif, []byte("Exif\x00\x00")), tagOrientation); o <= 8 {
		return o
	}
	return 0
}

// shortTag returns the first 16-bit value of a tag in the first directory, or 0.
func shortTag(data []byte, tag uint16) int {
	var order binary.ByteOrder = binary.BigEndian
	if bytes.HasPrefix(data, []byte("II*\x00")) {
		order = binary.LittleEndian
	} else if !bytes.HasPrefix(data, []byte("MM\x00*")) {
		return 0
	}
	follow := func(pointer []byte) []byte {
		if len(pointer) < 4 || int64(order.Uint32(pointer))+2 > int64(len(data)) {
			return []byte{0, 0}
		}
		return data[order.Uint32(pointer):]
	}
	directory := follow(data[4:])
	for count, entry := order.Uint16(directory), directory[2:]; count > 0 && len(entry) >= 12; count, entry = count-1, entry[12:] {
		if order.Uint16(entry) != tag {
			continue
		}
		if order.Uint32(entry[4:]) > 2 { // too many values to fit in the entry
			return int(order.Uint16(follow(entry[8:])))
		}
		return int(order.Uint16(entry[8:]))
	}
	return 0
}
