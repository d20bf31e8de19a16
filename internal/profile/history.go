package profile

import "slices"

// maxUndo is the number of steps that a History keeps.
const maxUndo = 500

// Step is one edit that can be undone.
type Step struct {
	Name          string // "Swap keys"
	Merge         string // edits in a row with the same non-empty Merge are one step
	Where         Where
	before, after *Document
}

// Where is what a device showed when an edit was made on it, so that undo can show the place again.
type Where struct{ Device, Profile, Page, Scene string }

// History undoes and redoes edits of profiles and scenes. A step touches only the profiles and
// scenes that its edit changed, so what was added outside the history stays.
type History struct {
	done, undone []Step
}

// Record adds an edit, unless it changed nothing, and forgets what could be redone.
func (h *History) Record(step Step, before, after *Document) {
	if sameContent(before, after) {
		return
	}
	step.before, step.after = before, after
	if last := len(h.done) - 1; last >= 0 && len(h.undone) == 0 && step.Merge != "" && h.done[last].Merge == step.Merge &&
		sameContent(h.done[last].after, before) {
		h.done[last].after = after
		return
	}
	if len(h.done) == maxUndo {
		h.done = slices.Delete(h.done, 0, 1)
	}
	h.done, h.undone = append(h.done, step), nil
}

// Names returns the names of the steps that Undo and Redo would take. Empty means none.
func (h *History) Names() (undo, redo string) {
	if n := len(h.done); n > 0 {
		undo = h.done[n-1].Name
	}
	if n := len(h.undone); n > 0 {
		redo = h.undone[n-1].Name
	}
	return undo, redo
}

// Undo takes the last step back in d.
func (h *History) Undo(d *Document) (Step, bool) {
	step, ok := shift(&h.done, &h.undone)
	if ok {
		apply(d, step.after, step.before)
	}
	return step, ok
}

// Redo makes the last undone step again in d.
func (h *History) Redo(d *Document) (Step, bool) {
	step, ok := shift(&h.undone, &h.done)
	if ok {
		apply(d, step.before, step.after)
	}
	return step, ok
}

func shift(from, to *[]Step) (Step, bool) {
	if len(*from) == 0 {
		return Step{}, false
	}
	step := (*from)[len(*from)-1]
	step.Merge = ""
	*from, *to = (*from)[:len(*from)-1], append(*to, step)
	return step, true
}

func apply(d, from, to *Document) {
	d.Profiles = patch(d.Profiles, from.Profiles, to.Profiles, sameProfile)
	d.Scenes = patch(d.Scenes, from.Scenes, to.Scenes, sameScene)
	// A device that the step moved to a profile or scene that it added or removed moves with it.
	for id, device := range d.Devices {
		was, will := from.Devices[id], to.Devices[id]
		if was.Profile != will.Profile && device.Profile == was.Profile {
			device.Profile, device.Page = will.Profile, will.Page
		}
		if was.Scene != will.Scene && device.Scene == was.Scene {
			device.Scene = will.Scene
		}
		d.Devices[id] = device
	}
}

// patch makes in current the changes that lead from one list to another.
func patch[T item](current, from, to []T, same func(a, b T) bool) []T {
	var result []T
	for _, it := range to {
		id, _ := it.identity()
		old, now := find(from, id), find(current, id)
		switch {
		case old == nil || !same(*old, it):
			result = append(result, it)
		case now != nil:
			result = append(result, *now)
		}
	}
	for _, it := range current {
		if id, _ := it.identity(); find(from, id) == nil && find(to, id) == nil {
			result = append(result, it)
		}
	}
	return result
}

func sameContent(a, b *Document) bool {
	return slices.EqualFunc(a.Profiles, b.Profiles, sameProfile) && slices.EqualFunc(a.Scenes, b.Scenes, sameScene)
}

func sameProfile(a, b Profile) bool {
	return a.ID == b.ID && a.Name == b.Name && a.Grid == b.Grid && a.Wallpaper == b.Wallpaper &&
		a.Pinned == b.Pinned && slices.Equal(a.Pages, b.Pages)
}

func sameScene(a, b Scene) bool {
	return a.ID == b.ID && a.Name == b.Name && a.ShownAs == b.ShownAs && a.Skipped == b.Skipped &&
		slices.Equal(a.Widgets, b.Widgets) && slices.Equal(a.Reels, b.Reels)
}
