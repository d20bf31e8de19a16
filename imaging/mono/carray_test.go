package mono

import (
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"
)

func TestCArrayRoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		want := make([]Frame, rapid.IntRange(1, 3).Draw(t, "frames"))
		for i := range want {
			want[i] = Frame{anyBitmap(t), time.Duration(rapid.IntRange(0, 100000).Draw(t, "ms")) * time.Millisecond}
		}
		var source strings.Builder
		if err := EncodeC(&source, rapid.String().Draw(t, "name"), want); err != nil {
			t.Fatal(err)
		}
		if got, err := DecodeC(source.String()); err != nil || !slices.Equal(got, want) {
			t.Fatalf("got %d frames, %v", len(got), err)
		}
	})
}

func TestNamesBecomeIdentifiers(t *testing.T) {
	for name, want := range map[string]string{"Night sky": "night_sky", "*/ x; //": "x", "2 up": "scene_2_up", "Луна": "scene"} {
		if got := identifier(name); got != want {
			t.Errorf("%q gives %q, want %q", name, got, want)
		}
	}
}

func TestDecodeCReadsPageOrder(t *testing.T) {
	frames, err := DecodeC("static const unsigned char logo[] PROGMEM = { // {\r\n0, 0b100," + strings.Repeat("0,", 638) + "};")
	if err != nil || len(frames) != 1 || !frames[0].Bitmap.Lit(1, 2) || count(frames[0].Bitmap) != 1 {
		t.Errorf("got %v, %v", frames, err)
	}
}

func TestDecodeCNamesTheFault(t *testing.T) {
	for source, want := range map[string]string{
		"int main() {}":      "no C array",
		"char a[] = {1, 2};": "has 2 bytes",
		"char a[] = {256};":  `"256" is not a number`,
		"char a[] = {1, 2":   "cut off",
	} {
		if _, err := DecodeC(source); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", source, err, want)
		}
	}
}

func FuzzDecodeC(f *testing.F) {
	f.Add("char a[1][640] = {{" + strings.Repeat("7,", 640) + "}}; int a_delays_ms[] = {5, 6};")
	f.Fuzz(func(t *testing.T, source string) {
		if frames, err := DecodeC(source); (err == nil) == (len(frames) == 0) {
			t.Errorf("got %d frames and error %v", len(frames), err)
		}
	})
}
