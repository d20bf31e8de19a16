package imaging

import (
	"bytes"
	"image"
	"image/gif"
	"io"
	"log/slog"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func opened(t *testing.T, data []byte) (s *Stream, path string) {
	t.Helper()
	path = filepath.Join(t.TempDir(), "film")
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	s, err := Open(path, Options{})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(s.Close)
	return s, path
}

func noisyFilm(t *testing.T, frames int) []byte {
	return written(t, func(w *bytes.Buffer) error {
		return EncodePNG(w, slices.Repeat([]Frame{{Image: noise(100, 100)}}, frames))
	})
}

func TestStreamFromDiskLoopsOverTheSameFrames(t *testing.T) {
	// The second frame covers what the first leaves transparent, which must not show in the second loop.
	patches := []*image.Paletted{patch(image.Rect(0, 0, 1, 1), red), patch(image.Rect(1, 1, 2, 2), blue)}
	for format, data := range map[string][]byte{
		"GIF":  gifFile(t, gif.GIF{Image: patches, Delay: []int{5, 7}, Config: image.Config{Width: 2, Height: 2}}),
		"WebP": webpFile(),
		"APNG": noisyFilm(t, 3),
	} {
		frames := decoded(t, data, Options{}).Frames
		s, _ := opened(t, data)
		for i, want := range slices.Concat(frames, frames) {
			got, err := s.Next()
			if err != nil {
				t.Fatalf("%s, frame %d: %v", format, i, err)
			}
			if got.Delay != want.Delay || !bytes.Equal(got.Image.Pix, want.Image.Pix) {
				t.Errorf("%s, frame %d: got %s for %v, want %s for %v", format, i, corners(got.Image), got.Delay, corners(want.Image), want.Delay)
			}
		}
	}
}

func TestStreamDoesNotReadTheWholeFile(t *testing.T) {
	data := noisyFilm(t, 100)
	var err error
	used := allocated(func() {
		s, _ := opened(t, data)
		_, err = s.Next()
	})
	if err != nil || used > uint64(len(data)/4) {
		t.Errorf("the first frame of %d bytes took %d bytes, with error %v; want under a quarter", len(data), used, err)
	}
}

func TestStreamSaysWhenItsFileShrinks(t *testing.T) {
	s, path := opened(t, noisyFilm(t, 2))
	if err := os.Truncate(path, 100); err != nil {
		t.Fatal(err)
	}
	_, err := s.Next()
	wantError(t, err, "film: ", "cut off")
}

func TestDecodersPanicIsLoggedAndReturned(t *testing.T) {
	var log strings.Builder
	defer slog.SetDefault(slog.Default())
	slog.SetDefault(slog.New(slog.NewTextHandler(&log, nil)))
	s, _ := opened(t, noisyFilm(t, 2))
	s.source.Next = func() (image.Image, error) { panic(io.ErrNoProgress) }
	_, err := s.Next()
	wantError(t, err, "film: ", "damaged")
	if !strings.Contains(log.String(), "stream_test.go") {
		t.Errorf("the log is %q, want the stack", log.String())
	}
}
