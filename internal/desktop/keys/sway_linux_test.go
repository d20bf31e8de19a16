package keys

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"golang.org/x/sys/unix"

	"deskglyph/internal/desktop/desktoptest"
	"deskglyph/internal/desktop/internal/inotify"
)

// serve names a socket in the environment, and gives one answer to each request of a known size.
func serve(t *testing.T, variable string, requestSize int64, answer []byte) {
	folder, err := os.MkdirTemp("", "keys") // A socket's path must be short.
	desktoptest.Must(t, err)
	t.Setenv(variable, filepath.Join(folder, "socket"))
	listener, err := net.Listen("unix", os.Getenv(variable))
	desktoptest.Must(t, err)
	t.Cleanup(func() { _ = errors.Join(listener.Close(), os.Remove(folder)) })
	go func() {
		for {
			conn, err := listener.Accept()
			if err != nil {
				return
			}
			_, _ = io.CopyN(io.Discard, conn, requestSize)
			_, _ = conn.Write(answer)
			_ = conn.Close()
		}
	}()
}

func fakeSway(t *testing.T, group int) {
	inputs := fmt.Sprintf(`[{"name":"Mouse"},{"name":"Deskglyph","xkb_active_layout_index":%d}]`, group)
	header, _ := binary.Append([]byte("i3-ipc"), binary.NativeEndian, []uint32{uint32(len(inputs)), 100})
	serve(t, "SWAYSOCK", 14, append(header, inputs...))
}

// fakeWtype puts a wtype on the PATH that runs a script, and returns what reads the script's output.
func fakeWtype(t *testing.T, script string) (output func() string) {
	folder := t.TempDir()
	desktoptest.Must(t, os.WriteFile(folder+"/wtype", []byte("#!/bin/sh\nexec >> \"$0.log\"\n"+script), 0o755))
	t.Setenv("PATH", folder+":"+os.Getenv("PATH"))
	return func() string {
		data, _ := os.ReadFile(folder + "/wtype.log")
		return string(data)
	}
}

const echoWtype = `input=$(cat); echo "$* [$input]"`

// placeLog takes uinput's events and writes down the kernel's codes.
func placeLog(r *recorder) *uinputInjector { return &uinputInjector{device: compositor{r}} }

func TestHotkeyFollowsSwaysLayoutAndNotXWaylands(t *testing.T) {
	openWindow(t, "us,de")
	r := &recorder{}
	k := keyboardOn(placeLog(r))
	defer k.Close()
	for group, want := range []string{"+37 +52 -52 -37", "+37 +29 -29 -37"} {
		fakeSway(t, group)
		press(t, k, "ctrl+z")
		r.expect(t, want)
	}
}

func TestHotkeyInDoubtGoesThroughWtype(t *testing.T) {
	openWindow(t, "us,de")
	output := fakeWtype(t, echoWtype)
	r := &recorder{}
	k := keyboardOn(combinedInjector{placeLog(r), newWtype()})
	defer k.Close()
	press(t, k, "ctrl+c")
	press(t, k, "ctrl+z")
	r.expect(t, "+37 +54 -54 -37")
	if got, want := output(), "-M ctrl -P 0x7a - -p 0x7a -m ctrl []\n"; got != want {
		t.Errorf("wtype got %q; want %q", got, want)
	}
}

func TestWtypesLeftoverKeymapIsNotTakenForTheUsers(t *testing.T) {
	openWindow(t, "de")
	output := fakeWtype(t, echoWtype)
	r := &recorder{}
	k := keyboardOn(combinedInjector{placeLog(r), newWtype()})
	defer k.Close()
	desktoptest.Must(t, k.Type(t.Context(), "aéé\x1bz"))
	if got, want := output(), "- [aééz]\n"; got != want {
		t.Errorf("wtype got %q; want %q", got, want)
	}
	load := exec.Command("xkbcomp", "-", os.Getenv("DISPLAY"))
	load.Stdin = strings.NewReader(`xkb_keymap { xkb_keycodes { minimum = 8; maximum = 255; <K1> = 9; };
		xkb_types { include "complete" }; xkb_compatibility { include "complete" }; xkb_symbols { key <K1> {[ z ]}; }; };`)
	desktoptest.Must(t, load.Run())
	press(t, k, "ctrl+z")
	r.expect(t, "+37 +29 -29 -37")
}

func TestCapsLockIsReadFromTheLamp(t *testing.T) {
	openWindow(t, "us")
	r := &recorder{}
	u := placeLog(r)
	k := keyboardOn(u)
	defer k.Close()
	lit, _ := binary.Append(nil, binary.NativeEndian, inputEvent{Type: unix.EV_LED, Code: ledCapsLock, Value: 1})
	u.watchLamp(strings.NewReader(string(lit)))
	desktoptest.Must(t, k.Type(t.Context(), "a"))
	r.expect(t, "+66 -66 +38 -38 +66 -66")
}

func TestWtypeIsUsedOnlyWhereTheCompositorAllowsIt(t *testing.T) {
	desktoptest.NoDesktop(t)
	fakeWtype(t, echoWtype)
	for global, want := range map[string]bool{"zwp_virtual_keyboard_manager_v1\x00": true, "wl_seat\x00": false} {
		size := uint32(len(global))
		event, _ := binary.Append(nil, binary.NativeEndian, []uint32{2, (size + 20) << 16, 1, size})
		done, _ := binary.Append(nil, binary.NativeEndian, []uint32{3, 12 << 16, 0})
		serve(t, "WAYLAND_DISPLAY", 24, []byte(string(event)+global+"\x01\x00\x00\x00"+string(done)))
		if got, err := Method(); strings.HasSuffix(got, "wtype") != want {
			t.Errorf("with %q the method is %q, %v; want wtype: %v", global, got, err, want)
		}
	}
}

func TestWtypeStopsTyping(t *testing.T) {
	for _, how := range []string{"cancel", "close"} {
		output := fakeWtype(t, "echo started; exec sleep 600")
		k := keyboardOn(newWtype())
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		result := make(chan error)
		go func() { result <- k.Type(ctx, "a long text") }()
		desktoptest.Eventually(t, "wtype starts", func() bool { return output() != "" })
		if how == "cancel" {
			cancel()
		} else {
			k.Close()
		}
		if err := <-result; !errors.Is(err, context.Canceled) {
			t.Errorf("after %s, got %v; want %v", how, err, context.Canceled)
		}
	}
}

func TestWtypeLetsGoOnClose(t *testing.T) {
	output := fakeWtype(t, echoWtype)
	k := keyboardOn(newWtype())
	desktoptest.Must(t, k.Down(chord(t, "rightshift")))
	press(t, k, "a")
	k.Close()
	want := "-M shift -P 0x41 - -p 0x41 -m shift []\n-P 0xffe2 -M shift - -m shift -p 0xffe2 []\n"
	if got := output(); got != want {
		t.Errorf("wtype got %q; want %q", got, want)
	}
}

func TestNewKeyboardWaitsForALastingReader(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		events := make(chan inotify.Event)
		ready := make(chan bool, 1)
		go func() {
			awaitReader(t.Context(), events, "event7")
			ready <- true
		}()
		events <- inotify.Event{Name: "event7", Mask: unix.IN_OPEN}
		events <- inotify.Event{Name: "event7", Mask: unix.IN_CLOSE_NOWRITE}
		events <- inotify.Event{Name: "event3", Mask: unix.IN_OPEN}
		time.Sleep(time.Hour)
		if len(ready) > 0 {
			t.Fatal("the keyboard is ready; want it to wait while nobody has it open")
		}
		events <- inotify.Event{Name: "event7", Mask: unix.IN_OPEN}
		<-ready
	})
}
