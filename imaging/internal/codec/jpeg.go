package codec

import (
	"bytes"
	"encoding/binary"
	"errors"
	"image"

	"github.com/kovidgoyal/imaging/jpeg" // image/jpeg with every subsampling layout
)

func openJPEG(data []byte) (*Source, error) {
	config, err := jpeg.DecodeConfig(bytes.NewReader(data))
	if err != nil {
		return nil, explainJPEG(err, data)
	}
	s := still(sizeOf(config), func() (image.Image, error) {
		img, err := jpeg.Decode(bytes.NewReader(data))
		return img, explainJPEG(err, data)
	})
	const app1, app2, startOfScan = 0xe1, 0xe2, 0xda
	for rest := data[2:]; len(rest) >= 4 && rest[0] == 0xff && rest[1] != startOfScan; {
		end := min(max(2+int(binary.BigEndian.Uint16(rest[2:])), 4), len(rest))
		body := rest[4:end]
		if rest[1] == app1 && s.Orientation == 0 {
			s.Orientation = orientation(body)
		}
		if part, ok := bytes.CutPrefix(body, []byte("ICC_PROFILE\x00")); ok && rest[1] == app2 && len(part) > 2 {
			s.Profile = append(s.Profile, part[2:]...)
		}
		rest = rest[end:]
	}
	return s, nil
}

func explainJPEG(err error, data []byte) error {
	if unsupported, ok := errors.AsType[jpeg.UnsupportedError](err); ok {
		return Refusal("this kind of JPEG is not supported (" + string(unsupported) + "); save it as an ordinary JPEG or PNG")
	}
	if err != nil && !bytes.HasSuffix(data, []byte{0xff, 0xd9}) {
		return ErrCutOff
	}
	return err
}
