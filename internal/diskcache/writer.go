package diskcache

import (
	"cmp"
	"crypto/rand"
	"encoding/binary"
	"os"
	"slices"
)

// Writer writes one entry, which appears whole on Commit. It must be committed or aborted.
type Writer struct {
	cache      *Cache
	name, temp string
	file       *os.File
	size       int64
	index      []byte
}

// Create begins an entry. For a while after a failed write it fails at once.
func (c *Cache) Create(key string) (*Writer, error) {
	if err := c.recentFailure(); err != nil {
		return nil, err
	}
	if err := c.reserve(leastCharge); err != nil {
		return nil, c.noteFailure(err)
	}
	if err := os.MkdirAll(c.dir, 0o700); err != nil {
		return nil, c.noteFailure(err)
	}
	w := &Writer{cache: c, name: c.fileName(key)}
	w.temp = w.name + tempMark + rand.Text()[:8]
	c.hold(w.temp)
	file, err := os.OpenFile(c.path(w.temp), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		c.release(w.temp)
		return nil, c.noteFailure(err)
	}
	w.file = file
	return w, nil
}

// Add appends a record.
func (w *Writer) Add(record []byte) error {
	err := w.write(slices.Concat(record, w.nextChecksum(record)))
	w.index = binary.LittleEndian.AppendUint32(w.index, uint32(w.size))
	return err
}

func (w *Writer) count() int { return len(w.index) / word }

func (w *Writer) nextChecksum(record []byte) []byte {
	return binary.LittleEndian.AppendUint32(nil, checksum(w.name, w.count(), record))
}

func (w *Writer) write(data []byte) error {
	before := charge(w.size)
	w.size += int64(len(data))
	err := w.cache.reserve(charge(w.size) - before)
	if err == nil {
		_, err = w.file.Write(data)
	}
	return w.cache.noteFailure(err)
}

// Commit gives the entry its name, or else leaves nothing behind.
func (w *Writer) Commit() error {
	tail := slices.Concat(w.index, w.nextChecksum(w.index))
	err := w.write(binary.LittleEndian.AppendUint32(tail, uint32(w.count())))
	err = cmp.Or(err, w.file.Close())
	if err == nil {
		err = os.Rename(w.cache.path(w.temp), w.cache.path(w.name))
	}
	if err != nil {
		w.Abort()
		return w.cache.noteFailure(err)
	}
	w.cache.release(w.temp)
	return nil
}

// Abort removes what was written.
func (w *Writer) Abort() {
	_ = w.file.Close()
	_ = os.Remove(w.cache.path(w.temp)) // Otherwise the next trim does.
	w.cache.release(w.temp)
}
