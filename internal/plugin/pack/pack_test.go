package pack

import (
	"archive/zip"
	"bytes"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
)

const counter = `{"UUID":"org.example.counter","Name":"Counter","Author":"Ann","Version":"1.0","CodePath":"bin/plugin.js",
	"Actions":[{"UUID":"org.example.counter.add","Name":"Add","Icon":"imgs/add"}]}`

const top = "org.example.counter.sdPlugin/"

// zipOf makes a zip. A content that begins with "->" makes a link.
func zipOf(t *testing.T, files map[string]string) string {
	t.Helper()
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		header := &zip.FileHeader{Name: name}
		content, isLink := strings.CutPrefix(files[name], "->")
		if isLink {
			header.SetMode(fs.ModeSymlink | 0o777)
		}
		file, err := w.CreateHeader(header)
		must(t, err)
		_, err = file.Write([]byte(content))
		must(t, err)
	}
	must(t, w.Close())
	return out.String()
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func install(t *testing.T, s Store, data string) (*Plugin, error) {
	t.Helper()
	file := filepath.Join(t.TempDir(), "download"+Extension)
	must(t, os.WriteFile(file, []byte(data), 0o600))
	p, err := Open(file)
	if err != nil {
		return nil, err
	}
	defer p.Close()
	return s.Install(p)
}

func counterWith(t *testing.T, more map[string]string) string {
	files := map[string]string{top + "manifest.json": counter, top + "bin/plugin.js": "one"}
	maps.Copy(files, more)
	return zipOf(t, files)
}

func TestPackagesAsTheyAreFound(t *testing.T) {
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(counter)
	for name, data := range map[string]string{
		"plain":           counterWith(t, nil),
		"byte-order mark": counterWith(t, map[string]string{top + "manifest.json": "\ufeff" + counter}),
		"UTF-16":          counterWith(t, map[string]string{top + "manifest.json": wide}),
		"no UUID":         counterWith(t, map[string]string{top + "manifest.json": strings.Replace(counter, `"UUID":"org.example.counter",`, "", 1)}),
		"made on a Mac":   counterWith(t, map[string]string{"__MACOSX/manifest.json": "junk"}),
		"backslashes":     zipOf(t, map[string]string{`a.sdPlugin\manifest.json`: counter, `a.sdPlugin\Bin\Plugin.js`: "one"}),
		"no folder":       zipOf(t, map[string]string{"manifest.json": counter, "bin/plugin.js": "one"}),
		"a zip in a zip":  zipOf(t, map[string]string{"counter" + Extension: counterWith(t, nil)}),
	} {
		p, err := install(t, In(t.TempDir()), data)
		if err != nil {
			t.Errorf("%s: %v", name, err)
			continue
		}
		code, err := p.Code()
		content, _ := os.ReadFile(code.Path)
		if err != nil || p.ID != "org.example.counter" || code.Runtime != Node || string(content) != "one" {
			t.Errorf("%s: got %q with %+v holding %q (%v), want the counter on Node", name, p.ID, code, content, err)
		}
	}
}

func TestARefusedUpdateSaysWhyAndKeepsTheOldPlugin(t *testing.T) {
	refused := map[string]string{
		"protected Marketplace":   counterWith(t, map[string]string{top + "manifest.json": "ELGATO\x01\x00\xff"}),
		"no code for this system": zipOf(t, map[string]string{top + "manifest.json": counter}),
		"leads outside":           counterWith(t, map[string]string{top + "../../x": "x"}),
		"cut off":                 counterWith(t, nil)[:200],
		"damaged at":              strings.Replace(counterWith(t, map[string]string{top + "z": "intact"}), "intact", "broken", 1),
		"not a zip":               "<html>",
		"no manifest.json":        zipOf(t, map[string]string{"a.txt": ""}),
		"line 2":                  counterWith(t, map[string]string{top + "manifest.json": "{\n]"}),
		"cannot be a plugin's":    counterWith(t, map[string]string{top + "manifest.json": strings.Replace(counter, "org.example.counter", "../x", 1)}),
	}
	if runtime.GOOS != "windows" {
		refused[`link "up"`] = counterWith(t, map[string]string{top + "up": "->../../installed.json"})
		refused[`link "b"`] = counterWith(t, map[string]string{top + "a": "->.", top + "b": "->a/.."})
	}
	s := In(t.TempDir())
	old, err := install(t, s, counterWith(t, nil))
	must(t, err)
	for want, data := range refused {
		if _, err := install(t, s, data); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
		copies, _ := filepath.Glob(filepath.Join(s.dir, "*", copyPrefix+"*"))
		if list := s.List(); len(list) != 1 || list[0].Dir != old.Dir || list[0].Problem != nil || len(copies) != 1 {
			t.Fatalf("after %q: got %+v in %q, want only the old plugin", want, list, copies)
		}
	}
}

func TestAnUpdateKeepsDataAndTheSwitchAndRemoveTakesAll(t *testing.T) {
	s := In(t.TempDir())
	old, err := install(t, s, counterWith(t, nil))
	must(t, err)
	must(t, os.WriteFile(filepath.Join(old.DataDir, "settings"), []byte("kept"), 0o600))
	must(t, s.SetOn("ORG.example.counter", false))
	p, err := install(t, s, counterWith(t, map[string]string{top + "bin/plugin.js": "two", top + ".hidden": ""}))
	must(t, err)
	code, _ := p.ReadFile("bin/plugin.js")
	kept, _ := os.ReadFile(filepath.Join(p.DataDir, "settings"))
	_, hidden := p.File(".hidden")
	_, oldCopy := os.Stat(old.Dir)
	if string(code) != "two" || string(kept) != "kept" || p.On || hidden != nil || oldCopy == nil {
		t.Errorf("got code %q, data %q, on %v, hidden file %v, old copy %v; want two, kept, off, there and gone", code, kept, p.On, hidden, oldCopy)
	}
	must(t, os.Remove(filepath.Join(p.Dir, "manifest.json")))
	if list := s.List(); len(list) != 1 || list[0].Problem == nil {
		t.Errorf("with no manifest: got %+v, want it listed with a problem", list)
	}
	must(t, s.Remove(p.ID))
	if _, err := os.Stat(p.DataDir); err == nil || len(s.List()) != 0 {
		t.Errorf("after Remove: got %v and the data (%v), want neither", s.List(), err)
	}
	for _, id := range []string{p.ID, "..", ""} {
		if err := s.Remove(id); !errors.Is(err, ErrNotInstalled) {
			t.Errorf("Remove(%q): got %v, want %v", id, err, ErrNotInstalled)
		}
	}
}

func TestAFolderInstallsWithItsScriptMadeRunnableAndItsFilesConfined(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("it needs scripts and links")
	}
	source := filepath.Join(t.TempDir(), top)
	must(t, os.MkdirAll(filepath.Join(source, "imgs"), 0o755))
	for name, content := range map[string]string{
		"manifest.json": counter, "manifest." + thisSystem.overlay() + ".json": `{"CodePath":"run"}`,
		"run": "#!/bin/sh", "imgs/add.png": "small", "imgs/add@2x.png": "large",
	} {
		must(t, os.WriteFile(filepath.Join(source, name), []byte(content), 0o600))
	}
	must(t, os.Symlink("imgs", filepath.Join(source, "same")))
	opened, err := Open(source)
	must(t, err)
	p, err := In(t.TempDir()).Install(opened)
	must(t, err)
	code, err := p.Code()
	must(t, err)
	if info, _ := os.Stat(code.Path); code.Runtime != Native || info.Mode()&0o100 == 0 {
		t.Errorf("got %+v with mode %v, want a native program that can run", code, info.Mode())
	}
	for _, name := range []string{"imgs/add", `Imgs\ADD`, "/imgs/add", "same/add", filepath.Join(p.Dir, "imgs/add")} {
		if got, err := p.Picture(name); filepath.Base(got) != "add@2x.png" {
			t.Errorf("Picture(%q): got %q (%v), want add@2x.png", name, got, err)
		}
	}
	must(t, os.Symlink(source, filepath.Join(p.Dir, "out")))
	for _, name := range []string{"../../installed.json", "out/run", filepath.Join(source, "run"), "imgs"} {
		if got, err := p.File(name); err == nil {
			t.Errorf("File(%q): got %q, want an error", name, got)
		}
	}
}

func TestTheCodeForEachSystem(t *testing.T) {
	files := map[string]string{"a.exe": "MZ..", "mac": "\xcf\xfa\xed\xfe", "arm": "\x7fELF", "a.html": "<htm"}
	start := func(name string) ([]byte, error) {
		if files[name] == "" {
			return nil, fs.ErrNotExist
		}
		return []byte(files[name]), nil
	}
	binaries := map[string]string{"": "a", "mac": "mac", "aarch64-unknown-linux-gnu": "arm"}
	for _, c := range []struct {
		paths  map[string]string
		system System
		want   Code
	}{
		{binaries, System{"windows", "amd64"}, Code{Runtime: Native, Name: "a.exe"}},
		{binaries, System{"darwin", "arm64"}, Code{Runtime: Native, Name: "mac"}},
		{binaries, System{"linux", "arm64"}, Code{Runtime: Native, Name: "arm"}},
		{binaries, System{"linux", "amd64"}, Code{Runtime: Wine, Name: "a.exe"}},
		{map[string]string{"windows": "a.exe", "mac": "a.html"}, System{"linux", "amd64"}, Code{Runtime: Browser, Name: "a.html"}},
		{map[string]string{"": "mac"}, System{"linux", "amd64"}, Code{}},
	} {
		got, err := (&Manifest{codePaths: c.paths}).chooseCode(c.system, start)
		if got != c.want || errors.Is(err, ErrNoCode) != (c.want == Code{}) {
			t.Errorf("%v on %v: got %+v (%v), want %+v", c.paths, c.system, got, err, c.want)
		}
	}
}

func TestAnOldAndCarelessManifest(t *testing.T) {
	const text = `{"name":"Odd\u001b[2J\n\u202ename","Version":1.5,"PropertyInspectorPath":"pi.html","OS":7,"Actions":[
		{"UUID":"a.one","Icon":"i","States":[{"FontSize":"16","ShowTitle":"false"}]},
		{"UUID":"a.two","Controllers":"encoder","States":null},{"UUID":"A.ONE"},{"Name":"no UUID"},3]}`
	m, err := readManifest(func(name string) ([]byte, error) {
		if name == "en.json" {
			return []byte(`{"a.two":{"Name":"Two"}}`), nil
		}
		if name != "manifest.json" {
			return nil, fs.ErrNotExist
		}
		return []byte(text), nil
	}, "a.sdPlugin", thisSystem)
	must(t, err)
	if m.ID != "a" || m.Name != "Odd[2J name" || m.Version != "1.5" || len(m.Actions) != 2 {
		t.Fatalf("got %+v, want plugin a, a printable name, version 1.5 and two actions", m)
	}
	one, two := m.Actions[0], m.Actions[1]
	if want := (State{Image: "i", FontSize: 16, TitleAlignment: "middle"}); one.States[0] != want || !one.OnKeys || one.Inspector != "pi.html" {
		t.Errorf("got %+v, want a key with the plugin's inspector and the state %+v", one, want)
	}
	if two.OnKeys || !two.OnDials || len(two.States) != 1 || two.Name != "Two" {
		t.Errorf("got %+v, want a dial with one state and its English name", two)
	}
}
