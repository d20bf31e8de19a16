package importer

import (
	"cmp"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"deskglyph/imaging"
	"deskglyph/internal/archive"
	"deskglyph/internal/icons"
	"deskglyph/internal/importer/internal/plan"
)

// packIndex lists the icons of an Elgato pack.
const packIndex = "icons.json"

type packEntry struct {
	Path, Name string
	Tags       []string
}

// importIcons adds an Elgato icon pack, or else every picture in the archive, to the library.
func importIcons(home string, files *archive.Archive, name string) (*Result, error) {
	entries, name, err := listIcons(files, name)
	if err != nil {
		return nil, err
	}
	var notes plan.Plan
	var sources []icons.Source
	for _, entry := range entries {
		if size, found := files.Size(entry.Path); !found || size == 0 || size > imaging.MaxFileSize {
			notes.Note(fmt.Sprintf("The icon %s is missing, empty or too large", plan.Name(path.Base(entry.Path))))
			continue
		}
		ext := path.Ext(entry.Path)
		sources = append(sources, icons.Source{
			Name: plan.Name(cmp.Or(entry.Name, strings.TrimSuffix(path.Base(entry.Path), ext))), Ext: strings.ToLower(ext), Tags: entry.Tags,
			Read: func() ([]byte, error) { return files.ReadFile(entry.Path) },
		})
	}
	if len(sources) == 0 {
		return nil, errors.New("it holds no profile and no pictures")
	}
	pack, err := icons.OpenLibrary(home).Add(cmp.Or(plan.Name(name), "Icons"), sources)
	return &Result{Profiles: []Summary{}, Icons: len(sources), Pack: pack, Notes: notes.Notes()}, err
}

// listIcons returns the icons with their full paths, and the pack's own name where it has one.
func listIcons(files *archive.Archive, name string) (entries []packEntry, _ string, _ error) {
	dirs := slices.DeleteFunc(files.Folders(packIndex), func(dir string) bool { // other icon sets have an icons.json of their own kind
		_, hasManifest := files.Size(path.Join(dir, "manifest.json"))
		return !hasManifest
	})
	if len(dirs) == 0 {
		return looseIcons(files), name, nil
	}
	var manifest struct{ Name string }
	if err := cmp.Or(archive.JSON(files, path.Join(dirs[0], "manifest.json"), &manifest), archive.JSON(files, path.Join(dirs[0], packIndex), &entries)); err != nil {
		return nil, "", err
	}
	if len(entries) > archive.MaxEntries {
		return nil, "", fmt.Errorf("it lists more than the limit of %d icons", archive.MaxEntries)
	}
	for i := range entries {
		entries[i].Path = archive.Join(path.Join(dirs[0], "icons"), entries[i].Path)
	}
	return entries, cmp.Or(manifest.Name, name), nil
}

// looseIcons finds pictures by their endings, and tags each with the folders that it is in.
func looseIcons(files *archive.Archive) (entries []packEntry) {
	endings := strings.Fields(".png .apng .jpg .jpeg .jfif .gif .webp .bmp .ico .tif .tiff .svg .svgz")
	for _, file := range slices.Sorted(slices.Values(files.Names())) {
		if slices.Contains(endings, strings.ToLower(path.Ext(file))) {
			parts := strings.Split(file, "/")
			entries = append(entries, packEntry{Path: file, Tags: parts[:len(parts)-1]})
		}
	}
	return entries
}
