package pack

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// folderSuffix ends the name of a plugin's folder, in any case.
const folderSuffix = ".sdplugin"

// maxReadBytes bounds a picture, a layout or a page that is read whole.
const maxReadBytes = 16 << 20

// ErrOutside is in the error for a name that leads out of a plugin's folder.
var ErrOutside = errors.New("it lies outside the plugin's folder")

// Plugin is an installed plugin. It is never changed once handed out.
type Plugin struct {
	Manifest
	// Dir holds its own files. An update changes it.
	Dir string
	// DataDir is for what outlives an update and goes with Remove. It exists.
	DataDir string
	// On is false while the user has it turned off.
	On bool
	// Problem says why its manifest can no longer be read. It then has only an ID and a Name.
	Problem error
}

func cleanName(name string) string {
	return path.Clean(strings.ReplaceAll(strings.TrimSpace(name), `\`, "/"))
}

// File finds a regular file in the plugin's folder and returns its path. The name may have either kind of slash
// and be in the wrong case, as plugins come from systems that allow both. Neither it nor a link may lead outside.
func (p *Plugin) File(name string) (string, error) {
	inside := cleanName(name)
	if relative, err := filepath.Rel(p.Dir, filepath.FromSlash(inside)); err == nil && filepath.IsLocal(relative) {
		inside = filepath.ToSlash(relative)
	}
	inside = strings.TrimPrefix(inside, "/")
	if !filepath.IsLocal(filepath.FromSlash(inside)) {
		return "", fmt.Errorf("%.120q: %w", name, ErrOutside)
	}
	root, err := os.OpenRoot(p.Dir)
	if err != nil {
		return "", err
	}
	defer func() { _ = root.Close() }() // It was only read.
	info, err := root.Stat(inside)
	if errors.Is(err, fs.ErrNotExist) {
		inside = matchCase(root.FS(), inside)
		info, err = root.Stat(inside)
	}
	switch {
	case errors.Is(err, fs.ErrNotExist), err == nil && !info.Mode().IsRegular():
		return "", fmt.Errorf("%.120q: %w", name, fs.ErrNotExist)
	case err != nil:
		return "", fmt.Errorf("%.120q: %w", name, ErrOutside)
	}
	return filepath.Join(p.Dir, filepath.FromSlash(inside)), nil
}

// matchCase spells a name as the disk does, as far as it is there.
func matchCase(files fs.FS, name string) string {
	found := "."
	for part := range strings.SplitSeq(name, "/") {
		entries, _ := fs.ReadDir(files, found) // With none, the name stays one that is not found.
		i := slices.IndexFunc(entries, func(e fs.DirEntry) bool { return e.Name() == part })
		if i < 0 {
			i = slices.IndexFunc(entries, func(e fs.DirEntry) bool { return strings.EqualFold(e.Name(), part) })
		}
		if i < 0 {
			return name
		}
		found = path.Join(found, entries[i].Name())
	}
	return found
}

// ReadFile reads a file that File finds, of up to 16 MB.
func (p *Plugin) ReadFile(name string) ([]byte, error) {
	found, err := p.File(name)
	if err != nil {
		return nil, err
	}
	file, err := os.Open(found)
	if err != nil {
		return nil, err
	}
	data, err := io.ReadAll(io.LimitReader(file, maxReadBytes+1))
	if len(data) > maxReadBytes {
		err = fmt.Errorf("%.120q is larger than the limit of %d MB", name, maxReadBytes>>20)
	}
	return data, errors.Join(err, file.Close())
}

// Picture is File for a picture, whose name may lack its extension. The sharpest form wins.
func (p *Plugin) Picture(name string) (string, error) {
	if name == "" {
		return "", fs.ErrNotExist
	}
	var err error
	for _, ending := range []string{".svg", "@2x.png", ".png", "@2x.gif", ".gif", "@2x.jpg", ".jpg", ".jpeg", ".webp", ""} {
		var file string
		file, err = p.File(name + ending)
		if err == nil {
			return file, nil
		}
	}
	return "", err
}
