package imaging

import (
	"bytes"
	"image"
	"strings"
	"sync"
	"testing"

	"pgregory.net/rapid"
)

var keyBox = image.Rect(14, 14, 86, 86)

func labelled(t Text) *image.RGBA {
	dst := image.NewRGBA(image.Rect(0, 0, 100, 100))
	DrawText(dst, keyBox, t)
	return dst
}

// ink is the box around everything drawn.
func ink(t Text) (box image.Rectangle) {
	img := labelled(t)
	for i := 3; i < len(img.Pix); i += 4 {
		if x, y := i/4%100, i/4/100; img.Pix[i] > 32 {
			box = box.Union(image.Rect(x, y, x+1, y+1))
		}
	}
	return box
}

func TestTextIsCentredInItsPlace(t *testing.T) {
	for place, y := range map[Place]int{Top: 22, Middle: 50, Bottom: 77} {
		box := ink(Text{Text: "MUTE", Size: 14, Color: white, Place: place})
		if centre := box.Min.Add(box.Max).Div(2); !centre.In(image.Rect(49, y-2, 52, y+3)) {
			t.Errorf("place %d is centred on %v", place, centre)
		}
	}
}

func TestTextWrapsAndShrinks(t *testing.T) {
	of := func(text string) image.Rectangle { return ink(Text{Text: text, Size: 16, Color: white}) }
	line := of("MUTE").Dy()
	if got := of("START THE SHOW").Dy(); got < 2*line {
		t.Errorf("several words take %d px, and one line %d", got, line)
	}
	if got := of("SCREENSHOT").Dy(); got >= line {
		t.Errorf("a long word takes %d px, and one line %d", got, line)
	}
	if got := of(strings.Repeat("endless", 999)); got.Dy() < 55 || !got.In(keyBox) {
		t.Errorf("endless text covers %v", got)
	}
}

func TestEquivalentTextLooksTheSame(t *testing.T) {
	of := func(text string) []byte { return labelled(Text{Text: text, Size: 14, Color: white}).Pix }
	if !bytes.Equal(of("é\nЖ"), of("e\u0301\r\nЖ")) || bytes.Equal(of("é"), of("e")) || bytes.Equal(of("Ж"), of("Я")) {
		t.Error("accents, line ends or Cyrillic are drawn wrongly")
	}
}

func TestOutlineSurroundsText(t *testing.T) {
	text := Text{Text: "H", Size: 30, Color: white, Place: Middle}
	bare := ink(text)
	text.Outline = true
	if !bare.Inset(-2).In(ink(text)) {
		t.Errorf("the outline covers %v around %v", ink(text), bare)
	}
}

func TestTextStaysInItsBox(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		text := rapid.StringOf(rapid.RuneFrom([]rune("aWgÉЖ日ب😀 \n\t\u0301\u200d\u2029\x00"))).Draw(r, "text")
		if box := ink(Text{Text: text, Size: rapid.Float64Range(0, 200).Draw(r, "size"), Color: white, Outline: true}); !box.In(keyBox) {
			r.Fatalf("drawn over %v", box)
		}
	})
}

func TestTextIsSafeForConcurrentUse(t *testing.T) {
	var group sync.WaitGroup
	for i := range 8 {
		text := Text{Text: "Scene two", Size: 14, Color: white, Bold: i%2 == 0}
		want := labelled(text).Pix
		group.Go(func() {
			if !bytes.Equal(labelled(text).Pix, want) {
				t.Error("the same label came out differently")
			}
		})
	}
	group.Wait()
}

func BenchmarkDrawText(b *testing.B) {
	dst := image.NewRGBA(image.Rect(0, 0, 96, 96))
	b.ReportAllocs()
	for b.Loop() {
		DrawText(dst, dst.Rect, Text{Text: "Start recording", Size: 18, Color: white, Outline: true})
	}
}
