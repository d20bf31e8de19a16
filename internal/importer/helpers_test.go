package importer

import (
	"archive/zip"
	"bytes"
	"context"
	"fmt"
	"image"
	"image/png"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"deskglyph/internal/engine/enginetest"
	"deskglyph/internal/kinds"
	"deskglyph/internal/profile"
)

type files map[string]string

func must[T any](value T, err error) T {
	check(err)
	return value
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func (f files) zipped() string {
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for _, name := range slices.Sorted(maps.Keys(f)) {
		must(must(w.CreateHeader(&zip.FileHeader{Name: name})).Write([]byte(f[name])))
	}
	check(w.Close())
	return out.String()
}

func (f files) folder(tb testing.TB) string {
	dir := tb.TempDir()
	for name, content := range f {
		check(os.MkdirAll(filepath.Dir(filepath.Join(dir, name)), 0o700))
		check(os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600))
	}
	return dir
}

func saved(tb testing.TB, name, content string) string {
	return filepath.Join(files{name: content}.folder(tb), name)
}

// contents reads a whole folder, to show that nothing in it changed.
func contents(dir string) files {
	all := files{}
	check(filepath.WalkDir(dir, func(name string, d fs.DirEntry, err error) error {
		if err == nil && !d.IsDir() {
			all[name] = string(must(os.ReadFile(name)))
		}
		return err
	}))
	return all
}

func picture(side int) string {
	var out bytes.Buffer
	check(png.Encode(&out, image.NewGray(image.Rect(0, 0, side, side))))
	return out.String()
}

// imported imports a file and returns the first profile in it.
func imported(t *testing.T, b *enginetest.Bench, path string) (*Result, *profile.Profile) {
	t.Helper()
	result, err := Import(context.Background(), b.Client, path, Options{})
	if err != nil {
		t.Fatal(err)
	}
	return result, b.Document().Profile(result.Profiles[0].ID)
}

// spell writes a key's actions in a line, with pages by title.
func spell(p *profile.Profile, k profile.Key) string {
	var one func(a profile.Action) string
	one = func(a profile.Action) string {
		words := []string{string(a.Kind), kinds.Value(a)}
		if title := p.Title(kinds.Value(a)); title != "" {
			words[1] = title
		}
		for _, step := range a.Steps {
			words = append(words, "("+one(step)+")")
		}
		return strings.Join(slices.DeleteFunc(words, func(w string) bool { return w == "" }), " ")
	}
	var parts []string
	for _, trigger := range profile.Triggers() {
		if a, ok := k.Actions[trigger]; ok {
			parts = append(parts, fmt.Sprintf("%s: %s", trigger, one(a)))
		}
	}
	if k.Needs != "" {
		parts = append(parts, "needs "+k.Needs)
	}
	return strings.Join(parts, "; ")
}

func equal[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s:\n got %+v\nwant %+v", what, got, want)
	}
}
