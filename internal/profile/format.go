package profile

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"

	"deskglyph/internal/textfile"
)

// The layout of the data folder, and of an export.
const (
	RootFile    = "deskglyph.json"
	PicturesDir = "pictures"
	partsDir    = "parts"
)

// ErrNewer is the cause when a document comes from a later release.
var ErrNewer = errors.New("it was written by a newer Deskglyph")

func readableJSON[T any](value T) ([]byte, error) {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	err := encoder.Encode(value)
	return out.Bytes(), err
}

// decodeRoot reads the root file. Its parts will come from source.
func decodeRoot(data []byte, source partSource) (*Document, error) {
	// The version is read alone first, since a later format may spell the rest differently.
	var head struct{ Version int }
	if err := textfile.JSON(data, &head); err != nil {
		return nil, err
	}
	if head.Version > Version {
		return nil, fmt.Errorf("%w (format %d; this one reads %d)", ErrNewer, head.Version, Version)
	}
	if head.Version < 1 {
		return nil, errors.New("it has no format version")
	}
	d := &Document{}
	if err := textfile.JSON(data, d); err != nil {
		return nil, err
	}
	if err := d.Check(); err != nil {
		return nil, err
	}
	for _, p := range d.parts() {
		p.attach(source)
	}
	return d, nil
}

// Check refuses what the rest of the program cannot work with, and brings settings into range.
func (d *Document) Check() error {
	if d.Devices == nil {
		d.Devices = map[string]Device{}
	}
	for id, device := range d.Devices {
		d.Devices[id] = device.inRange()
	}
	for i, device := range d.Awaited {
		d.Awaited[i] = device.inRange()
	}
	for _, p := range d.Profiles {
		g := p.Grid
		switch {
		case min(g.Columns, g.Rows) < 1 || g.Dials < 0 || max(g.Columns, g.Rows, g.Dials) > maxGrid:
			return fmt.Errorf("profile %q has a grid of %d by %d keys and %d dials", p.Name, g.Columns, g.Rows, g.Dials)
		case len(p.Tabs()) == 0:
			return fmt.Errorf("profile %q has no page", p.Name)
		}
		if err := distinctIDs(p.Pages); err != nil {
			return err
		}
	}
	for _, s := range d.Scenes {
		if slices.Contains(s.Reels, nil) {
			return fmt.Errorf("scene %q lacks the name of a file of frames", s.Name)
		}
	}
	return errors.Join(distinctIDs(d.Profiles), distinctIDs(d.Scenes))
}

func (d Device) inRange() Device {
	d.Brightness = min(max(d.Brightness, 0), 100)
	d.Rotation = (d.Rotation/90%4 + 4) % 4 * 90
	return d
}

func distinctIDs[T item](items []T) error {
	seen := map[string]bool{"": true}
	for _, it := range items {
		id, name := it.identity()
		if seen[id] {
			return fmt.Errorf("%q has an ID that is empty or used twice", name)
		}
		seen[id] = true
	}
	return nil
}

// Files returns the JSON files of the document by their slash-separated paths, as an export holds them.
func (d *Document) Files() (map[string][]byte, error) {
	root, err := readableJSON(d)
	if err != nil {
		return nil, err
	}
	files := map[string][]byte{RootFile: root}
	for _, p := range d.parts() {
		if files[path.Join(partsDir, p.fileName())], err = p.encode(); err != nil {
			return nil, err
		}
	}
	return files, nil
}

// Read is the reverse of Files. It reads everything at once and fails on any damage.
// The parts get new names, so the result can be added to any document.
func Read(files fs.FS) (*Document, error) {
	data, err := fs.ReadFile(files, RootFile)
	if err != nil {
		return nil, err
	}
	var damage error
	d, err := decodeRoot(data, func(name string, decode func([]byte) error) {
		name = path.Join(partsDir, name)
		data, err := fs.ReadFile(files, name)
		if err == nil {
			err = decode(data)
		}
		if err != nil && damage == nil {
			damage = fmt.Errorf("%s: %w", name, err)
		}
	})
	if err != nil {
		return nil, fmt.Errorf("%s: %w", RootFile, err)
	}
	for i := range d.Profiles {
		d.Profiles[i].MapKeys(func(k Key) Key { return k })
	}
	for i := range d.Scenes {
		frames := d.Scenes[i].Frames()
		d.Scenes[i].Reels = nil
		d.Scenes[i].SetFrames(frames)
	}
	return d, damage
}

// Pictures lists the picture files that the document uses, sorted.
func (d *Document) Pictures() []string {
	var names []string
	for _, p := range d.Profiles {
		if p.Wallpaper != "" {
			names = append(names, p.Wallpaper)
		}
		p.EachKey(func(_ Spot, k Key) { names = append(names, k.Pictures()...) })
	}
	slices.Sort(names)
	return slices.Compact(names)
}
