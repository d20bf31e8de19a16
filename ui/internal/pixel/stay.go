package pixel

import (
	"errors"

	"deskglyph/internal/profile"
	"deskglyph/ui/internal/kit"
)

var errSceneGone = errors.New("that scene has been deleted")

// sceneToEdit is the keyboard's scene. The rotation, a key or a command can change that at any time,
// so it is the scene on show for as long as the user is in the middle of something there.
func (e *Editor) sceneToEdit() *profile.Scene {
	shown := e.keyboardScene()
	e.behind = false
	if shown.ID == e.scene.ID || e.scene.ID == "" || !e.visible {
		return shown
	}
	own := e.env.Client.Document().Scene(e.scene.ID)
	if own == nil {
		e.abandonScene()
		return shown
	}
	if !e.stay.Holds(e.Busy()) {
		return shown
	}
	e.behind = true
	return own
}

func (e *Editor) keyboardScene() *profile.Scene {
	if scene, ok := e.env.Client.Scene(e.device); ok {
		return scene
	}
	return &profile.Scene{}
}

// Busy implements kit.BusyEditor.
func (e *Editor) Busy() bool {
	on := e.env.Window.Canvas()
	_, inField := on.Focused().(*kit.Entry)
	importing := e.incoming != nil || e.reading > 0 || e.env.Choosing()
	dragging := e.gesture != nil || e.gallery.strip.held() || e.frames.strip.held()
	return inField || importing || dragging || e.typing != nil || kit.MenuOpen(on) || on.Overlays().Top() != nil
}

// frameInUse reports whether a menu or the delay's field is open, and so needs the frame to stay though the scene plays.
func (e *Editor) frameInUse() bool {
	on := e.env.Window.Canvas()
	return kit.MenuOpen(on) || on.Focused() == e.frames.delay
}

// abandonScene takes away the menus and the half-typed text of a scene that has been deleted.
func (e *Editor) abandonScene() {
	kit.CloseMenus(e.env.Window.Canvas())
	e.frames.delay.Revert()
	e.widgets.revert()
}

// followKeyboard goes to the keyboard's scene at once, for when the user has changed it.
func (e *Editor) followKeyboard() {
	e.stay.End()
	e.behind = false
	e.showState(e.keyboardScene())
}
