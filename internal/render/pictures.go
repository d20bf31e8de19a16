package render

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"io/fs"
	"sync"
	"time"

	"deskglyph/imaging"
	"deskglyph/internal/lru"
)

// Decoded pictures are needed only until their keys are encoded, so they leave memory soon.
const (
	stillBudget     = 32 << 20
	decodedLifetime = 3 * time.Second
)

// Renderer draws faces from the stored pictures. It is safe for concurrent use.
type Renderer struct {
	path       func(name string) string
	stills     *lru.Cache[string, *image.NRGBA]
	unreadable sync.Map // the names of the animations that have failed to play
}

// New returns a renderer that finds a picture's file with path, and calls freed after it has let
// go of decoded pictures.
func New(path func(name string) string, freed func()) *Renderer {
	return &Renderer{path: path, stills: lru.NewExpiring[string, *image.NRGBA](stillBudget, decodedLifetime, freed)}
}

// Forget lets go of all that is known about every picture.
func (r *Renderer) Forget() {
	r.stills.Clear()
	r.unreadable.Clear()
}

// still returns a picture, or the first frame of an animation.
func (r *Renderer) still(name string) (*image.NRGBA, error) {
	if still, ok := r.stills.Get(name); ok {
		return still, nil
	}
	picture, err := imaging.Load(r.path(name), imaging.Options{FirstFrame: true})
	if err != nil {
		return nil, pictureError(name, err)
	}
	still := picture.Frames[0].Image
	r.stills.Put(name, still, len(still.Pix))
	return still, nil
}

// Animation reads a stored animation a frame at a time. It is not safe for concurrent use.
type Animation struct {
	Timeline Timeline
	renderer *Renderer
	name     string
	stream   *imaging.Stream
}

// Open reads the headers of an animation, which must be closed. After an error here or in Next,
// the picture is not among any face's Motions until Forget.
func (r *Renderer) Open(name string) (*Animation, error) {
	stream, err := imaging.Open(r.path(name), imaging.Options{})
	if err != nil {
		r.unreadable.Store(name, true)
		return nil, pictureError(name, err)
	}
	return &Animation{TimelineOf(stream.Delays), r, name, stream}, nil
}

// Next decodes the next frame, looping. The image is valid until the next call.
func (a *Animation) Next() (*image.NRGBA, error) {
	frame, err := a.stream.Next()
	if err != nil {
		a.renderer.unreadable.Store(a.name, true)
		return nil, pictureError(a.name, err)
	}
	return frame.Image, nil
}

// Close closes the file.
func (a *Animation) Close() { a.stream.Close() }

// PictureError says why a stored picture cannot be drawn.
type PictureError struct {
	Name  string
	Cause error
}

// pictureError takes the cause out of an error from imaging, which names the file too.
func pictureError(name string, err error) error {
	return &PictureError{name, cmp.Or(errors.Unwrap(err), err)}
}

func (e *PictureError) Error() string {
	if errors.Is(e.Cause, fs.ErrNotExist) {
		return fmt.Sprintf("the picture %s is missing from the data folder; drop it again", e.Name)
	}
	return fmt.Sprintf("the stored picture %s cannot be read (%v); drop it again", e.Name, e.Cause)
}
