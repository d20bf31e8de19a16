// Package pictures takes the user's pictures into the data folder. It runs in the window or in a
// command, so that decoding costs the resident neither memory nor safety.
package pictures

import (
	"bytes"
	"context"
	"fmt"
	"image"
	"math"

	"deskglyph/imaging"
	"deskglyph/internal/profile"
)

// Use is what a picture is for, which decides how much of it is kept.
type Use int

// The uses of a picture.
const (
	ForKey      Use = iota
	ForBackdrop     // a wallpaper or a strip
)

// animationBytes is the most that a stored animation takes when decoded. Longer ones are stored smaller.
const animationBytes = 100 << 20

// options keeps a still sharp in a large window, and an animation sharp on the deck.
func (u Use) options() imaging.Options {
	if u == ForBackdrop {
		return imaging.Options{Cover: image.Pt(1280, 800), AnimatedCover: image.Pt(640, 360)}
	}
	return imaging.Options{Cover: image.Pt(288, 288), AnimatedCover: image.Pt(144, 144)}
}

// Picture is a picture in the data folder.
type Picture struct {
	Name      string
	NeedsTint bool   // it would be black on a black key
	Warning   string // it is not quite as its author drew it
}

// On returns the look with this picture in place of its old picture or icon, and their tint.
func (p Picture) On(look profile.Look) profile.Look {
	look.Picture, look.Icon, look.Tint = p.Name, "", ""
	if back := look.Background.NRGBA(); p.NeedsTint && int(back.R)+int(back.G)+int(back.B) < 3*160 {
		look.Tint = "#ffffff"
	}
	return look
}

// Progress is told how many of an animation's frames have been read. It may be nil.
type Progress func(done, frames int)

// Add decodes a file and keeps a copy, no larger than its use needs. It blocks.
func (f Folder) Add(ctx context.Context, path string, use Use, _ Progress) (Picture, error) {
	picture, err := imaging.Load(path, use.options())
	if err != nil {
		return Picture{}, err
	}
	return f.keep(ctx, picture)
}

// AddData is Add for the content of a file.
func (f Folder) AddData(ctx context.Context, data []byte, use Use) (Picture, error) {
	picture, err := imaging.Decode(data, use.options())
	if err != nil {
		return Picture{}, err
	}
	return f.keep(ctx, picture)
}

func (f Folder) keep(ctx context.Context, picture *imaging.Picture) (Picture, error) {
	frames := picture.Frames
	if total := len(frames) * len(frames[0].Image.Pix); len(frames) > 1 && total > animationBytes {
		size, scale := frames[0].Image.Rect.Size(), math.Sqrt(animationBytes/float64(total))
		size = image.Pt(max(1, int(float64(size.X)*scale)), max(1, int(float64(size.Y)*scale)))
		for i := range frames {
			frames[i].Image = imaging.Fit(frames[i].Image, size, imaging.Stretch)
		}
	}
	var file bytes.Buffer
	if err := imaging.EncodePNG(&file, frames); err != nil {
		return Picture{}, err
	}
	if err := ctx.Err(); err != nil {
		return Picture{}, err
	}
	name, err := f.store(file.Bytes(), len(frames) > 1)
	if err != nil {
		return Picture{}, fmt.Errorf("cannot keep the picture: %w", err)
	}
	return Picture{name, picture.NeedsTint, picture.Warning}, nil
}
