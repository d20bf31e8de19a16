//go:build linux

package gather

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"deskglyph/internal/kinds"
)

func TestEachThingMakesItsObviousKey(t *testing.T) {
	dir := t.TempDir()
	t.Setenv("XDG_DATA_HOME", dir)
	t.Setenv("XDG_DATA_DIRS", dir)
	const entry = "[Desktop Entry]\r\nType=Application\r\nName=Paint\r\nExec=paint %U\r\n"
	for name, content := range map[string]string{
		"applications/paint.desktop": entry, "paint.desktop": entry, "own.desktop": entry, "bad.desktop": "words",
		"site.desktop": "[Desktop Entry]\nType=Link\nName=Site\nURL=https://example.com", "Game.url": "[InternetShortcut]\r\nURL=steam://run/1\r\n",
		"Horn.MP3": "", "notes.txt": "words", "go.sh": "#!/bin/sh", "Krita-5.2-x86_64.AppImage": "\x7fELF", "photo": "\xff\xd8\xff", "broken.png": "words",
		"work/a.txt": "", "work/b.txt": "", "work/c.png": "", "art/a.png": "", "art/licence.txt": "",
	} {
		path := filepath.Join(dir, name)
		_ = os.MkdirAll(filepath.Dir(path), 0o700)
		if err := os.WriteFile(path, []byte(content), 0o700); err != nil {
			t.Fatal(err)
		}
	}
	t.Chdir(dir)
	for path, want := range map[string]string{
		"./paint.desktop": "app paint.desktop Paint", dir + "/own.desktop": "app " + dir + "/own.desktop Paint", "site.desktop": "open https://example.com Site",
		"bad.desktop": "bad.desktop: this shortcut names no program to run and no address to open", "Game.url": "open steam://run/1 Game",
		"Horn.MP3": "audio.sound Horn.MP3 ", "notes.txt": "open notes.txt notes", "go.sh": "run 'go.sh' go", "work": "open work work",
		"Krita-5.2-x86_64.AppImage": "app Krita-5.2-x86_64.AppImage Krita", "photo": "photo", "broken.png": "broken.png", "art": "art/a.png,art/licence.txt",
		"https://www.example.com/a b?q=5% x&r=%26": "open https://www.example.com/a%20b?q=5%25%20x&r=%26 example.com",
		"/home/me/https:/example.com/a b":          "open https://example.com/a%20b example.com",
		"https://example.com/cat.png":              "https://example.com/cat.png",
	} {
		things, problems := Things([]string{path})
		var got []string
		for _, thing := range things {
			if thing.IsPicture() {
				got = append(got, thing.Path)
			} else {
				got = append(got, string(thing.Action.Kind)+" "+kinds.Value(thing.Action)+" "+thing.Name)
			}
		}
		for _, err := range problems {
			got = append(got, err.Error())
		}
		if strings.Join(got, ",") != want {
			t.Errorf("%s: got %q, want %q", path, got, want)
		}
	}
}

func TestAScriptsNameStaysText(t *testing.T) {
	const name = "/it's \\ $HOME `x`; \"a\"\n*.sh"
	got, err := exec.Command("/bin/sh", "-c", "printf %s "+shellWord(name)).Output()
	if err != nil || string(got) != name {
		t.Errorf("the shell read %q (%v), want %q", got, err, name)
	}
}
