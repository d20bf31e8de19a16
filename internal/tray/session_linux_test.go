package tray_test

import (
	"log/slog"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"syscall"
	"testing"

	"deskglyph/internal/desktop/bus"
	"deskglyph/internal/desktop/desktoptest"
	"deskglyph/internal/tray"
)

func quitOnly() *tray.Icon {
	icon := tray.New(func() {})
	icon.SetMenu([]tray.Entry{{Label: "Quit"}})
	return icon
}

func (v *view) waitUntilGone() {
	v.t.Helper()
	desktoptest.Eventually(v.t, "the icon leaves the bus", func() bool {
		return !slices.Contains(bus.Names(v.conn), v.item.Destination())
	})
}

func TestLateAndRestartedPanelsGetTheIcon(t *testing.T) {
	_, first := shown(t, tray.Entry{Label: "Quit"})
	previous := first.panel
	for range 3 {
		_, err := previous.conn.ReleaseName(watcherName)
		desktoptest.Must(t, err)
		first.expectMenu("Quit") // By this answer the icon has seen the panel go.
		previous = startPanel(t)
		previous.view().expectMenu("Quit")
	}
}

func TestPanelThatStartsWithTheIconGetsItOnce(t *testing.T) {
	desktoptest.Bus(t)
	for range 50 {
		stop := run(t, quitOnly())
		p := startPanel(t)
		v := p.view()
		v.expectMenu("Quit")
		stop()
		v.waitUntilGone()
		expect(t, "further registrations", len(p.registered), 0)
		_, err := p.conn.ReleaseName(watcherName)
		desktoptest.Must(t, err)
	}
}

func TestPanelThatIsNotReadyIsAskedAgain(t *testing.T) {
	desktoptest.Bus(t)
	p := startRefusingPanel(t, 2)
	run(t, quitOnly())
	p.view().expectMenu("Quit")
}

func TestRejoinMovesTheIcon(t *testing.T) {
	icon, old := shown(t, tray.Entry{Label: "Quit"})
	desktoptest.Bus(t)
	p := startPanel(t)
	icon.Rejoin()
	p.view().expectMenu("Quit")
	old.waitUntilGone()
	expect(t, "endings of the desktop", len(icon.DesktopEnded()), 0)
}

func TestRejoinLeavesABusThatHangs(t *testing.T) {
	icon, old := shown(t, tray.Entry{Label: "Quit"})
	pid := old.signalBus(syscall.SIGSTOP)
	defer func() { desktoptest.Must(t, syscall.Kill(pid, syscall.SIGCONT)) }()
	desktoptest.Bus(t)
	p := startPanel(t)
	icon.SetMenu([]tray.Entry{{Label: "Wake"}})
	icon.Rejoin()
	p.view().expectMenu("Wake")
}

func TestEachDesktopThatEndsIsReported(t *testing.T) {
	icon, v := shown(t, tray.Entry{Label: "Quit"})
	for range 2 {
		v.signalBus(syscall.SIGTERM)
		receive(t, "the desktop ends", icon.DesktopEnded())
		desktoptest.Bus(t)
		p := startPanel(t)
		icon.Rejoin()
		v = p.view()
		v.expectMenu("Quit")
	}
}

func TestStoppingIsNotTheEndOfTheDesktop(t *testing.T) {
	desktoptest.Bus(t)
	p := startPanel(t)
	icon := quitOnly()
	stop := run(t, icon)
	v := p.view()
	stop()
	v.waitUntilGone()
	expect(t, "endings of the desktop", len(icon.DesktopEnded()), 0)
}

// logLines receives what is logged.
type logLines chan string

func (l logLines) Write(line []byte) (int, error) {
	l <- string(line)
	return len(line), nil
}

func captureLog(t *testing.T) logLines {
	lines := make(logLines, 16)
	before := slog.Default()
	slog.SetDefault(slog.New(slog.NewTextHandler(lines, nil)))
	t.Cleanup(func() { slog.SetDefault(before) })
	return lines
}

func TestWithoutABusNoneIsStarted(t *testing.T) {
	for _, file := range []string{"bus", "dbus-session"} {
		_, err := os.Stat(filepath.Join("/run/user", strconv.Itoa(os.Getuid()), file))
		if err == nil {
			t.Skip("the icon would find the user's own bus")
		}
	}
	launcher := filepath.Join(t.TempDir(), "dbus-launch")
	desktoptest.Must(t, os.WriteFile(launcher, []byte("#!/bin/sh\n: > \"$0.ran\"\n"), 0o700))
	t.Setenv("PATH", filepath.Dir(launcher)+":"+os.Getenv("PATH"))
	t.Setenv("DBUS_SESSION_BUS_ADDRESS", "")
	log := captureLog(t)
	icon := quitOnly()
	run(t, icon)
	receive(t, "the icon gives up", log)
	_, err := os.Stat(launcher + ".ran")
	expect(t, "dbus-launch ran", err == nil, false)
	expect(t, "endings of the desktop", len(icon.DesktopEnded()), 0)

	desktoptest.Bus(t)
	p := startPanel(t)
	icon.Rejoin()
	p.view().expectMenu("Quit")
}
