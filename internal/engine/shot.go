package engine

import (
	"image"
	"maps"

	"deskglyph/internal/paint"
	"deskglyph/internal/profile"
	"deskglyph/internal/render"
)

// faces works out the page as the hardware shows it.
func (v *view) faces() paint.Page {
	page := paint.Page{Model: v.model, Turn: v.turn}
	if !v.model.HasKeyScreens() {
		return page
	}
	for key := range v.model.Keys() {
		page.Keys = append(page.Keys, v.face(profile.KeySlot(v.seenKey(key))))
	}
	for _, slot := range v.windowSlots() {
		area := image.Rectangle{Max: v.model.Window}
		if slot.Kind == profile.DialKind {
			area = v.turn.Inverse().Rect(v.dialRect(slot.Index), v.window())
		}
		page.Strip = append(page.Strip, paint.Part{Face: v.face(slot), Area: area})
	}
	return page
}

// notePicture tells the user, once, of a picture that cannot be read.
func (e *Engine) notePicture(bad *render.PictureError) {
	e.mu.Lock()
	defer e.mu.Unlock()
	if e.badPictures[bad.Name] != "" {
		return
	}
	known := map[string]string{bad.Name: bad.Error()}
	maps.Copy(known, e.badPictures)
	e.badPictures = known
	e.notify("", bad.Error())
	for _, u := range e.units {
		e.redraw(u)
	}
}
