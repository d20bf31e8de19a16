package cli

import (
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"testing"

	"deskglyph/internal/desktop/desktoptest"
)

func TestQuitAndSignalsGiveTheScreensBack(t *testing.T) {
	for _, way := range []string{"quit", "signal"} {
		b := newBench(t, "xl", "apex-gen3")
		signal, wait := b.start()
		b.run("key", "set", "1", "--color", "#ff0000")
		b.run("oled", "text", "Hi")
		if way == "quit" {
			b.run("quit")
		} else {
			signal()
			wait()
		}
		expect(b, "the deck after "+way, b.plugged["xl"].Showing(), "logo")
		expect(b, "the keyboard after "+way, b.plugged["apex-gen3"].Showing(), "profile")
		expect(b, "a second quit", b.run("quit"), "Deskglyph is not running.\n")
	}
}

func TestSecondLaunchRaisesTheWindowAndPassesFiles(t *testing.T) {
	b := newBench(t)
	name := b.picture("a.streamDeckProfile", red)
	b.start(name)
	want := filepath.Join(b.dir, name)
	expect(b, "what the first launch opens", strings.Join(<-b.shown, ","), want)
	b.run()
	expect(b, "what a plain launch opens", len(<-b.shown), 0)
	b.run("--hidden")
	b.run(name)
	expect(b, "what a later launch opens", strings.Join(<-b.shown, ","), want)
	b.refuses("running already", "--headless")
}

func TestLaunchTakesOverFromHeadless(t *testing.T) {
	b := newBench(t, "mk2")
	_, wait := b.start("--headless", "--virtual", "neo")
	b.run("key", "set", "1", "--color", "#ff0000")
	b.launch()
	wait()
	b.awaitApp("running Data")
	if list := b.run("devices"); !strings.Contains(list, "neo") {
		t.Errorf("the virtual deck was lost:\n%s", list)
	}
	b.expectKey("mk2", 1, red)
}

func TestNoDisplayPointsToHeadless(t *testing.T) {
	b := newBench(t)
	b.display = func() bool { return false }
	b.refuses("--headless")
	b.start("--headless")
	b.refuses("no display")
	b.awaitApp("running headless")
}

func TestCommandsRacingEachOtherAStartAndAQuitAllLand(t *testing.T) {
	b := newBench(t, "mk2")
	var commands sync.WaitGroup
	var acknowledged sync.Map
	set := func(from, to int) {
		for key := from; key <= to; key++ {
			commands.Go(func() {
				if _, err := b.try(t.Context(), "key", "set", strconv.Itoa(key), "--color", "#0000ff"); err != nil && key <= 12 {
					t.Errorf("key %d: %v", key, err)
				} else if err == nil {
					acknowledged.Store(key, true)
				}
			})
		}
	}
	set(1, 4)
	b.launch("--headless")
	set(5, 8)
	b.awaitApp("running")
	set(9, 12)
	commands.Wait()
	set(13, 15) // On a slow machine, Quit may cut these short; then they must say so.
	b.run("quit")
	commands.Wait()
	b.run("wake")
	for key := range acknowledged.Range {
		b.expectKey("mk2", key.(int), blue)
	}
}

func TestSocketIsPrivateWhereverTheDataFolderIs(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows uses a named pipe")
	}
	for _, folder := range []string{"short", strings.Repeat("long", 50)} {
		b := newBench(t, "mini")
		b.data = filepath.Join(b.data, folder)
		b.start("--headless")
		socket := filepath.Join(b.data, "run", "deskglyph.sock")
		if noted, err := os.ReadFile(filepath.Join(b.data, "deskglyph.address")); err == nil {
			socket = string(noted)
		}
		for path, want := range map[string]fs.FileMode{socket: 0o600, filepath.Dir(socket): 0o700} {
			info, err := os.Stat(path)
			desktoptest.Must(t, err)
			expect(b, "the mode of "+path, info.Mode().Perm(), want)
		}
		_, wait := b.launch("quit")
		wait()
		desktoptest.Eventually(t, "the socket's folder is removed", func() bool { return !exists(filepath.Dir(socket)) })
	}
}

func TestUnsavedChangeIsNotAcknowledged(t *testing.T) {
	b := newBench(t, "mini")
	b.run("key", "set", "1", "--label", "kept")
	done := make(chan error)
	go func() { _, err := b.try(t.Context(), "--headless"); done <- err }()
	b.awaitApp("running")
	parts := filepath.Join(b.data, "parts")
	desktoptest.Must(t, os.Rename(parts, parts+"-away"))
	desktoptest.Must(t, os.WriteFile(parts, nil, 0o600))
	b.refuses("not saved", "key", "set", "2", "--label", "lost")
	b.run("devices")
	b.refuses("not saved", "quit")
	expect(b, "whether the app failed", <-done != nil, true)
}

func TestDamagedStoreIsReportedEvenByAFailingCommand(t *testing.T) {
	b := newBench(t, "mini")
	b.run("brightness", "10")
	desktoptest.Must(t, os.Truncate(filepath.Join(b.data, "deskglyph.json"), 0))
	if said, err := b.try(t.Context(), "page", "9"); err == nil || !strings.Contains(said, "last good copy") {
		t.Errorf("gave %v and said %q", err, said)
	}
}
