package atomicfile

import (
	"errors"
	"io"
	"os"
	"runtime"
	"syscall"
)

// Disk is the part of a file system that can lose data. Tests put one that fails in its place.
type Disk interface {
	ReadFile(name string) ([]byte, error)
	// Create makes a new file, and fails if the name is taken.
	Create(name string, mode os.FileMode) (File, error)
	Rename(from, to string) error
	// SyncFolder makes the renames in a folder survive a power cut, where the system can.
	SyncFolder(name string) error
}

// File is a file that is being written.
type File interface {
	io.WriteCloser
	Sync() error
}

// System is the computer's own disk.
type System struct{}

// ReadFile implements Disk.
func (System) ReadFile(name string) ([]byte, error) { return os.ReadFile(name) }

// Create implements Disk.
func (System) Create(name string, mode os.FileMode) (File, error) {
	return os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
}

// Rename implements Disk.
func (System) Rename(from, to string) error { return os.Rename(from, to) }

// SyncFolder implements Disk.
func (System) SyncFolder(name string) error {
	if runtime.GOOS == "windows" {
		return nil
	}
	folder, err := os.Open(name)
	if err != nil {
		return err
	}
	err = folder.Sync()
	if errors.Is(err, syscall.EINVAL) || errors.Is(err, errors.ErrUnsupported) {
		err = nil
	}
	return errors.Join(err, folder.Close())
}
