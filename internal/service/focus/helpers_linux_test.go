package focus

import (
	"context"
	"errors"
	"net"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"testing"

	"deskglyph/internal/desktop/desktoptest"
)

// watcher holds the last report of a Watch that lasts as long as the test.
type watcher struct {
	t    *testing.T
	mu   sync.Mutex
	last *Focus
}

func watch(t *testing.T) *watcher {
	w := &watcher{t: t}
	ctx, cancel := context.WithCancel(t.Context())
	var watching sync.WaitGroup
	watching.Go(func() {
		Watch(ctx, func(f Focus) {
			w.mu.Lock()
			defer w.mu.Unlock()
			w.last = &f
		})
	})
	t.Cleanup(func() {
		cancel()
		watching.Wait()
	})
	return w
}

func (w *watcher) await(want string, fits func(Focus) bool) {
	w.t.Helper()
	var got *Focus
	defer func() {
		if w.t.Failed() {
			w.t.Logf("the last report was %+v", got)
		}
	}()
	desktoptest.Eventually(w.t, "the focus is "+want, func() bool {
		w.mu.Lock()
		defer w.mu.Unlock()
		got = w.last
		return got != nil && fits(*got)
	})
}

func (w *watcher) awaitApp(class string) {
	w.t.Helper()
	w.await("on "+class, func(f Focus) bool { return f.App.Class == class && !f.Own })
}

func (w *watcher) awaitNone() {
	w.t.Helper()
	w.await("nowhere", func(f Focus) bool { return f == Focus{} })
}

func (w *watcher) awaitAway() {
	w.t.Helper()
	w.await("unknown", func(f Focus) bool { return f.Away != "" })
}

func expectRunning(t *testing.T, want ...string) {
	t.Helper()
	apps, err := Running(t.Context())
	var got []string
	for _, app := range apps {
		got = append(got, app.Name())
	}
	if err != nil || !slices.Equal(got, want) {
		t.Errorf("running are %q, %v; want %q", got, err, want)
	}
}

// wayland makes the environment that of a Wayland desktop, and returns its empty runtime folder.
func wayland(t *testing.T, desktop string) string {
	desktoptest.NoDesktop(t)
	folder, err := os.MkdirTemp("", "focus") // A socket's path must be short.
	desktoptest.Must(t, err)
	t.Cleanup(func() { _ = os.RemoveAll(folder) })
	t.Setenv("XDG_RUNTIME_DIR", folder)
	t.Setenv("XDG_SESSION_TYPE", "wayland")
	t.Setenv("XDG_CURRENT_DESKTOP", desktop)
	return folder
}

// compositor is what the stand-ins for Sway and Hyprland share.
type compositor struct {
	mu          sync.Mutex
	answer      string // about the focus
	commands    []string
	subscribers []net.Conn
	listeners   []net.Listener
}

func (c *compositor) listen(t *testing.T, path string, serve func(net.Conn)) {
	desktoptest.Must(t, os.MkdirAll(filepath.Dir(path), 0o700))
	listener, err := net.Listen("unix", path)
	desktoptest.Must(t, err)
	c.listeners = append(c.listeners, listener)
	t.Cleanup(c.stop)
	go func() {
		for {
			conn, err := listener.Accept()
			if errors.Is(err, net.ErrClosed) {
				return
			}
			go serve(conn)
		}
	}()
}

func (c *compositor) change(answer string, event []byte) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.answer = answer
	for _, conn := range c.subscribers {
		_, _ = conn.Write(event)
	}
}

func (c *compositor) stop() {
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, listener := range c.listeners {
		_ = listener.Close()
	}
	for _, conn := range c.subscribers {
		_ = conn.Close()
	}
}

func (c *compositor) expectCommands(t *testing.T, want ...string) {
	t.Helper()
	c.mu.Lock()
	defer c.mu.Unlock()
	if !slices.Equal(c.commands, want) {
		t.Errorf("the compositor was told %q; want %q", c.commands, want)
	}
}
