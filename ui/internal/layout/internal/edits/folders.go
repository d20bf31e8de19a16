package edits

import (
	"fmt"
	"slices"

	"deskglyph/internal/profile"
)

// FolderOf is the folder that a press of k opens, or nil.
func FolderOf(p *profile.Profile, k profile.Key) *profile.Page {
	if press := k.Actions[profile.Press]; press.Kind == profile.OpenFolder {
		return p.Page(press.Value)
	}
	return nil
}

// NewFolder adds a folder and returns k as the key that opens it. The two share a name.
func NewFolder(p *profile.Profile, k profile.Key) profile.Key {
	if k.Look.Label == "" {
		k.Look.Label = fmt.Sprintf("Folder %d", len(p.Folders())+1)
	}
	return k.With(profile.Press, profile.Action{Kind: profile.OpenFolder, Value: p.AddFolder(k.Look.Label).ID})
}

// Rename names a page or a folder. Keys that open a folder and bear its old name take the new one.
func Rename(p *profile.Profile, id, name string) {
	page := p.Page(id)
	if page == nil {
		return
	}
	changeOpeners(p, id, func(k profile.Key) profile.Key {
		if k.Look.Label == page.Name && name != "" {
			k.Look.Label = name
		}
		return k
	})
	page.Name = name
}

// Delete removes a page, or a folder and the keys that do nothing but open it.
func Delete(p *profile.Profile, id string) error {
	changeOpeners(p, id, func(k profile.Key) profile.Key {
		if len(k.Actions) == 1 {
			return profile.Key{}
		}
		return k.With(profile.Press, profile.Action{})
	})
	return p.DeletePage(id)
}

func changeOpeners(p *profile.Profile, folderID string, change func(profile.Key) profile.Key) {
	if !slices.ContainsFunc(p.Folders(), func(f profile.Page) bool { return f.ID == folderID }) {
		return
	}
	p.EachKey(func(at profile.Spot, k profile.Key) {
		covered := at.Page != "" && p.IsPinned(at.Page, at.Slot)
		if folder := FolderOf(p, k); folder != nil && folder.ID == folderID && !covered {
			p.SetKey(at.Page, at.Slot, change(k))
		}
	})
}

// DuplicatePage puts a copy of a page, with folders of its own, after it. It returns the copy's ID.
func DuplicatePage(p *profile.Profile, id string) string {
	original, controls := *p.Page(id), profile.Controls{}
	for slot, k := range original.Controls() {
		controls[slot] = withOwnFolders(p, k)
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
func Reached(p *profile.Profile) map[string]bool {
	reached := map[string]bool{}
	p.EachKey(func(_ profile.Spot, k profile.Key) {
		for _, id := range k.Targets(profile.OpenFolder, profile.GoToPage) {
			reached[id] = true
		}
	})
	return reached
}

// withOwnFolders gives the copy of a folder's key a copy of the folder, so that editing one leaves
// the other alone. A folder that no key opens, as after a cut, is taken over as it is.
func withOwnFolders(p *profile.Profile, k profile.Key) profile.Key {
	if folder := FolderOf(p, k); folder == nil || !Reached(p)[folder.ID] {
		return k
	}
	copies := map[string]string{}
	var own func(profile.Key) profile.Key
	own = func(k profile.Key) profile.Key {
		folder := FolderOf(p, k)
		if folder == nil || !folder.Folder {
			return k
		}
		original := *folder
		if copies[original.ID] == "" {
			id, controls := p.AddFolder(original.Name).ID, profile.Controls{}
			copies[original.ID] = id
			for slot, inner := range original.Controls() {
				controls[slot] = own(inner)
			}
			p.Page(id).SetControls(controls)
		}
		return k.With(profile.Press, profile.Action{Kind: profile.OpenFolder, Value: copies[original.ID]})
	}
	return own(k)
}

// KeepingWayOut makes a change, and if that takes a folder's last back key away, puts it back on a free key.
func KeepingWayOut(p *profile.Profile, pageID string, change func() error) error {
	slot, back := wayOut(p, pageID)
	if err := change(); err != nil || back.IsZero() || p.Page(pageID) == nil {
		return err
	}
	if _, left := wayOut(p, pageID); !left.IsZero() {
		return nil
	}
	places, err := Room(p, pageID, []profile.Slot{slot})
	if err != nil {
		return fmt.Errorf("a folder needs a key that leads out of it, and %w", err)
	}
	p.SetKey(pageID, places[0], back)
	return nil
}

func wayOut(p *profile.Profile, pageID string) (profile.Slot, profile.Key) {
	if page := p.Page(pageID); page != nil && page.Folder {
		keys := p.Visible(pageID)
		for _, slot := range keys.Slots() {
			if len(keys[slot].Targets(profile.GoBack)) > 0 {
				return slot, keys[slot]
			}
		}
	}
	return profile.Slot{}, profile.Key{}
}
