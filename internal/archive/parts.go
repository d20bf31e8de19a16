package archive

import (
	"io"
	"os"
	"path"
	"path/filepath"
)

// Parts is Folder for only the named files and subfolders, of a folder whose rest may be past the limits.
// A part that is absent is left out.
func Parts(dir string, names ...string) (*Archive, error) {
	a := newArchive(os.DirFS(dir))
	for _, name := range names {
		file := filepath.Join(dir, name)
		info, err := os.Stat(file)
		switch {
		case err != nil:
		case info.Mode().IsRegular():
			a.add(name, entry{info.Size(), func() (io.ReadCloser, error) { return os.Open(file) }})
		case info.IsDir():
			part, err := Folder(file)
			if err != nil {
				return nil, err
			}
			for _, inner := range part.names {
				a.add(path.Join(name, inner), part.entries[inner])
			}
		}
	}
	return a, nil
}
