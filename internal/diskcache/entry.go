package diskcache

import (
	"encoding/binary"
	"hash/crc32"
	"os"
	"slices"
	"time"
)

// A file holds the records, then an index of where each one ends, then their count. Numbers take a
// word. Each record, and the index, is followed by a checksum.
const word = 4

// touchAfter is how stale a file's time, which says when it was last used, may become.
const touchAfter = 24 * time.Hour

// checksum also covers the file's name and the record's number, so a valid record in a wrong place fails.
func checksum(name string, number int, record []byte) uint32 {
	return crc32.Update(crc32.ChecksumIEEE([]byte(name))+uint32(number), crc32.IEEETable, record)
}

// Entry is an open list of records. Read is safe for concurrent use.
type Entry struct {
	cache *Cache
	name  string
	file  *os.File
	ends  []uint32
}

// Open opens an entry, which is not dropped for room until it is closed.
func (c *Cache) Open(key string) (*Entry, error) {
	name := c.fileName(key)
	file, err := os.Open(c.path(name))
	if err != nil {
		return nil, err
	}
	c.hold(name)
	e := &Entry{cache: c, name: name, file: file}
	if err := e.readIndex(); err != nil {
		e.Close()
		return nil, err
	}
	return e, nil
}

func (e *Entry) readIndex() error {
	const mostRecords = 1 << 16 // A damaged count must not take much memory.
	info, err := e.file.Stat()
	if err != nil {
		return err
	}
	var tail [word]byte
	end := info.Size() - word
	if _, err := e.file.ReadAt(tail[:], end); err != nil {
		return ErrDamaged
	}
	count := int64(binary.LittleEndian.Uint32(tail[:]))
	if count > mostRecords {
		return ErrDamaged
	}
	index, err := e.readChecked(nil, int(count), end-word*(count+1), end)
	if err != nil {
		return err
	}
	for ; len(index) > 0; index = index[word:] {
		e.ends = append(e.ends, binary.LittleEndian.Uint32(index))
	}
	if now := time.Now(); now.Sub(info.ModTime()) > touchAfter {
		_ = os.Chtimes(e.file.Name(), now, now) // At worst it is dropped early.
	}
	return nil
}

func (e *Entry) readChecked(buffer []byte, number int, start, end int64) ([]byte, error) {
	if start < 0 || end-start < word {
		return nil, ErrDamaged
	}
	data := slices.Grow(buffer[:0], int(end-start))[:end-start]
	if _, err := e.file.ReadAt(data, start); err != nil {
		return nil, ErrDamaged
	}
	record := data[:len(data)-word]
	sum := data[len(data)-word:]
	if binary.LittleEndian.Uint32(sum) != checksum(e.name, number, record) {
		return nil, ErrDamaged
	}
	return record, nil
}

// Len counts the records.
func (e *Entry) Len() int { return len(e.ends) }

// Size is the bytes that the records take.
func (e *Entry) Size() int64 { return e.start(e.Len()) }

func (e *Entry) start(number int) int64 {
	if number == 0 {
		return 0
	}
	return int64(e.ends[number-1])
}

// Read returns a record, counted from 0.
func (e *Entry) Read(number int) ([]byte, error) { return e.ReadInto(nil, number) }

// ReadInto is Read that uses the room of a buffer, if that is enough.
func (e *Entry) ReadInto(buffer []byte, number int) ([]byte, error) {
	if number < 0 || number >= e.Len() {
		return nil, ErrDamaged
	}
	return e.readChecked(buffer, number, e.start(number), e.start(number+1))
}

// Close closes the file.
func (e *Entry) Close() {
	_ = e.file.Close() // It was only read.
	e.cache.release(e.name)
}
