package engine

import (
	"context"
	"time"

	"deskglyph/internal/action"
	"deskglyph/internal/desktop"
	"deskglyph/internal/desktop/keys"
)

// Desktop is the computer around the engine. Tests put a recorder in its place.
type Desktop interface {
	action.Desktop
	WatchSession(ctx context.Context, onLock func(locked bool), onResume func())
	IdleTime() (time.Duration, bool)
	Close()
}

type realDesktop struct{ *keys.Keyboard }

func newRealDesktop() Desktop { return realDesktop{keys.NewKeyboard()} }

func (realDesktop) Run(command string) (func() error, error) { return desktop.Run(command) }
func (realDesktop) Open(target string) (func() error, error) { return desktop.Open(target) }
func (realDesktop) Launch(app string) (func() error, error)  { return desktop.Launch(app) }
func (realDesktop) IdleTime() (time.Duration, bool)          { return desktop.IdleTime() }

func (realDesktop) WatchSession(ctx context.Context, onLock func(bool), onResume func()) {
	desktop.WatchSession(ctx, onLock, onResume)
}
