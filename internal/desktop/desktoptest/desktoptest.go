// Package desktoptest gives a test its own D-Bus and X server, so that it never touches the user's.
package desktoptest

import (
	"bufio"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/godbus/dbus/v5"
)

// patience is generous, since it is only spent when a test fails.
const patience = 30 * time.Second

// Eventually waits for a condition.
func Eventually(t testing.TB, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(patience); !holds(); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting until %s", what)
		}
	}
}

// Start runs a program until the test ends and returns its output. It skips the test if the program is not installed.
func Start(t testing.TB, program string, args ...string) *bufio.Scanner {
	t.Helper()
	if _, err := exec.LookPath(program); err != nil {
		t.Skipf("%s is not installed", program)
	}
	cmd := exec.Command(program, args...)
	output, err := cmd.StdoutPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if cmd.Process.Signal(syscall.SIGTERM) != nil {
			_ = cmd.Process.Kill()
		}
		_ = cmd.Wait()
	})
	return bufio.NewScanner(output)
}

func firstLine(t testing.TB, output *bufio.Scanner) string {
	t.Helper()
	if !output.Scan() {
		t.Fatal("the server did not start")
	}
	return strings.TrimSpace(output.Text())
}

// Display starts an X server and points DISPLAY at it.
func Display(t testing.TB) {
	t.Helper()
	t.Setenv("DISPLAY", ":"+firstLine(t, Start(t, "Xvfb", "-displayfd", "1", "-noreset", "-nolisten", "tcp", "-screen", "0", "320x240x24")))
	t.Setenv("WAYLAND_DISPLAY", "")
	t.Setenv("SWAYSOCK", "")
	t.Setenv("XDG_SESSION_TYPE", "x11")
}

// Bus starts a bus that stands in for both the session's and the system's. It can start no services.
func Bus(t testing.TB) {
	t.Helper()
	config := filepath.Join(t.TempDir(), "bus.conf")
	const text = `<busconfig><listen>unix:tmpdir=/tmp</listen><policy context="default">
		<allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/></policy></busconfig>`
	if err := os.WriteFile(config, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	address := firstLine(t, Start(t, "dbus-daemon", "--nofork", "--print-address", "--config-file", config))
	t.Setenv("DBUS_SESSION_BUS_ADDRESS", address)
	t.Setenv("DBUS_SYSTEM_BUS_ADDRESS", address)
}

// NoDesktop takes away the display and the buses.
func NoDesktop(t testing.TB) {
	for _, name := range []string{"DISPLAY", "WAYLAND_DISPLAY", "SWAYSOCK", "HYPRLAND_INSTANCE_SIGNATURE", "XDG_SESSION_TYPE", "XDG_CURRENT_DESKTOP"} {
		t.Setenv(name, "")
	}
	nowhere := "unix:path=" + dbus.EscapeBusAddressValue(filepath.Join(t.TempDir(), "none"))
	t.Setenv("DBUS_SESSION_BUS_ADDRESS", nowhere)
	t.Setenv("DBUS_SYSTEM_BUS_ADDRESS", nowhere)
}

// Service joins the bus from Bus under a name, once export has published its objects.
func Service(t testing.TB, name string, export func(conn *dbus.Conn) error) *dbus.Conn {
	t.Helper()
	conn, err := dbus.ConnectSessionBus()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = conn.Close() })
	err = export(conn)
	if err == nil {
		_, err = conn.RequestName(name, dbus.NameFlagDoNotQueue)
	}
	if err != nil {
		t.Fatal(err)
	}
	return conn
}

// Must ends the test on an error.
func Must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
