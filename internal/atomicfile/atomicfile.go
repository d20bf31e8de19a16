// Package atomicfile gives a file new content in one step, or leaves it as it was.
package atomicfile

import (
	"bytes"
	"cmp"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// TempPrefix begins the name of a file that is being written. A crash can leave one behind.
const TempPrefix = ".saving-"

var (
	errNotAFile = errors.New("it is a folder or a device, not a file")
	errGarbled  = errors.New("the disk gave back other bytes than were written")
)

// Write replaces a file that the user named.
func Write(path string, data []byte) error {
	return WriteFrom(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

// WriteFrom is Write for content that is made as it is written.
func WriteFrom(path string, fill func(io.Writer) error) error {
	return WriteChecked(path, 0o644, fill, func(string) error { return nil })
}

// WriteChecked is WriteFrom, but first has check accept the new file under its temporary name.
// A link is written through, and a file that exists keeps its permissions in place of mode.
func WriteChecked(path string, mode os.FileMode, fill func(io.Writer) error, check func(temp string) error) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	if old, err := os.Stat(path); err == nil {
		if !old.Mode().IsRegular() {
			return &fs.PathError{Op: "write", Path: path, Err: errNotAFile}
		}
		mode = old.Mode().Perm()
	}
	return replace(System{}, path, mode, fill, check)
}

// Store replaces a private file of ours. It reads the content back before it lets go of the old one.
func Store(disk Disk, path string, data []byte) error {
	fill := func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	}
	return replace(disk, path, 0o600, fill, func(temp string) error {
		written, err := disk.ReadFile(temp)
		if err == nil && !bytes.Equal(written, data) {
			return &fs.PathError{Op: "write", Path: path, Err: errGarbled}
		}
		return err
	})
}

func replace(disk Disk, path string, mode os.FileMode, fill func(io.Writer) error, check func(temp string) error) error {
	temp := filepath.Join(filepath.Dir(path), TempPrefix+rand.Text()[:12])
	err := writeNew(disk, temp, mode, fill)
	if err == nil {
		err = check(temp)
	}
	if err == nil {
		err = disk.Rename(temp, path)
	}
	if err == nil {
		return nil
	}
	_ = os.Remove(temp) // It may never have been made.
	if failure, ok := errors.AsType[*fs.PathError](err); ok && failure.Path == temp {
		failure.Path = path // The temporary name would only puzzle.
	}
	return err
}

func writeNew(disk Disk, path string, mode os.FileMode, fill func(io.Writer) error) error {
	file, err := disk.Create(path, mode)
	if err != nil {
		return err
	}
	err = fill(file)
	if err == nil {
		err = file.Sync()
	}
	return cmp.Or(err, file.Close())
}
