package pictures

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"time"

	"deskglyph/internal/atomicfile"
	"deskglyph/internal/profile"
)

// digestBytes of a file's SHA-256 make its name.
const digestBytes = 10

// Folder holds the stored pictures. Each is named after its content and never changes, so any process may add one.
type Folder struct {
	dir  string
	disk atomicfile.Disk
}

// In returns the pictures of a data folder.
func In(home string, disk atomicfile.Disk) Folder {
	return Folder{filepath.Join(home, profile.PicturesDir), disk}
}

// Path is where a stored picture is. No name leads out of the folder.
func (f Folder) Path(name string) string {
	return filepath.Join(f.dir, filepath.Base(filepath.Join("/", name)))
}

// Read returns a stored picture's file, and fails if that is not what it was named after.
func (f Folder) Read(name string) ([]byte, error) {
	data, err := f.disk.ReadFile(f.Path(name))
	if err != nil {
		return nil, err
	}
	// A file that the user put here under a name of their own cannot be checked.
	stem, _, _ := strings.Cut(name, ".")
	if sum, err := hex.DecodeString(stem); err == nil && len(sum) == digestBytes && stem != digest(data) {
		return nil, errors.New("the file is damaged")
	}
	return data, nil
}

func digest(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:digestBytes])
}

func (f Folder) store(data []byte, animated bool) (name string, err error) {
	name = digest(data) + ".png"
	if animated {
		name = digest(data) + profile.AnimatedSuffix
	}
	file := f.Path(name)
	if old, err := f.disk.ReadFile(file); err == nil && bytes.Equal(old, data) {
		return name, os.Chtimes(file, time.Now(), time.Now()) // This keeps the sweep off it.
	}
	if err := atomicfile.Store(f.disk, file, data); err != nil {
		return "", err
	}
	return name, f.disk.SyncFolder(f.dir)
}
