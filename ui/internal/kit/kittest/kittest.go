// Package kittest runs parts of the window under Fyne's test driver, on virtual devices.
package kittest

import (
	"strings"
	"sync"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"deskglyph/internal/api"
	"deskglyph/internal/engine/enginetest"
	"deskglyph/ui/internal/kit"
)

const patience = 30 * time.Second

// Window is a themed test window. The test's goroutine plays Fyne's thread: what is given to Env.Do
// runs only inside Settle and Until, so tests are free of races.
type Window struct {
	*kit.Env
	Bench *enginetest.Bench

	t      testing.TB
	mu     sync.Mutex
	queued []func()
}

// Open starts an engine with virtual devices of these models, and an empty window.
func Open(t testing.TB, models ...string) *Window {
	t.Helper()
	return OpenOn(t, enginetest.Open(t, models...))
}

// OpenOn is Open for an engine of the test's own making.
func OpenOn(t testing.TB, bench *enginetest.Bench) *Window {
	app := test.NewTempApp(t)
	app.Settings().SetTheme(kit.Theme("dark"))
	w := &Window{Bench: bench, t: t}
	w.Env = kit.NewEnv(w.Bench.Client, app.NewWindow("Deskglyph"), w.queue)
	w.CopiedPicture = func() ([]byte, error) { return nil, nil }
	w.Window.Resize(fyne.NewSize(1100, 720))
	return w
}

// Edit shows an editor, and tells it of changes as the real window does.
func (w *Window) Edit(editor kit.Editor) {
	w.SetContent(editor.Content())
	w.Watch(editor.Changed)
	w.t.Cleanup(editor.Close)
	editor.SetVisible(true)
	editor.Changed(^api.Change(0))
}

// Watch passes the client's changes to a function, on the test's goroutine.
func (w *Window) Watch(changed func(api.Change)) {
	w.t.Cleanup(w.Subscribe(changed))
}

func (w *Window) queue(f func()) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.queued = append(w.queued, f)
}

// Settle runs what is waiting for Fyne's thread now.
func (w *Window) Settle() {
	w.mu.Lock()
	queued := w.queued
	w.queued = nil
	w.mu.Unlock()
	for _, f := range queued {
		f()
	}
}

// Until plays Fyne's thread until a condition holds, and fails the test if it never does.
func (w *Window) Until(what string, holds func() bool) {
	w.t.Helper()
	for deadline := time.Now().Add(patience); ; time.Sleep(2 * time.Millisecond) {
		w.Settle()
		if holds() {
			return
		}
		if time.Now().After(deadline) {
			w.t.Fatalf("never saw %s; the window says:\n%s", what, w.Text())
		}
	}
}

// See waits until some text is on show.
func (w *Window) See(text string) {
	w.t.Helper()
	w.Until(text, func() bool { return strings.Contains(w.Text(), text) })
}

// Text gives what the kit's texts and the placeholders and contents of its entries say, a line each.
func (w *Window) Text() string {
	var lines []string
	for _, text := range All[*kit.Text](w) {
		lines = append(lines, text.Text)
	}
	for _, entry := range All[*kit.Entry](w) {
		lines = append(lines, entry.PlaceHolder, entry.Text)
	}
	return strings.Join(lines, "\n")
}

// Tap waits for an enabled button or switch with this text or tooltip, and clicks the topmost one.
func (w *Window) Tap(name string) {
	w.t.Helper()
	var found fyne.Tappable
	w.Until("a control called "+name, func() bool {
		for _, object := range All[fyne.Tappable](w) {
			switch c := object.(type) {
			case *kit.Button:
				if (c.Text == name || c.Tip == name) && !c.Disabled() {
					found = c
				}
			case *kit.Switch:
				if (c.Text == name || c.Tip == name) && !c.Disabled() {
					found = c
				}
			}
		}
		return found != nil
	})
	found.Tapped(&fyne.PointEvent{})
}

// ClickMenu clicks an item of the open menu.
func (w *Window) ClickMenu(label string) {
	w.t.Helper()
	for _, menu := range All[*widget.PopUpMenu](w) {
		for _, item := range menu.Items {
			for _, object := range test.LaidOutObjects(item) {
				if text, ok := object.(*canvas.Text); ok && text.Text == label {
					item.(fyne.Tappable).Tapped(&fyne.PointEvent{})
					return
				}
			}
		}
	}
	w.t.Fatalf("no open menu has %q", label)
}

// All lists the visible objects of a type, in the window and then in its popups.
func All[T any](w *Window) []T {
	var found []T
	var walk func(objects ...fyne.CanvasObject)
	walk = func(objects ...fyne.CanvasObject) {
		for _, object := range objects {
			if object == nil || !object.Visible() {
				continue
			}
			if match, ok := object.(T); ok {
				found = append(found, match)
			}
			switch object := object.(type) {
			case *fyne.Container:
				walk(object.Objects...)
			case fyne.Widget:
				walk(test.WidgetRenderer(object).Objects()...)
			}
		}
	}
	walk(w.Window.Content())
	walk(w.Window.Canvas().Overlays().List()...)
	return found
}
