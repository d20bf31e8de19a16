package imaging

import (
	"bytes"
	"image"
	"image/gif"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"deskglyph/imaging/internal/codec"
)

func wantError(t *testing.T, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("the error is %v, want one with %q", err, part)
		}
	}
}

func TestBadFilesAreNamedWithTheirCause(t *testing.T) {
	dir := t.TempDir()
	for cause, content := range map[string]string{
		"empty": "", "text file": "shopping list\n", "web page": "<!DOCTYPE html><html><svg/></html>", "known format": "\x01\x00\xfe",
		"HEIC": "\x00\x00\x00\x18ftypheic\x00\x00\x00\x00mif1", "AVIF": "\x00\x00\x00\x18ftypavif\x00\x00\x00\x00mif1",
		"video": "\x00\x00\x00\x18ftypisom", "link to the web": "[InternetShortcut]\r\nURL=x", "line 2": "<svg>\n<g></svg>",
	} {
		path := filepath.Join(dir, "Картинка.png")
		if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
		_, err := Load(path, Options{})
		wantError(t, err, "Картинка.png: ", cause)
	}
	for path, cause := range map[string]string{
		dir: "folder", "https://example.com/cat.png": "link to the web", "/home/https:/example.com/cat.png": "link to the web",
		filepath.Join(dir, "gone.png"): "gone.png: ",
	} {
		_, err := Load(path, Options{})
		wantError(t, err, cause)
	}
}

func TestCutOffFilesSaySo(t *testing.T) {
	files := samples(t)
	files["WebP"], files["SVGZ"] = webpFile(), gzipped(t, files["SVG"])
	for format, data := range files {
		for _, keep := range []int{20, len(data) / 2, len(data) - 14} {
			if format == "TIFF" && keep > len(data)/2 {
				continue // only its resolution is at the very end
			}
			if _, err := Decode(data[:keep], Options{}); err == nil || !strings.Contains(err.Error(), "cut off") {
				t.Errorf("%s cut at %d of %d: %v", format, keep, len(data), err)
			}
		}
	}
}

func TestLimitsAreRefusedBeforeAllocating(t *testing.T) {
	pngOf := func(width, height int) []byte {
		return codec.AppendChunk(codec.AppendChunk([]byte(codec.PNGMagic), "IHDR", append(words(width, height), 8, 6, 0, 0, 0)), "IEND", nil)
	}
	gifOf := func(side, frames int) []byte {
		return gifFile(t, gif.GIF{
			Image: slices.Repeat([]*image.Paletted{patch(image.Rect(0, 0, 1, 1), red)}, frames),
			Delay: make([]int, frames), Config: image.Config{Width: side, Height: side},
		})
	}
	for cause, data := range map[string][]byte{
		"100 megapixels": pngOf(10001, 10000), "on a side": pngOf(1<<30, 1), "no pixels": pngOf(0, 5),
		"limit is 2000": gifOf(1, 2001), "in all": gifOf(9000, 20),
		"20000×20000": slices.Concat([]byte("BM"), little(0, 0, 54, 40, 20000, 20000, 24<<16|1, 0, 0, 0, 0, 0, 0)),
	} {
		var err error
		if used := allocated(func() { _, err = Decode(data, Options{}) }); used > 4<<20 {
			t.Errorf("%s: allocated %d bytes", cause, used)
		}
		wantError(t, err, cause)
	}
	path := filepath.Join(t.TempDir(), "huge.png")
	if err := os.WriteFile(path, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	if err := os.Truncate(path, MaxFileSize+1); err != nil {
		t.Fatal(err)
	}
	_, err := Load(path, Options{})
	wantError(t, err, "100 MB")
}

func FuzzDecode(f *testing.F) {
	f.Add(tiffFile(map[int]int{photometric: 5, channels: 4, predictor: 2}, make([]byte, 8)...))
	for _, data := range samples(f) {
		f.Add(data)
	}
	f.Add(webpFile())
	f.Add(written(f, func(w *bytes.Buffer) error { return EncodePNG(w, []Frame{{Image: noise(3, 3)}, {Image: noise(3, 3)}}) }))
	f.Add([]byte(`<svg viewBox="0 0 9 9"><style>.a{stroke:red;stroke-dasharray:1 2}</style><mask id="m"><circle r="4" fill="url(#g)"/></mask>` +
		`<radialGradient id="g"><stop stop-color="#fff"/></radialGradient><path id="p" class="a" d="M1 1a2 3 0 01 4 4q1 1 2 0z"/><use href="#p" mask="url(#m)"/></svg>`))
	f.Setenv("PATH", "")
	f.Fuzz(func(t *testing.T, data []byte) {
		p, err := Decode(data, Options{Cover: image.Pt(16, 16)})
		if err == nil && (len(p.Frames) == 0 || p.Frames[0].Image.Rect.Empty()) {
			t.Error("a picture has no pixels")
		}
		if err != nil && strings.Contains(err.Error(), "runtime error") {
			t.Errorf("a decoder panicked: %v", err)
		}
	})
}
