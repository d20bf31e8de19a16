package kit

import (
	"runtime"

	"deskglyph/internal/api"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
)

// Editor is the part of the window that edits one device. The window calls it only on Fyne's thread.
// An editor that also has KeyDown and KeyUp (see KeyWatcher) is told of held keys.
type Editor interface {
	Content() fyne.CanvasObject
	// Changed is called while the editor is visible, and with every bit set just after it becomes so.
	Changed(api.Change)
	// SetVisible starts and stops all drawing, timers and polling. An editor begins hidden.
	SetVisible(bool)
	// Drop takes files dropped at a window position (see PositionOf). Files to import never arrive here.
	Drop(at fyne.Position, paths []string)
	// TypedKey and TypedRune get the keyboard while no control has the focus and no popup is open.
	TypedKey(*fyne.KeyEvent)
	TypedRune(rune)
	// Scope is the undo history that the editor writes to.
	Scope() api.Scope
	// Do carries out a command of the Edit menu, and reports whether it did.
	// For Undo and Redo, false leaves the work to the window, which uses the Scope's history.
	Do(Command) bool
	// Menus go after the Edit menu. The window asks when the editor becomes visible, and lists
	// their shortcuts on its sheet. A shortcut needs Ctrl or Alt; see Item.
	Menus() []*fyne.Menu
	// Hints are the keys and gestures for the shortcuts sheet that no menu shows.
	Hints() []Hint
	Close()
}

// KeyWatcher is an Editor that wants keys as they go down and up, such as Space held to pan.
type KeyWatcher interface {
	KeyDown(*fyne.KeyEvent)
	KeyUp(*fyne.KeyEvent)
}

// BusyEditor is an Editor that says when the user is in the middle of something in it, such as a drag.
type BusyEditor interface {
	Busy() bool
}

// KeyGrabber is a control that, while it has the focus and says so, keeps the menus' shortcuts from running.
type KeyGrabber interface {
	GrabsKeys() bool
}

// Command is an item of the Edit menu. While text is being typed, it goes to that field and not to the editor.
type Command int

// The commands. The Delete key reaches an editor through TypedKey; Clear is its menu item.
const (
	Undo Command = iota
	Redo
	Cut
	Copy
	Paste
	Duplicate
	Clear
	SelectAll
)

// Hint is a line of the shortcuts sheet, such as {"Shift+drag", "Draw a square"}.
type Hint struct{ Keys, Does string }

// Item is a menu item whose shortcut is Ctrl (Command on a Mac) with a key and any further modifiers.
// The window itself uses Ctrl with A, C, D, Q, V, W, X, Y, Z, comma, slash and 1 to 9; Ctrl+Shift with E, O and Z; and Alt+Enter.
func Item(label string, key fyne.KeyName, more fyne.KeyModifier, action func()) *fyne.MenuItem {
	return &fyne.MenuItem{Label: label, Action: action,
		Shortcut: &desktop.CustomShortcut{KeyName: key, Modifier: fyne.KeyModifierShortcutDefault | more}}
}

// Ctrl is the name of the key that shortcuts use on this system.
func Ctrl() string {
	if runtime.GOOS == "darwin" {
		return "Cmd"
	}
	return "Ctrl"
}

// Modifiers gives the modifier keys that are down now. Pointer drags and typed keys do not carry them.
func Modifiers() fyne.KeyModifier {
	if driver, ok := fyne.CurrentApp().Driver().(desktop.Driver); ok {
		return driver.CurrentKeyModifiers()
	}
	return 0
}
