package icons

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"deskglyph/internal/textfile"
)

const packFile = "pack.json"

// pack is a folder of pictures and the pack.json that names them.
type pack struct {
	Name  string     `json:"name"`
	Icons []packIcon `json:"icons"`
	dir   string
}

type packIcon struct {
	Name string   `json:"name"`
	File string   `json:"file"`
	Tags []string `json:"tags,omitempty"`
}

func readPack(dir string) (pack, error) {
	p := pack{dir: dir}
	data, err := os.ReadFile(filepath.Join(dir, packFile))
	if err != nil {
		return p, err
	}
	err = textfile.JSON(data, &p)
	return p, err
}

// Source is a picture on its way into the library.
type Source struct {
	Name string
	Ext  string // such as ".svg"
	Tags []string
	Read func() ([]byte, error)
}

// Add copies pictures into the library as a pack, and returns the name it got. On an error nothing changes.
// A pack of the same name is replaced if the new one has all its icons, as a later release would; else both are kept.
func (l *Library) Add(name string, sources []Source) (string, error) {
	if err := os.MkdirAll(l.dir, 0o700); err != nil {
		return "", err
	}
	staging, err := os.MkdirTemp(l.dir, ".pack-")
	if err != nil {
		return "", err
	}
	defer func() { _ = os.RemoveAll(staging) }()
	var p pack
	for i, source := range sources {
		data, err := source.Read()
		if err != nil {
			return "", err
		}
		icon := packIcon{source.Name, fmt.Sprintf("%d-%s.%s", i+1, safeName(source.Name), safeName(source.Ext)), source.Tags}
		if err := os.WriteFile(filepath.Join(staging, icon.File), data, 0o600); err != nil {
			return "", err
		}
		p.Icons = append(p.Icons, icon)
	}
	replaced := l.choose(&p, name)
	manifest, err := json.MarshalIndent(p, "", " ")
	if err == nil {
		err = os.WriteFile(filepath.Join(staging, packFile), manifest, 0o600)
	}
	if err == nil {
		err = os.Rename(staging, filepath.Join(l.dir, strings.TrimPrefix(filepath.Base(staging), ".")))
	}
	if err == nil && replaced != "" {
		err = os.RemoveAll(replaced)
	}
	return p.Name, err
}

// choose names p, and returns the folder of the pack that it replaces, if any.
func (l *Library) choose(p *pack, wanted string) string {
	packs, _ := l.current()
	byName := map[string]pack{}
	for _, other := range packs {
		byName[other.Name] = other
	}
	p.Name = wanted
	for n := 2; ; n++ {
		if other, taken := byName[p.Name]; p.Name != BuiltInPack && (!taken || p.includes(other)) {
			return other.dir
		}
		p.Name = fmt.Sprintf("%s %d", wanted, n)
	}
}

func (p pack) includes(other pack) bool {
	names := make(map[string]bool, len(p.Icons))
	for _, icon := range p.Icons {
		names[icon.Name] = true
	}
	for _, icon := range other.Icons {
		if !names[icon.Name] {
			return false
		}
	}
	return true
}

// safeName keeps what any file system accepts of someone else's text.
func safeName(text string) string {
	kept := []rune(strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '-' {
			return r
		}
		return -1
	}, text))
	return string(kept[:min(len(kept), 24)])
}

// Remove deletes an imported pack. Keys that use its icons keep their own copies.
func (l *Library) Remove(name string) error {
	if name == BuiltInPack {
		return errors.New("the built-in icons cannot be removed")
	}
	packs, _ := l.current()
	for _, p := range packs {
		if p.Name == name {
			return os.RemoveAll(p.dir)
		}
	}
	return fmt.Errorf("there is no icon pack called %q", name)
}
