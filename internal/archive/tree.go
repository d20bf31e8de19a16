package archive

import (
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
)

// maxLinkBytes is the longest path that any system allows.
const maxLinkBytes = 4096

// Tree is an archive that holds a program. Unlike an Archive, it keeps hidden files, links and execute bits, and can be unpacked.
type Tree struct {
	*Archive
	members []member
}

type member struct {
	name string
	mode fs.FileMode
	entry
}

func (t *Tree) keep(m member) {
	if strings.Contains("/"+m.name, "/__MACOSX/") || path.Base(m.name) == ".DS_Store" {
		return
	}
	t.members = append(t.members, m)
	if m.mode.IsRegular() {
		t.add(m.name, m.entry)
	}
}

// ZipTree lists a zip file. Damage inside a file is found when that is read.
func ZipTree(file io.ReaderAt, size int64) (*Tree, error) {
	r, err := openZip(file, size)
	if err != nil {
		return nil, err
	}
	t := &Tree{Archive: newArchive(r)}
	for _, f := range r.File {
		t.keep(member{path.Clean(f.Name), f.Mode(), entry{int64(f.UncompressedSize64), f.Open}})
	}
	return t, nil
}

// FolderTree lists a folder, without its version control. No link is followed.
func FolderTree(dir string) (*Tree, error) {
	t := &Tree{Archive: newArchive(os.DirFS(dir))}
	total := int64(0)
	err := fs.WalkDir(t.FS, ".", func(name string, d fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		info, err := d.Info()
		if err != nil {
			return err
		}
		total += info.Size()
		switch {
		case len(t.members) >= MaxEntries:
			return errTooMany
		case strings.Count(name, "/") > MaxDepth:
			return errTooDeep
		case total > MaxBytes:
			return errTooLarge
		case d.IsDir() && d.Name() == ".git":
			return fs.SkipDir
		}
		t.keep(folderMember(filepath.Join(dir, filepath.FromSlash(name)), name, info))
		return nil
	})
	return t, err
}

func folderMember(file, name string, info fs.FileInfo) member {
	if info.Mode()&fs.ModeSymlink == 0 {
		return member{name, info.Mode(), entry{info.Size(), func() (io.ReadCloser, error) { return os.Open(file) }}}
	}
	readLink := func() (io.ReadCloser, error) {
		target, err := os.Readlink(file)
		return io.NopCloser(strings.NewReader(target)), err
	}
	return member{name, info.Mode(), entry{maxLinkBytes, readLink}}
}

// Unpack copies what lies under one of the tree's folders into an empty folder on disk. Nothing is written outside that,
// and a link that leads outside it is an error.
func (t *Tree) Unpack(folder, dir string) error {
	root, err := os.OpenRoot(dir)
	if err != nil {
		return err
	}
	defer func() { _ = root.Close() }() // Nothing is written through it.
	var links []member
	for _, m := range t.members {
		name, inside := strings.CutPrefix(m.name, folder+"/")
		if !inside && folder != "." {
			continue
		}
		m.name = filepath.FromSlash(name)
		switch {
		case m.mode.IsDir():
			err = root.MkdirAll(m.name, 0o755)
		case m.mode.IsRegular():
			err = m.write(root)
		case m.mode&fs.ModeSymlink != 0:
			links = append(links, m) // Links come last, so that no file is written through one.
		}
		if err != nil {
			return err
		}
	}
	return makeLinks(root, links)
}

func (m member) write(root *os.Root) error {
	if err := root.MkdirAll(filepath.Dir(m.name), 0o755); err != nil {
		return err
	}
	file, err := root.OpenFile(m.name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o644|m.mode&0o111)
	if errors.Is(err, fs.ErrExist) {
		return nil // The first entry with a name is the one that was shown.
	}
	if err != nil {
		return err
	}
	err = errors.Join(m.copyTo(file), file.Close())
	_, onDisk := errors.AsType[*fs.PathError](err)
	if err != nil && (!onDisk || errors.Is(err, zip.ErrChecksum)) {
		return damagedAt(filepath.ToSlash(m.name), err)
	}
	return err
}

func makeLinks(root *os.Root, links []member) error {
	for _, m := range links {
		var target strings.Builder
		m.size = min(m.size, maxLinkBytes)
		if err := m.copyTo(&target); err != nil {
			return damagedAt(filepath.ToSlash(m.name), err)
		}
		// Windows lets few users make links, and its programs need none.
		_ = root.MkdirAll(filepath.Dir(m.name), 0o755)
		_ = root.Symlink(filepath.FromSlash(target.String()), m.name)
	}
	for _, m := range links {
		_, err := root.Stat(m.name)
		switch {
		case errors.Is(err, fs.ErrNotExist):
			_ = root.Remove(m.name) // It leads nowhere, or was never made.
		case err != nil:
			return fmt.Errorf("the link %.80q leads outside the archive", filepath.ToSlash(m.name))
		}
	}
	return nil
}

// Stream opens a file, whatever the case of its name.
func (t *Tree) Stream(name string) (io.ReadCloser, error) {
	e, ok := t.find(name)
	if !ok {
		return nil, fs.ErrNotExist
	}
	return e.open()
}
