package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"deskglyph/internal/desktop/desktoptest"
	"deskglyph/internal/service/obs/obstest"
)

// feed puts text on standard input until the test ends.
func (b *bench) feed(text string) {
	path := filepath.Join(b.TempDir(), "stdin")
	desktoptest.Must(b.T, os.WriteFile(path, []byte(text), 0o600))
	file, err := os.Open(path)
	desktoptest.Must(b.T, err)
	stdin := os.Stdin
	os.Stdin = file
	b.Cleanup(func() {
		os.Stdin = stdin
		desktoptest.Must(b.T, file.Close())
	})
}

func TestOBSIsReachedWithATypedHostAndPassword(t *testing.T) {
	bothWays(t, []string{"mini"}, func(b *bench) {
		b.Setenv("HOME", b.TempDir())
		b.Setenv("XDG_CONFIG_HOME", b.TempDir())
		b.Setenv("APPDATA", b.TempDir())
		server := obstest.Start(b.T, " pass word ")
		b.run("obs", "set", "--host", server.Address)
		b.refuses("asks for a password", "obs", "scenes")
		b.feed("wrong\n")
		b.run("obs", "set", "--password-stdin")
		b.refuses("refused the password", "obs", "page")
		b.feed("\ufeff pass word \r\n")
		b.run("obs", "set", "--password-stdin")
		expect(b, "the scenes", b.run("obs", "scenes"), "Intro\nGame\nOutro\n")
		b.run("obs", "page")
		if key := b.run("key", "get", "2", "--json"); !strings.Contains(key, `"Game"`) {
			b.Errorf("got %s, want a key for the scene Game", key)
		}
		b.run("obs", "set", "--clear")
		b.refuses("settings were not found", "obs", "scenes")
	})
}

func TestOBSSetRefusesWhatItCannotUse(t *testing.T) {
	b := newBench(t)
	b.refuses("give --host", "obs", "set")
	b.refuses("give --host", "obs", "set", "--clear", "--password-stdin")
	b.refuses("optional port", "obs", "set", "--host", "127.0.0.1:port")
	b.feed("one\ntwo\n")
	b.refuses("one line", "obs", "set", "--password-stdin")
}
