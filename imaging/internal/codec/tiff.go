package codec

import (
	"bytes"
	"errors"
	"image"

	"golang.org/x/image/tiff"
)

func openTIFF(data []byte) (*Source, error) {
	t := readTags(data)
	if t.number(tagPlanar) == 2 && t.number(tagSamples) > 1 {
		return nil, refuseTIFF("a TIFF with its colours in separate planes")
	}
	open := openPlainTIFF
	if layout, ok := t.unusualLayout(); ok {
		open = layout.open
	}
	s, err := open(data)
	if err == nil {
		s.Orientation = orientation(data)
		s.Profile, _ = t.values(tagProfile)
	}
	return s, err
}

func openPlainTIFF(data []byte) (*Source, error) {
	t := readTags(data)
	config, err := tiff.DecodeConfig(bytes.NewReader(data))
	if err != nil {
		return nil, t.explain(err)
	}
	return still(sizeOf(config), func() (image.Image, error) {
		img, err := tiff.Decode(bytes.NewReader(data))
		if grey, ok := img.(*image.Gray); ok && t.isNegativeFax() {
			for i := range grey.Pix {
				grey.Pix[i] ^= 0xff
			}
		}
		return img, t.explain(err)
	}), nil
}

// isNegativeFax spots fax compression where zero is black, which x/image/tiff reads as if it were white.
func (t tags) isNegativeFax() bool {
	compression := t.number(tagCompression)
	return (compression == 3 || compression == 4) && t.number(tagPhotometric) == photometricGrey
}

func (t tags) explain(err error) error {
	unsupported, ok := errors.AsType[tiff.UnsupportedError](err)
	switch compression := t.number(tagCompression); {
	case err == nil:
		return nil
	case t.number(tagSampleFormat) == 3:
		return refuseTIFF("floating-point TIFF")
	case compression == 6 || compression == 7:
		return refuseTIFF("a TIFF with JPEG compression")
	case ok:
		return refuseTIFF("this kind of TIFF (" + string(unsupported) + ")")
	}
	return err
}

func refuseTIFF(kind string) error {
	return Refusal(kind + " is not supported; save it as PNG or JPEG")
}
