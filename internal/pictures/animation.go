package pictures

import (
	"context"
	"errors"
	"io"

	"deskglyph/imaging"
	"deskglyph/internal/profile"
)

const (
	// An animation with at most this many times the pixels that its use needs is kept as it came.
	// Shrinking it would cost sharpness, and mostly make a larger file.
	tolerableExcess = 2.25
	// The size of a shrunk animation is foretold from this many frames or more.
	sampleFrames = 10
)

var errOverLimit = errors.New("the shrunk animation would be too large to import again")

// keepAnimation stores an animation, holding one frame at a time.
func (f Folder) keepAnimation(ctx context.Context, s *imaging.Stream, progress Progress) (string, error) {
	r := &frameReader{ctx: ctx, stream: s, progress: progress}
	if float64(s.SourceSize.X*s.SourceSize.Y) > tolerableExcess*float64(s.Size.X*s.Size.Y) {
		name, err := f.storeFrom(func(w io.Writer) error { return r.writeShrunk(w, imaging.MaxFileSize) })
		if !errors.Is(err, errOverLimit) {
			return name, err
		}
	}
	return f.keepSource(r)
}

// keepSource stores the file's own bytes, once every frame has proved readable.
func (f Folder) keepSource(r *frameReader) (string, error) {
	sum, err := digestOf(r.stream.Source())
	if err != nil {
		return "", err
	}
	if name := sum + profile.AnimatedSuffix; f.holds(name, sum) {
		return name, f.touch(name)
	}
	for r.done < r.count() {
		if err := r.read(r.stream.Skip); err != nil {
			return "", err
		}
	}
	return f.storeFrom(func(w io.Writer) error {
		copied, err := digestOf(io.TeeReader(r.stream.Source(), w))
		switch {
		case err != nil:
			return cannotKeep(err)
		case copied != sum:
			return errors.New("the picture changed while it was being read; try again")
		}
		return r.ctx.Err()
	})
}

// frameReader goes through an animation once, telling of its progress, until it is cancelled.
type frameReader struct {
	ctx      context.Context
	stream   *imaging.Stream
	progress Progress
	done     int
}

func (r *frameReader) count() int { return len(r.stream.Delays) }

// read counts the frame that decode takes from the stream.
func (r *frameReader) read(decode func() error) error {
	if err := r.ctx.Err(); err != nil {
		return err
	}
	if err := decode(); err != nil {
		return err
	}
	r.done++
	if r.progress != nil {
		r.progress(r.done, r.count())
	}
	return nil
}

// writeShrunk writes an APNG, and gives up as soon as that promises to pass the limit.
func (r *frameReader) writeShrunk(w io.Writer, limit int64) error {
	counted := &countingWriter{Writer: w}
	png := imaging.NewPNGWriter(counted, r.count())
	for r.done < r.count() {
		err := r.read(func() error {
			frame, err := r.stream.Next()
			if err != nil {
				return err
			}
			return cannotKeep(png.Add(frame))
		})
		if err != nil {
			return err
		}
		foretold := counted.size * int64(r.count()) / int64(r.done)
		if counted.size > limit || r.done >= sampleFrames && foretold > limit {
			return errOverLimit
		}
	}
	return r.ctx.Err()
}

type countingWriter struct {
	io.Writer
	size int64
}

func (w *countingWriter) Write(p []byte) (int, error) {
	w.size += int64(len(p))
	return w.Writer.Write(p)
}
