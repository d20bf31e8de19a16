package imaging

import (
	"encoding/base64"
	"image"
	"os"
	"path/filepath"
	"testing"
)

// inkOf is the rectangle around what is drawn.
func inkOf(img *image.NRGBA) (ink image.Rectangle) {
	for y := range img.Rect.Dy() {
		for x := range img.Rect.Dx() {
			if img.NRGBAAt(x, y).A > 128 {
				ink = ink.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	return ink
}

func drawnInProcess(t *testing.T, body string) *image.NRGBA {
	t.Helper()
	p := decoded(t, []byte(`<svg viewBox="0 0 100 100">`+body+`</svg>`), Options{InProcess: true})
	if p.Warning != "" {
		t.Errorf("%s: got the warning %q, want none", body, p.Warning)
	}
	return p.Frames[0].Image
}

// The rectangles are those of Arial, in which an H is 0.72 em wide and high, with 0.08 em free on each side.
func TestSVGTextStandsWhereItIsPut(t *testing.T) {
	for body, want := range map[string]image.Rectangle{
		`<text x="10" y="50" font-size="40">H</text>`:                                                  image.Rect(13, 21, 36, 50),
		`<g font-size="20" text-anchor="middle"><text x="50%" y="50" font-size="2em"> HH </text></g>`:  image.Rect(24, 21, 76, 50),
		`<text x="90" y="50" style="font:bold 40px Arial;text-anchor:end">H</text>`:                    image.Rect(64, 21, 87, 50),
		`<text x="10" y="50" font-size="40" dominant-baseline="central">H</text>`:                      image.Rect(13, 35, 36, 64),
		`<text x="10" y="10" font-size="40" dominant-baseline="hanging">H</text>`:                      image.Rect(13, 10, 36, 39),
		`<text y="40" font-size="40"><tspan x="10">H</tspan><tspan x="10" dy="1em">H</tspan></text>`:   image.Rect(13, 11, 36, 80),
		`<text x="50" y="50" font-size="40" text-anchor="middle">H<tspan fill="none">H</tspan></text>`: image.Rect(24, 21, 47, 50),
		`<text font-size="20" transform="translate(50 10) rotate(90) scale(2)">H</text>`:               image.Rect(50, 13, 79, 36),
		`<text x="10" y="50" font-size="40" fill="none" stroke="red" stroke-width="8">H</text>`:        image.Rect(9, 17, 40, 54),
		`<style>.a{font-size:30pt}</style><text class="a" x="10" y="50" letter-spacing="20">HH</text>`: image.Rect(13, 21, 85, 50),
	} {
		if got := inkOf(drawnInProcess(t, body)); !got.In(want.Inset(-2)) || !want.Inset(2).In(got) {
			t.Errorf("%s: got ink in %v, want %v", body, got, want)
		}
	}
}

func TestSVGDrawsItsEmbeddedPictures(t *testing.T) {
	for _, format := range []string{"PNG", "SVG"} {
		body := `<image width="100" height="100" preserveAspectRatio="none" href="data:;base64,` + base64.StdEncoding.EncodeToString(samples(t)[format]) + `"/>`
		if got := corners(drawnInProcess(t, body)); got != "RGBW" {
			t.Errorf("%s: got the corners %s, want RGBW", format, got)
		}
	}
}

func TestAnSVGInProcessStartsNoProgram(t *testing.T) {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "rsvg-convert"), []byte("#!/bin/sh\nexit 1\n"), 0o700); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", dir)
	if _, err := Decode(svgOf(`<text y="9" filter="url(#f)">Hi</text>`), Options{InProcess: true}); err != nil {
		t.Errorf("got %v, want the text drawn without rsvg-convert", err)
	}
}

// BenchmarkSVGWithText draws what a typical plugin sends, for a key of the XL.
func BenchmarkSVGWithText(b *testing.B) {
	data := []byte(`<svg width="144" height="144"><rect width="144" height="144" rx="16" fill="#123"/>
		<circle cx="72" cy="72" r="60" fill="none" stroke="#3af" stroke-width="8" stroke-dasharray="250 400"/>
		<g font-family="Arial" text-anchor="middle" fill="#fff"><text x="72" y="80" font-size="40" font-weight="bold">67%</text>
		<text x="72" y="106" font-size="18">CPU load</text></g></svg>`)
	for b.Loop() {
		if _, err := Decode(data, Options{Cover: image.Pt(96, 96), InProcess: true}); err != nil {
			b.Fatal(err)
		}
	}
}
