package pixel

import (
	"image"
	"slices"
	"unicode"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"deskglyph/imaging/mono"
)

// TypedRune implements kit.Editor.
func (e *Editor) TypedRune(r rune) {
	if e.typing != nil {
		e.typeText(string(r))
		return
	}
	// Shift, not the letter's case, picks the second meaning, so Caps Lock changes nothing.
	r = unicode.ToUpper(r)
	if t := slices.IndexFunc(toolTable(), func(t toolInfo) bool { return t.key == r }); t >= 0 {
		e.setTool(tool(t))
		return
	}
	pair := map[rune][2]func(){
		'V': {func() { e.toggle(&e.brush.mirrorX) }, func() { e.toggle(&e.brush.mirrorY) }},
		'H': {e.flipX, e.flipY},
		'N': {e.addFrame, e.duplicateFrame},
		'X': {func() { e.toggle(&e.brush.filled) }},
		'I': {e.invert},
		'O': {e.toggleOnion},
		'G': {e.board.toggleGrid},
		'[': {func() { e.resize(-1) }},
		']': {func() { e.resize(1) }},
		',': {func() { e.goToFrame(e.frame - 1) }},
		'.': {func() { e.goToFrame(e.frame + 1) }},
		'+': {e.board.zoomIn},
		'=': {e.board.zoomIn},
		'-': {e.board.zoomOut},
		'0': {e.board.zoomToFit},
	}[r]
	if pair[1] != nil && e.constrained() {
		pair[1]()
	} else if pair[0] != nil {
		pair[0]()
	}
}

func (e *Editor) resize(step int) {
	if e.brush.tool == textTool {
		e.setFont(e.brush.font + mono.Font(step))
	} else {
		e.brush.size = max(1, min(e.brush.size+step, maxBrush))
	}
	e.sync()
}

// TypedKey implements kit.Editor.
func (e *Editor) TypedKey(event *fyne.KeyEvent) {
	key := event.Name
	step, isArrow := arrow(key)
	switch {
	case e.typing != nil:
		e.typeKey(key)
	case key == fyne.KeyEscape:
		e.escape()
	case e.gesture != nil:
	case key == fyne.KeyReturn || key == fyne.KeyEnter:
		if e.incoming != nil {
			e.intake.confirm()
		} else {
			e.escape()
		}
	case e.incoming != nil:
	case isArrow:
		e.nudge(step)
	case key == fyne.KeyDelete || key == fyne.KeyBackspace:
		e.erase()
	case key == fyne.KeyHome:
		e.goToFrame(0)
	case key == fyne.KeyEnd:
		e.goToFrame(-1)
	case key == fyne.KeyPageUp:
		e.gallery.choose(e.gallery.current() - 1)
	case key == fyne.KeyPageDown:
		e.gallery.choose(e.gallery.current() + 1)
	case key == fyne.KeyF2:
		e.gallery.rename()
	}
}

// escape gives up the stroke under way, or else the preview or the selection.
func (e *Editor) escape() {
	e.gesture, e.draft, e.selection, e.widget = nil, nil, nil, -1
	e.cancelImport()
	e.sync()
}

// erase deletes the selected widget, or clears the selection or the frame.
func (e *Editor) erase() {
	if e.brush.tool == widgetTool {
		e.deleteWidget()
	} else {
		e.clear()
	}
}

func (e *Editor) nudge(step image.Point) {
	_, onWidget := e.selectedWidget()
	switch {
	case onWidget:
		e.nudgeWidget(step)
	case e.selection != nil && e.constrained():
		e.nudgeSelection(step.Mul(8))
	case e.selection != nil:
		e.nudgeSelection(step)
	case e.brush.tool == shiftTool:
		e.shiftBy(step)
	case step.X != 0:
		e.goToFrame(e.frame + step.X)
	}
}

func arrow(key fyne.KeyName) (image.Point, bool) {
	step, ok := map[fyne.KeyName]image.Point{
		fyne.KeyLeft: {X: -1}, fyne.KeyRight: {X: 1}, fyne.KeyUp: {Y: -1}, fyne.KeyDown: {Y: 1},
	}[key]
	return step, ok
}

// KeyDown implements kit.KeyWatcher. Space pans while it is held.
func (e *Editor) KeyDown(event *fyne.KeyEvent) {
	if event.Name == fyne.KeySpace && e.typing == nil {
		e.board.spaceDown, e.board.spaceUsed = true, false
	}
	e.followShift(event.Name)
}

// KeyUp implements kit.KeyWatcher. Space that was not used to pan plays or pauses.
func (e *Editor) KeyUp(event *fyne.KeyEvent) {
	if event.Name == fyne.KeySpace && e.board.spaceDown {
		e.board.spaceDown = false
		if !e.board.spaceUsed && e.incoming == nil {
			e.togglePlay()
		}
	}
	e.followShift(event.Name)
}

// followShift constrains or frees a shape without waiting for the pointer to move.
func (e *Editor) followShift(key fyne.KeyName) {
	if e.gesture != nil && (key == desktop.KeyShiftLeft || key == desktop.KeyShiftRight) {
		e.moveGesture(e.gesture.at)
	}
}
