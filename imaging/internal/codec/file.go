package codec

import (
	"bytes"
	"io"
)

// File is the bytes of a picture. An animation on the disk is read a frame at a time, and never whole.
type File struct {
	reader io.ReaderAt
	size   int64
	data   []byte // all of it, where it is in memory
}

// span is a part of a File.
type span struct{ at, size int64 }

// InMemory is a File that needs no reading.
func InMemory(data []byte) File { return File{bytes.NewReader(data), int64(len(data)), data} }

// OnDisk is a File that is read as its parts are needed.
func OnDisk(r io.ReaderAt, size int64) File { return File{reader: r, size: size} }

// Reader reads the file from its start.
func (f File) Reader() *io.SectionReader { return io.NewSectionReader(f.reader, 0, f.size) }

// Head returns the first bytes, of which there may be fewer than asked for.
func (f File) Head(size int64) ([]byte, error) { return f.read(span{0, min(size, f.size)}) }

// All returns every byte.
func (f File) All() ([]byte, error) { return f.Head(f.size) }

// read returns bytes that must not be changed.
func (f File) read(s span) ([]byte, error) {
	end := s.at + s.size
	if end > f.size {
		return nil, ErrCutOff
	}
	if f.data != nil {
		return f.data[s.at:end:end], nil
	}
	part := make([]byte, s.size)
	n, err := f.reader.ReadAt(part, s.at)
	if n < len(part) {
		return nil, err
	}
	return part, nil
}

// whole adapts the opener of a format that has no animations.
func whole(open func(data []byte) (*Source, error)) func(File) (*Source, error) {
	return func(f File) (*Source, error) {
		data, err := f.All()
		if err != nil {
			return nil, err
		}
		return open(data)
	}
}
