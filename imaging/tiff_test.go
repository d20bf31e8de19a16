package imaging

import (
	"image"
	"image/color"
	"maps"
	"slices"
	"strings"
	"testing"
)

// tiffFile is an uncompressed picture of two pixels, with one value for each tag.
func tiffFile(tags map[int]int, pixels ...byte) []byte {
	all := map[int]int{256: 2, 257: 1, 258: 8, 273: 8, 279: len(pixels)}
	maps.Copy(all, tags)
	out := slices.Concat([]byte("II*\x00"), little(8+len(pixels)), pixels, []byte{byte(len(all)), 0})
	for _, tag := range slices.Sorted(maps.Keys(all)) {
		out = append(out, little(4<<16|tag, 1, all[tag])...)
	}
	return append(out, little(0)...)
}

const bits, compression, photometric, channels, planar, predictor, extra = 258, 259, 262, 277, 284, 317, 338

func TestTIFFWithInksOrFurtherChannels(t *testing.T) {
	for name, c := range map[string]struct {
		file []byte
		want [2]color.NRGBA
	}{
		"CMYK":            {tiffFile(map[int]int{photometric: 5, channels: 4}, 0, 255, 255, 0, 0, 0, 0, 255), [2]color.NRGBA{red, {A: 255}}},
		"predicted CMYK":  {tiffFile(map[int]int{photometric: 5, channels: 4, predictor: 2}, 0, 255, 255, 0, 255, 0, 1, 0), [2]color.NRGBA{red, blue}},
		"CMYK with alpha": {tiffFile(map[int]int{photometric: 5, channels: 5, extra: 2}, 0, 255, 255, 0, 255, 0, 0, 0, 0, 128), [2]color.NRGBA{red, {255, 255, 255, 128}}},
		"deep grey with alpha": {
			tiffFile(map[int]int{photometric: 1, channels: 2, extra: 2, bits: 16}, 255, 255, 255, 255, 0, 64, 0, 128), [2]color.NRGBA{white, {64, 64, 64, 128}},
		},
		"RGB with padding": {tiffFile(map[int]int{photometric: 2, channels: 4}, 255, 0, 0, 0, 0, 0, 255, 0), [2]color.NRGBA{red, blue}},
	} {
		img := decoded(t, c.file, Options{}).Frames[0].Image
		if got := [2]color.NRGBA{img.NRGBAAt(0, 0), img.NRGBAAt(1, 0)}; got != c.want || img.Rect != image.Rect(0, 0, 2, 1) {
			t.Errorf("%s is %v in %v, want %v", name, got, img.Rect, c.want)
		}
	}
}

func TestExoticTIFFIsRefusedByName(t *testing.T) {
	for want, tags := range map[string]map[int]int{
		"separate planes":  {photometric: 2, channels: 3, planar: 2},
		"JPEG compression": {photometric: 1, compression: 7},
		"limit is":         {photometric: 5, channels: 4, 256: 20000, 257: 20000},
	} {
		if _, err := Decode(tiffFile(tags, 0, 0), Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}
