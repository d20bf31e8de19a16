package oled

import (
	"cmp"
	"context"
	"fmt"
	"image"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"deskglyph/imaging"
	"deskglyph/imaging/mono"
	"deskglyph/internal/profile"
	"deskglyph/internal/textfile"
)

// MaxFrames is the most frames that a scene can be given.
const MaxFrames = 2000

// maxSourceBytes holds MaxFrames as C source, even in UTF-16.
const maxSourceBytes = 32 << 20

// Source is a picture or animation on its way to the screen. It is safe for
// concurrent use.
type Source struct {
	picture *imaging.Picture

	mu     sync.Mutex
	fit    imaging.FitMode
	fitted []*image.NRGBA // the frames in that mode; sliders then cost only the dithering
}

// Settings say how a Source becomes frames.
type Settings struct {
	Fit imaging.FitMode
	mono.Conversion
}

// Load reads any picture that imaging does, or a C array in a .c or .h file.
// progress is told how the conversion of a video goes, and may be nil.
func Load(ctx context.Context, path string, progress func(done, frames int)) (*Source, error) {
	picture, err := imaging.LoadAny(ctx, path, imaging.Options{Cover: image.Pt(mono.Width, mono.Height)}, progress)
	if info, missing := os.Stat(path); err != nil && missing == nil && info.Mode().IsRegular() && isC(path) {
		picture, err = loadC(path, info.Size())
	}
	if err != nil {
		return nil, err
	}
	if n := len(picture.Frames); n > MaxFrames {
		return nil, fmt.Errorf("%s: it has %d frames, and the limit is %d", filepath.Base(path), n, MaxFrames)
	}
	return &Source{picture: picture}, nil
}

// Decode is Load for the content of a picture file.
func Decode(data []byte) (*Source, error) {
	picture, err := imaging.Decode(data, imaging.Options{Cover: image.Pt(mono.Width, mono.Height)})
	if err != nil {
		return nil, err
	}
	return &Source{picture: picture}, nil
}

// SceneName is the name for a scene made from a file: one line of valid text, and never empty.
func SceneName(path string) string {
	base := strings.ToValidUTF8(filepath.Base(path), "?")
	return cmp.Or(strings.Join(strings.Fields(strings.TrimSuffix(base, filepath.Ext(base))), " "), "Picture")
}

func isC(path string) bool {
	return slices.Contains([]string{".c", ".h", ".cpp", ".hpp", ".ino"}, strings.ToLower(filepath.Ext(path)))
}

func loadC(path string, size int64) (*imaging.Picture, error) {
	if size > maxSourceBytes {
		return nil, fmt.Errorf("%s: the file is larger than the limit of %d MB for a C array", filepath.Base(path), maxSourceBytes>>20)
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	// The arrays are ASCII, so comments in a legacy code page do no harm.
	if text, err := textfile.UTF8(data); err == nil {
		data = text
	}
	frames, err := mono.DecodeC(string(data))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", filepath.Base(path), err)
	}
	return &imaging.Picture{Frames: inColour(frames)}, nil
}

// Append adds the frames of another source after those of s. Call it before s
// is shared or converted.
func (s *Source) Append(other *Source) error {
	if s.Len()+other.Len() > MaxFrames {
		return fmt.Errorf("a scene holds at most %d frames", MaxFrames)
	}
	s.picture.Frames = append(s.picture.Frames, other.picture.Frames...)
	s.picture.Warning = cmp.Or(s.picture.Warning, other.picture.Warning)
	return nil
}

// Len is the number of frames.
func (s *Source) Len() int { return len(s.picture.Frames) }

// Warning says what of the picture could not be drawn, if anything.
func (s *Source) Warning() string { return s.picture.Warning }

func (s *Source) frames(fit imaging.FitMode) []*image.NRGBA {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.fitted == nil || s.fit != fit {
		s.fit, s.fitted = fit, make([]*image.NRGBA, s.Len())
		size := image.Pt(mono.Width, mono.Height)
		for i, f := range s.picture.Frames {
			if s.fitted[i] = f.Image; f.Image.Rect.Size() != size {
				s.fitted[i] = imaging.Fit(f.Image, size, fit)
			}
		}
	}
	return s.fitted
}

// Suggest returns settings that suit the picture. A landscape photograph fills
// the screen; anything else is shown whole.
func (s *Source) Suggest() Settings {
	whole := Settings{Fit: imaging.Contain, Conversion: mono.Suggest(s.frames(imaging.Contain))}
	first := s.picture.Frames[0].Image
	if whole.Dither != mono.Threshold && first.Opaque() && first.Rect.Dx()*10 >= first.Rect.Dy()*13 {
		whole.Fit = imaging.Cover
	}
	return whole
}

// Frames converts the picture, keeping its timing.
func (s *Source) Frames(settings Settings) []profile.Frame {
	frames := make([]profile.Frame, s.Len())
	for i, pixels := range mono.Convert(s.frames(settings.Fit), settings.Conversion) {
		frames[i] = profile.Frame{Pixels: pixels, Delay: s.picture.Frames[i].Delay}
	}
	return frames
}
