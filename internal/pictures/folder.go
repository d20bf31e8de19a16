package pictures

import (
	"bytes"
	"cmp"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"deskglyph/internal/atomicfile"
	"deskglyph/internal/profile"
)

// digestBytes of a file's SHA-256 make its name.
const digestBytes = 10

var errGarbled = errors.New("the disk gave back other bytes than were written")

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

// digestOf is digest for a file too large to hold.
func digestOf(r io.Reader) (string, error) {
	hash := sha256.New()
	_, err := io.Copy(hash, r)
	return hex.EncodeToString(hash.Sum(nil)[:digestBytes]), err
}

// holds reports whether a file in the folder has the given digest.
func (f Folder) holds(name, sum string) bool {
	file, err := os.Open(f.Path(name))
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }()
	found, err := digestOf(file)
	return err == nil && found == sum
}

// touch keeps the sweep off a picture that is added again.
func (f Folder) touch(name string) error { return os.Chtimes(f.Path(name), time.Now(), time.Now()) }

func (f Folder) storeStill(data []byte) (name string, err error) {
	name = digest(data) + ".png"
	file := f.Path(name)
	if old, err := f.disk.ReadFile(file); err == nil && bytes.Equal(old, data) {
		return name, f.touch(name)
	}
	if err := atomicfile.Store(f.disk, file, data); err != nil {
		return "", err
	}
	return name, f.disk.SyncFolder(f.dir)
}

// storeFrom stores an animation as fill writes it. Unlike a file for atomicfile, it has no name until it is complete.
func (f Folder) storeFrom(fill func(io.Writer) error) (name string, err error) {
	temp := atomicfile.TempPrefix + rand.Text()[:12]
	file, err := f.disk.Create(f.Path(temp), 0o600)
	if err != nil {
		return "", cannotKeep(err)
	}
	defer func() { _ = os.Remove(f.Path(temp)) }() // It is gone already if it was renamed.
	hash := sha256.New()
	err = fill(io.MultiWriter(file, hash))
	if err == nil {
		err = cannotKeep(file.Sync())
	}
	if err := cmp.Or(err, cannotKeep(file.Close())); err != nil {
		return "", err
	}
	sum := hex.EncodeToString(hash.Sum(nil)[:digestBytes])
	name = sum + profile.AnimatedSuffix
	switch {
	case f.holds(name, sum):
		return name, cannotKeep(f.touch(name))
	case !f.holds(temp, sum):
		return "", cannotKeep(&fs.PathError{Op: "write", Path: f.Path(name), Err: errGarbled})
	}
	if err := f.disk.Rename(f.Path(temp), f.Path(name)); err != nil {
		return "", cannotKeep(err)
	}
	return name, cannotKeep(f.disk.SyncFolder(f.dir))
}
