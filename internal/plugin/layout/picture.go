package layout

import (
	"bytes"
	"encoding/base64"
	"errors"
	"fmt"
	"image"
	"strconv"
	"strings"

	"deskglyph/imaging"
	"deskglyph/internal/plugin/pack"
)

// MaxPictureBytes bounds the text of a picture.
const MaxPictureBytes = 8 << 20

// Picture decodes a picture as a plugin sends it: a data URL, bare SVG, bare base64, or the name of one of its files.
// The result is the least size that covers cover, though a raster is never enlarged. An empty text gives nil.
// No other file is read and no process is started. It is safe for concurrent use.
func Picture(p *pack.Plugin, text string, cover image.Point) (*image.NRGBA, error) {
	data, err := PictureBytes(p, text)
	if data == nil || err != nil {
		return nil, err
	}
	return imaging.DecodeStill(data, cover)
}

// PictureBytes returns the file that such a text stands for, or nil for an empty one.
func PictureBytes(p *pack.Plugin, text string) ([]byte, error) {
	text = strings.Trim(text, " \t\r\n\ufeff")
	switch {
	case len(text) > MaxPictureBytes:
		return nil, fmt.Errorf("the picture is larger than the limit of %d MB", MaxPictureBytes>>20)
	case text == "":
		return nil, nil
	case text[0] == '<':
		return []byte(text), nil
	case len(text) >= 5 && strings.EqualFold(text[:5], "data:"):
		return dataURL(text)
	}
	file, err := p.Picture(text[:min(len(text), 1024)])
	if err == nil {
		return p.ReadFile(file)
	}
	if data, notBase64 := fromBase64(text); notBase64 == nil && len(data) > 48 {
		return data, nil
	}
	return nil, err
}

// dataURL goes by the content, as plugins get the type and the word "base64" wrong.
func dataURL(url string) ([]byte, error) {
	end := strings.IndexAny(url, ",<")
	if end < 0 {
		return nil, errors.New("the picture's data URL has no comma")
	}
	body := strings.TrimSpace(strings.TrimPrefix(url[end:], ","))
	switch {
	case body == "":
		return nil, nil
	case body[0] == '<' && !strings.Contains(body, "%23") && !strings.Contains(body, "%20") && strings.HasSuffix(body, ">"):
		return []byte(body), nil // Here a percent sign is the SVG's own.
	}
	data := unescape(body)
	if bytes.HasPrefix(bytes.TrimSpace(data), []byte("<")) {
		return data, nil
	}
	data, err := fromBase64(string(data))
	if err != nil {
		return nil, errors.New("the picture's data URL is neither base64 nor SVG")
	}
	return data, nil
}

func fromBase64(text string) ([]byte, error) {
	if strings.ContainsAny(text, "-_ ") {
		text = strings.NewReplacer("-", "+", "_", "/", " ", "").Replace(text)
	}
	return base64.RawStdEncoding.DecodeString(strings.TrimRight(text, "=\r\n"))
}

// unescape undoes percent-encoding. Unlike net/url, it leaves a stray percent sign alone.
func unescape(text string) []byte {
	out := make([]byte, 0, len(text))
	for i := 0; i < len(text); i++ {
		b := text[i]
		if b == '%' && i+2 < len(text) {
			if value, err := strconv.ParseUint(text[i+1:i+3], 16, 8); err == nil {
				b, i = byte(value), i+2
			}
		}
		out = append(out, b)
	}
	return out
}
