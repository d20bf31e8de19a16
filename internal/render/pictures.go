package render

import (
	"errors"
	"fmt"
	"image"
	"io/fs"
	"os"
	"sync"
	"time"

	"deskglyph/imaging"
	"deskglyph/internal/lru"
)

// Decoded pictures are needed only until their keys are encoded, so they leave memory soon.
const (
	stillBudget     = 32 << 20
	animationBudget = 256 << 20
	timelineBudget  = 4 << 20
	decodedLifetime = 3 * time.Second
)

// Renderer draws faces from the stored pictures. It is safe for concurrent use.
type Renderer struct {
	path       func(name string) string
	stills     *lru.Cache[string, *image.NRGBA]
	animations *lru.Cache[string, []imaging.Frame]
	timelines  *lru.Cache[string, Timeline]
	decoding   sync.Mutex // one animation at a time, to bound the memory in use
	queue      sync.Mutex // LoadSoon's turn
	queued     sync.Map   // the names that wait for it
}

// New returns a renderer that finds a picture's file with path, and calls freed after it has let
// go of decoded pictures.
func New(path func(name string) string, freed func()) *Renderer {
	return &Renderer{
		path:       path,
		stills:     lru.NewExpiring[string, *image.NRGBA](stillBudget, decodedLifetime, freed),
		animations: lru.NewExpiring[string, []imaging.Frame](animationBudget, decodedLifetime, freed),
		timelines:  lru.New[string, Timeline](timelineBudget),
	}
}

// Forget lets go of all that is known about every picture.
func (r *Renderer) Forget() {
	r.timelines.Clear()
	r.stills.Clear()
	r.animations.Clear()
}

// Timeline returns the timing of an animation once Load has read it. It never blocks.
func (r *Renderer) Timeline(name string) (Timeline, bool) { return r.timelines.Get(name) }

// Ready reports whether Draw can do without decoding a whole animation.
func (r *Renderer) Ready(face *Face) bool {
	for _, layer := range face.Layers {
		if layer.Frame > 0 {
			if _, ok := r.animations.Get(layer.Look.Picture); !ok {
				return false
			}
		}
	}
	return true
}

// LoadSoon begins to decode an animation in the background, unless it
// would push out those in use. Ask again until it is Ready.
func (r *Renderer) LoadSoon(name string) {
	if _, loaded := r.animations.Get(name); loaded {
		return
	}
	if _, queued := r.queued.LoadOrStore(name, true); queued {
		return
	}
	go func() {
		defer r.queued.Delete(name)
		r.queue.Lock()
		defer r.queue.Unlock()
		if r.animations.Used() < animationBudget/2 {
			_ = r.Load(name) // Draw reports an unreadable picture
		}
	}()
}

// Load decodes an animation, unless it is in memory already.
func (r *Renderer) Load(name string) error {
	_, err := r.animation(name)
	return err
}

func (r *Renderer) animation(name string) ([]imaging.Frame, error) {
	if frames, ok := r.animations.Get(name); ok {
		return frames, nil
	}
	r.decoding.Lock()
	defer r.decoding.Unlock()
	if frames, ok := r.animations.Get(name); ok {
		return frames, nil
	}
	frames, err := r.decode(name, imaging.Options{})
	if err != nil {
		// One frame that never ends: nobody asks for the others again.
		r.timelines.Put(name, Timeline{1<<63 - 1}, len(name))
		return nil, err
	}
	timeline, end := make(Timeline, len(frames)), time.Duration(0)
	for i, frame := range frames {
		end += max(frame.Delay, time.Millisecond)
		timeline[i] = end
	}
	r.timelines.Put(name, timeline, 8*len(timeline)+len(name))
	r.animations.Put(name, frames, len(frames)*len(frames[0].Image.Pix))
	return frames, nil
}

// frame returns one frame of a picture. The first comes without decoding the rest.
func (r *Renderer) frame(name string, index int) (*image.NRGBA, error) {
	if index > 0 {
		frames, err := r.animation(name)
		if err != nil {
			return nil, err
		}
		return frames[min(index, len(frames)-1)].Image, nil
	}
	if still, ok := r.stills.Get(name); ok {
		return still, nil
	}
	frames, err := r.decode(name, imaging.Options{FirstFrame: true})
	if err != nil {
		return nil, err
	}
	r.stills.Put(name, frames[0].Image, len(frames[0].Image.Pix))
	return frames[0].Image, nil
}

// PictureError says why a stored picture cannot be drawn.
type PictureError struct {
	Name  string
	Cause error
}

func (e *PictureError) Error() string {
	if errors.Is(e.Cause, fs.ErrNotExist) {
		return fmt.Sprintf("the picture %s is missing from the data folder; drop it again", e.Name)
	}
	return fmt.Sprintf("the stored picture %s cannot be read (%v); drop it again", e.Name, e.Cause)
}

func (r *Renderer) decode(name string, options imaging.Options) ([]imaging.Frame, error) {
	data, err := os.ReadFile(r.path(name))
	if err != nil {
		return nil, &PictureError{name, err}
	}
	picture, err := imaging.Decode(data, options)
	if err != nil {
		return nil, &PictureError{name, err}
	}
	return picture.Frames, nil
}
