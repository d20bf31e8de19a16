package imaging

import (
	"cmp"
	"context"
	"io"
	"os"

	"deskglyph/imaging/internal/codec"
	"deskglyph/imaging/internal/video"
)

// OpenAny is Open that also takes video and AVIF, which ffmpeg must be installed for. The Stream's Source
// is then the converted file, which Open can read. progress is told of the conversion, and may be nil.
func OpenAny(ctx context.Context, path string, o Options, progress func(done, frames int)) (*Stream, error) {
	format, isVideo := video.Detect(headOf(path))
	if !isVideo {
		return Open(path, o)
	}
	s := &Stream{name: shortName(path)}
	job := video.Job{Format: format, From: path, Cover: o.Cover, AnimatedCover: cmp.Or(o.AnimatedCover, o.Cover), FirstFrame: o.FirstFrame, Progress: progress}
	if err := s.startConverted(ctx, job, o); err != nil {
		s.Close()
		return nil, s.named(err)
	}
	return s, nil
}

// LoadAny is Load for all that OpenAny takes.
func LoadAny(ctx context.Context, path string, o Options, progress func(done, frames int)) (*Picture, error) {
	s, err := OpenAny(ctx, path, o, progress)
	if err != nil {
		return nil, err
	}
	defer s.Close()
	return s.readAll()
}

func (s *Stream) startConverted(ctx context.Context, job video.Job, o Options) (err error) {
	s.opened, err = os.CreateTemp("", "deskglyph-video-*")
	if err != nil {
		return err
	}
	s.temporary, job.To = true, s.opened.Name()
	s.Warning, err = job.Convert(ctx)
	if err != nil {
		return err
	}
	info, err := s.opened.Stat()
	if err != nil {
		return err
	}
	s.file = codec.OnDisk(s.opened, info.Size())
	return s.start(o)
}

// IsVideo reports whether a file is a video or an AVIF, which Open cannot read and OpenAny can.
func IsVideo(path string) bool {
	_, isVideo := video.Detect(headOf(path))
	return isVideo
}

// Recognise reports whether a file begins as a raster picture or a video does. A program that holds an icon does not count.
func Recognise(path string) bool {
	head := headOf(path)
	_, isRaster := codec.Detect(head)
	return isRaster && !codec.IsProgram(head) || IsVideo(path)
}

// headOf returns the start of an ordinary file, or nothing.
func headOf(path string) []byte {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return nil
	}
	file, err := os.Open(path)
	if err != nil {
		return nil
	}
	defer func() { _ = file.Close() }()
	head, _ := io.ReadAll(io.LimitReader(file, video.HeadSize))
	return head
}
