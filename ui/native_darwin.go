package ui

import (
	"context"
	"time"

	"deskglyph/internal/api"
	"deskglyph/internal/desktop/cocoa"
	"deskglyph/ui/internal/kit"

	"fyne.io/fyne/v2"
)

// quitLimit is how long the resident may hold up a logout.
const quitLimit = 5 * time.Second

// answerSystem replaces GLFW's answers to macOS, which refuse every quit and so would block a logout.
// macOS asks while Fyne polls for events, so the answers run on Fyne's thread.
func (s *session) answerSystem() {
	const delegate, view = "GLFWApplicationDelegate", "GLFWContentView"
	cocoa.OnQuit(delegate, func() {
		if on := s.canvas(); on != nil {
			on.Unfocus() // This keeps what was being typed.
		}
		s.notePlace()
		s.memory.save()
		ctx, cancel := context.WithTimeout(context.Background(), quitLimit)
		defer cancel()
		_ = s.client.Quit(ctx) // At a logout the resident may have gone first.
	})
	cocoa.OnOpen(delegate, func(files []string) { s.queue.do(func() { s.show(api.Show{Files: files}) }) })
	// The hotkey recorder must get Cmd+C, and Cmd+Q and Cmd+H too, whose menu items are not ours.
	cocoa.KeepShortcuts(view, func() bool {
		on := s.canvas()
		if on == nil {
			return false
		}
		grabber, ok := on.Focused().(kit.KeyGrabber)
		return ok && grabber.GrabsKeys()
	})
}

// canvas is nil until the window has been made.
func (s *session) canvas() fyne.Canvas {
	windows := fyne.CurrentApp().Driver().AllWindows()
	if len(windows) == 0 {
		return nil
	}
	return windows[0].Canvas()
}
