// Package browse is what the built-in file dialog asks of the disk. It only reads.
package browse

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"deskglyph/ui/internal/gather"
)

// Item is a file or a folder in a folder.
type Item struct {
	Name   string
	Folder bool
}

// List reads a folder: its folders and then its files, each in natural order.
func List(folder string) ([]Item, error) {
	if info, err := os.Stat(folder); err == nil && !info.IsDir() {
		return nil, fmt.Errorf("“%s” is not a folder", filepath.Base(folder))
	}
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, explain(folder, err)
	}
	var folders, files []Item
	slices.SortFunc(entries, func(a, b fs.DirEntry) int { return gather.Natural(a.Name(), b.Name()) })
	for _, entry := range entries {
		if entry.IsDir() || entry.Type()&fs.ModeSymlink != 0 && isFolder(filepath.Join(folder, entry.Name())) {
			folders = append(folders, Item{entry.Name(), true})
		} else {
			files = append(files, Item{entry.Name(), false})
		}
	}
	return append(folders, files...), nil
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

func explain(path string, err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("there is nothing called “%s”", path)
	}
	return fmt.Errorf("cannot open “%s”: %w", path, cmp.Or(errors.Unwrap(err), err))
}

// Home is the user's folder, or the top of the disk if there is none.
func Home() string {
	home, _ := os.UserHomeDir()
	return cmp.Or(home, string(filepath.Separator))
}

// Resolve makes a whole path of typed text: a name in a folder, a path, one that starts with ~, or a file URL.
func Resolve(folder, text string) string {
	if paths := gather.Pasted(text); len(paths) > 0 {
		return filepath.Clean(paths[0])
	}
	if text == "~" || strings.HasPrefix(filepath.ToSlash(text), "~/") {
		return filepath.Join(Home(), text[1:])
	}
	return filepath.Join(folder, text)
}

// Split gives the folder that typed text leads into, and what there is so far of a name in it.
func Split(folder, text string) (within, name string) {
	if text == "~" {
		return Home(), ""
	}
	way, name := filepath.Split(text)
	return Resolve(folder, way), name
}
