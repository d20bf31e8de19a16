package profile

import (
	"fmt"
	"slices"
)

// FolderOf is the folder that a press of k opens, or nil.
func (p *Profile) FolderOf(k Key) *Page {
	if press := k.Actions[Press]; press.Kind == OpenFolder {
		return p.Page(press.Value)
	}
	return nil
}

// NewFolder adds a folder and returns k as the key that opens it. The two share a name.
func (p *Profile) NewFolder(k Key) Key {
	if k.Look.Label == "" {
		k.Look.Label = fmt.Sprintf("Folder %d", len(p.Folders())+1)
	}
	return k.With(Press, Action{Kind: OpenFolder, Value: p.AddFolder(k.Look.Label).ID})
}

// RenamePage names a page or a folder. Keys that open a folder and bear its old name take the new one.
func (p *Profile) RenamePage(id, name string) {
	page := p.Page(id)
	if page == nil {
		return
	}
	p.changeOpeners(id, func(k Key) Key {
		if k.Look.Label == page.Name && name != "" {
			k.Look.Label = name
		}
		return k
	})
	page.Name = name
}

// DeleteWithOpeners removes a page, or a folder and the keys that do nothing but open it.
func (p *Profile) DeleteWithOpeners(id string) error {
	p.changeOpeners(id, func(k Key) Key {
		if len(k.Actions) == 1 {
			return Key{}
		}
		return k.With(Press, Action{})
	})
	return p.DeletePage(id)
}

func (p *Profile) changeOpeners(folderID string, change func(Key) Key) {
	if !slices.ContainsFunc(p.Folders(), func(f Page) bool { return f.ID == folderID }) {
		return
	}
	p.EachKey(func(at Spot, k Key) {
		covered := at.Page != "" && p.IsPinned(at.Page, at.Slot)
		if folder := p.FolderOf(k); folder != nil && folder.ID == folderID && !covered {
			p.SetKey(at.Page, at.Slot, change(k))
		}
	})
}

// DuplicatePage puts a copy of a page, with folders of its own, after it. It returns the copy's ID.
func (p *Profile) DuplicatePage(id string) string {
	original, controls := *p.Page(id), Controls{}
	for slot, k := range original.Controls() {
		controls[slot] = p.CopyOf(k)
	}
	if original.Name != "" {
		original.Name += " copy"
	}
	added := p.AddPage(original.Name)
	p.Page(added).SetControls(controls)
	p.MovePage(added, p.TabIndex(id)+1)
	return added
}

// Reached is the set of folders that some key leads to.
func (p *Profile) Reached() map[string]bool {
	reached := map[string]bool{}
	p.EachKey(func(_ Spot, k Key) {
		for _, id := range k.Targets(OpenFolder, GoToPage) {
			reached[id] = true
		}
	})
	return reached
}

// CopyOf gives the copy of a folder's key a copy of the folder, so that editing one leaves
// the other alone. A folder that no key opens, as after a cut, is taken over as it is.
func (p *Profile) CopyOf(k Key) Key {
	if folder := p.FolderOf(k); folder == nil || !p.Reached()[folder.ID] {
		return k
	}
	copies := map[string]string{}
	var own func(Key) Key
	own = func(k Key) Key {
		folder := p.FolderOf(k)
		if folder == nil || !folder.Folder {
			return k
		}
		original := *folder
		if copies[original.ID] == "" {
			id, controls := p.AddFolder(original.Name).ID, Controls{}
			copies[original.ID] = id
			for slot, inner := range original.Controls() {
				controls[slot] = own(inner)
			}
			p.Page(id).SetControls(controls)
		}
		return k.With(Press, Action{Kind: OpenFolder, Value: copies[original.ID]})
	}
	return own(k)
}

// KeepingWayOut makes a change, and if that takes a folder's last back key away, puts it back on a free key.
func (p *Profile) KeepingWayOut(pageID string, change func() error) error {
	slot, back := p.wayOut(pageID)
	if err := change(); err != nil || back.IsZero() || p.Page(pageID) == nil {
		return err
	}
	if _, left := p.wayOut(pageID); !left.IsZero() {
		return nil
	}
	places, err := p.Room(pageID, []Slot{slot})
	if err != nil {
		return fmt.Errorf("a folder needs a key that leads out of it, and %w", err)
	}
	p.SetKey(pageID, places[0], back)
	return nil
}

func (p *Profile) wayOut(pageID string) (Slot, Key) {
	if page := p.Page(pageID); page != nil && page.Folder {
		keys := p.Visible(pageID)
		for _, slot := range keys.Slots() {
			if len(keys[slot].Targets(GoBack)) > 0 {
				return slot, keys[slot]
			}
		}
	}
	return Slot{}, Key{}
}
