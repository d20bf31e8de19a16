package cli

import (
	"archive/zip"
	"encoding/json"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"deskglyph/internal/desktop/desktoptest"
)

func compact(text string) string { return strings.Join(strings.Fields(text), "") }

func TestKindsGoOnKeysAndDialsAndComeBack(t *testing.T) {
	bothWays(t, []string{"plus", "mini"}, func(b *bench) {
		b.run("dial", "set", "2", "--action", "dial.brightness", "--set", "step=7")
		const action = `{"kind":"dial.brightness","settings":{"step":7}}`
		got := compact(b.run("dial", "get", "2", "--json"))
		if want := `"actions":{"left":` + action + `,"press":` + action + `,"right":` + action + `}`; !strings.Contains(got, want) {
			b.Errorf("the dial is %s, want %s", got, want)
		}
		b.run("dial", "clear", "2")
		expect(b, "the cleared dial", b.run("dial", "get", "2"), "It is empty.\n")

		key := func(args ...string) string {
			return b.run(slices.Concat([]string{"key"}, args, []string{"--device", "mini"})...)
		}
		key("set", "1", "--action", "run", "--set", "command=echo a=b,c")
		key("set", "1", "--run", "echo off", "--on", "press-again")
		key("set", "1", "--action", "clock", "--set", "format=%Y")
		key("press", "1")
		expect(b, "whether the toggle is on", strings.Contains(compact(key("get", "1", "--json")), `"on":true`), true)
		key("press", "1")
		expect(b, "what ran", strings.Join(b.recorder.Log(), ";"), "run echo a=b,c;run echo off")
		key("set", "2", "--action", "page", "--set", "page=2", "--on", "double")
		if said := key("get", "2"); !strings.Contains(said, "On double") {
			b.Errorf("said %q", said)
		}
	})
}

func TestBadKindsAndSettingsNameTheCause(t *testing.T) {
	b := newBench(t, "plus")
	for line, want := range map[string]string{
		"key set 1 --action teleport": "deskglyph actions", "key set 1 --action run": "type a command", "key set 1 --set a=b": "needs --action",
		"key set 1 --action run --set cmd=x": "command=COMMAND", "key set 1 --action media --set key=h": "playpause",
		"key set 1 --action dial.pages": "cannot go on a key", "key set 1 --action sleep --on left": "only a dial",
		"key set 1 --action sleep --on twice": "double", "key set 1 --action sleep --run x": "not both", "key set 1 --on hold": "needs an action",
		"key set 1 --action profile --set profile=Nope": "no profile called", "key set 1 --action steps --set steps=x": "JSON array",
		"dial set 5 --label x": "from 1 to 4", "dial set 1 --action dial.brightness --set step=0": "from 1 to 50",
	} {
		b.refuses(want, strings.Fields(line)...)
	}
	expect(b, "the key", b.run("key", "get", "1", "--json"), "{}\n")
}

func TestActionsListsEachKindWithItsSettings(t *testing.T) {
	var list []kindJSON
	desktoptest.Must(t, json.Unmarshal([]byte(newBench(t).run("actions", "--json")), &list))
	at := slices.IndexFunc(list, func(k kindJSON) bool { return k.ID == "hotkey" })
	if at < 0 || list[at].Harmless || len(list[at].Settings) == 0 || list[at].Settings[0].usage() != "keys=HOTKEY" {
		t.Errorf("got %+v, want a hotkey that needs consent and its keys", list)
	}
}

func TestASecretIsInOnePrivateFileAndNowhereElse(t *testing.T) {
	b := newBench(t, "mini")
	b.run("key", "set", "1", "--action", "web.request", "--set", "url=http://127.0.0.1:1/", "--set", "headers=X-Key: hush")
	b.run("export", "all.deskglyph")
	everything := b.run("key", "get", "1", "--json") + b.run("key", "get", "1") + b.run("doctor")
	exported, err := zip.OpenReader(filepath.Join(b.dir, "all.deskglyph"))
	desktoptest.Must(t, err)
	defer func() { _ = exported.Close() }()
	var holders []string
	for _, files := range []fs.FS{exported, os.DirFS(b.data)} {
		desktoptest.Must(t, fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
			data, _ := fs.ReadFile(files, name)
			if info, _ := entry.Info(); strings.Contains(string(data), "hush") {
				holders = append(holders, filepath.Dir(name))
				expect(b, "whether others can read "+name, runtime.GOOS != "windows" && info.Mode().Perm() != 0o600, false)
			}
			if files == exported {
				everything += string(data)
			}
			return err
		}))
	}
	expect(b, "where the secret is", strings.Join(holders, ","), "secrets")
	expect(b, "whether anything that leaves names it", strings.Contains(everything, "hush") || strings.Contains(everything, "secret-"), false)

	elsewhere := newBench(t, "mini")
	elsewhere.run("import", "--trust", filepath.Join(b.dir, "all.deskglyph"))
	elsewhere.refuses("type it again", "key", "press", "1")
}
