package paint

import (
	"image"
	"runtime"
	"slices"
	"sync"

	"deskglyph/devices"
	"deskglyph/imaging"
	"deskglyph/internal/diskcache"
	"deskglyph/internal/guard"
	"deskglyph/internal/render"
)

// mostRecorders bounds the processors that recording takes. One is always left to the painter.
const mostRecorders = 4

// A recording of more pictures than this is a film. Sending a film's every picture finely would fill
// the link, and encoding them so would take a minute.
const mostFine = 4000

// recording makes the reels of one animation in a single pass over its frames.
type recording struct {
	studio    *Studio
	model     devices.Model
	animation *render.Animation
	tracks    []*track
	done      int // frames
	film      bool
}

// track is a reel that is being written.
type track struct {
	id       reelID
	stack    *render.Stack
	writer   *diskcache.Writer // nil before the first frame
	timeline render.Timeline   // of the pictures that have been written
	last     *image.RGBA       // the newest of them
	failed   bool
}

func (s *Studio) newRecording(model devices.Model, ids []reelID) (*recording, error) {
	animation, err := s.renderer.Open(ids[0].motion.Picture)
	if err != nil {
		return nil, err
	}
	r := &recording{studio: s, model: model, animation: animation, film: len(ids)*len(animation.Timeline) > mostFine}
	for _, id := range ids {
		r.tracks = append(r.tracks, &track{id: id})
	}
	return r, nil
}

// remaining counts the pictures that are still to be made.
func (r *recording) remaining() int { return len(r.tracks) * (len(r.animation.Timeline) - r.done) }

// step adds a frame to every reel, and returns those that have ended, whole or not.
func (r *recording) step() []reelID {
	frame, err := r.animation.Next()
	if err != nil {
		r.studio.options.report(err)
		return r.drop(func(*track) bool { return true })
	}
	r.done++
	var workers sync.WaitGroup
	count := min(max(runtime.GOMAXPROCS(0)-1, 1), mostRecorders)
	for share := range slices.Chunk(r.tracks, (len(r.tracks)+count-1)/count) {
		workers.Go(func() {
			for _, t := range share {
				err := guard.Do("preparing a frame", func() error { return r.add(t, frame) })
				t.failed = err != nil
			}
		})
	}
	workers.Wait()
	return r.drop(func(t *track) bool { return t.failed || r.remaining() == 0 })
}

// add writes a frame to a reel, and ends the reel after the last.
func (r *recording) add(t *track, frame *image.NRGBA) error {
	if t.writer == nil {
		if err := r.begin(t); err != nil {
			return err
		}
	}
	picture := t.id.motion.Draw(frame)
	ends := r.animation.Timeline[r.done-1]
	if r.film && t.last != nil && looksAlike(t.last, picture) {
		t.timeline[len(t.timeline)-1] = ends
	} else {
		if err := t.writer.Add(r.record(t, picture)); err != nil {
			return err
		}
		t.timeline = append(t.timeline, ends)
		t.last = picture
	}
	if r.remaining() > 0 {
		return nil
	}
	return t.commit()
}

// record returns a picture from Motion.Draw as its reel holds it.
func (r *recording) record(t *track, picture *image.RGBA) []byte {
	if !t.id.encoded() {
		return picture.Pix
	}
	encoding := imaging.Fine
	if r.film {
		encoding = imaging.Compact
	}
	return t.id.target.encode(r.model, t.stack.Compose([]*image.RGBA{picture}), encoding).Saved()
}

func (t *track) commit() error {
	if err := t.writer.Add(encodeTimeline(t.timeline)); err != nil {
		return err
	}
	writer := t.writer
	t.writer = nil
	return writer.Commit()
}

func (r *recording) begin(t *track) (err error) {
	s := r.studio
	if t.id.encoded() {
		t.stack, err = s.renderer.Stack(t.id.target.face, []render.Motion{t.id.motion})
		if err != nil {
			s.options.report(err)
			return err
		}
	}
	t.writer, err = s.disk.Create(t.id.key(s.disk))
	return err
}

// drop ends some reels, removing what is unfinished of them. With the last it closes the animation.
func (r *recording) drop(ends func(*track) bool) (ended []reelID) {
	var going []*track
	for _, t := range r.tracks {
		if !ends(t) {
			going = append(going, t)
			continue
		}
		if t.writer != nil {
			t.writer.Abort()
		}
		ended = append(ended, t.id)
	}
	r.tracks = going
	if len(going) == 0 {
		r.animation.Close()
	}
	return ended
}
