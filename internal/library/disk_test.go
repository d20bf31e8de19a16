package library_test

import (
	"io/fs"
	"os"
	"slices"
	"strings"
	"sync"
	"syscall"

	"deskglyph/internal/atomicfile"
)

type fault int

const (
	none fault = iota
	fails
	shortens
	corrupts
)

// badDisk spoils the operations that it is told to, counting reads, writes, renames and syncs alike.
type badDisk struct {
	atomicfile.System

	mu         sync.Mutex
	count      int
	faults     map[int]fault
	unreadable string // files whose names hold this can never be read
	off        bool   // the power has gone, so nothing more is written
}

func (d *badDisk) spoil(nth int, with fault) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.faults[d.count+nth] = with
}

func (d *badDisk) cutPower() {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.off = true
}

func (d *badDisk) next() fault {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.count++
	if d.off {
		return fails
	}
	return d.faults[d.count]
}

func failure(name string) error { return &fs.PathError{Op: "disk", Path: name, Err: syscall.EIO} }

// spoiled corrupts a digit of a marker where there is one, which leaves the JSON valid.
func spoiled(data []byte, with fault) []byte {
	switch {
	case with == shortens:
		return data[:len(data)/2]
	case with == corrupts && len(data) > 0:
		data = slices.Clone(data)
		at := len(data) / 2
		if marker := strings.Index(string(data), markerPrefix); marker >= 0 {
			at = marker + len(markerPrefix)
		}
		data[at] ^= 1
	}
	return data
}

func (d *badDisk) ReadFile(name string) ([]byte, error) {
	data, err := d.System.ReadFile(name)
	if err != nil {
		return nil, err
	}
	with := d.next()
	if with == fails || d.unreadable != "" && strings.Contains(name, d.unreadable) {
		return nil, failure(name)
	}
	return spoiled(data, with), nil
}

func (d *badDisk) Rename(from, to string) error {
	if d.next() != none {
		return failure(from)
	}
	return d.System.Rename(from, to)
}

func (d *badDisk) SyncFolder(name string) error {
	if d.next() != none {
		return failure(name)
	}
	return nil
}

func (d *badDisk) Create(name string, mode os.FileMode) (atomicfile.File, error) {
	file, err := d.System.Create(name, mode)
	return badFile{file, d, name}, err
}

type badFile struct {
	atomicfile.File
	disk *badDisk
	name string
}

// Write says nothing of what it shortens or corrupts.
func (f badFile) Write(data []byte) (int, error) {
	with := f.disk.next()
	if with == fails {
		return 0, failure(f.name)
	}
	_, err := f.File.Write(spoiled(data, with))
	return len(data), err
}

func (f badFile) Sync() error { return f.disk.SyncFolder(f.name) }
