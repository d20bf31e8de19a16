package profile

import (
	"errors"
	"fmt"
	"slices"
)

// Profile is a named layout for one size of deck.
type Profile struct {
	ID        string          `json:"id"`
	Name      string          `json:"name"`
	Grid      Grid            `json:"grid"`
	Fitted    Fitting         `json:"fitted,omitzero"`
	Wallpaper string          `json:"wallpaper,omitempty"` // a file in the store's pictures folder
	Pinned    *Part[Controls] `json:"pinned,omitempty"`    // shown on every page and in every folder
	Pages     []Page          `json:"pages"`               // folders too; at least one is not a folder
}

// Grid is the size of a deck, unturned.
type Grid struct {
	Columns int `json:"columns"`
	Rows    int `json:"rows"`
	Dials   int `json:"dials,omitempty"`
}

// Keys is the number of keys.
func (g Grid) Keys() int { return g.Columns * g.Rows }

// Page is one screenful of keys. A folder is a page with no tab, reached through a key.
type Page struct {
	ID      string          `json:"id"`
	Name    string          `json:"name,omitempty"`
	Folder  bool            `json:"folder,omitempty"`
	Content *Part[Controls] `json:"content,omitempty"`
}

func (p Profile) identity() (id, name string) { return p.ID, p.Name }
func (p Page) identity() (id, name string)    { return p.ID, p.Name }

// NewProfile returns a profile with one empty page.
func NewProfile(name string, grid Grid) Profile {
	return Profile{ID: NewID(), Name: name, Grid: grid, Pages: []Page{{ID: NewID()}}}
}

// Page returns the page or folder with this ID, or nil.
func (p *Profile) Page(id string) *Page { return find(p.Pages, id) }

// Tabs returns the pages that are not folders, in order.
func (p *Profile) Tabs() []Page {
	return slices.DeleteFunc(slices.Clone(p.Pages), func(page Page) bool { return page.Folder })
}

// Folders returns the folders.
func (p *Profile) Folders() []Page {
	return slices.DeleteFunc(slices.Clone(p.Pages), func(page Page) bool { return !page.Folder })
}

// TabIndex is the place of a page among the Tabs, from 0, or -1.
func (p *Profile) TabIndex(id string) int { return indexOf(p.Tabs(), id) }

// Title is the name of a page, or "Page 3" or "Folder" where it has none.
func (p *Profile) Title(id string) string {
	page := p.Page(id)
	switch {
	case page == nil:
		return ""
	case page.Name != "":
		return page.Name
	case page.Folder:
		return "Folder"
	}
	return fmt.Sprintf("Page %d", p.TabIndex(id)+1)
}

// AddPage adds an empty page at the end and returns its ID.
func (p *Profile) AddPage(name string) string {
	p.Pages = append(p.Pages, Page{ID: NewID(), Name: name})
	return p.Pages[len(p.Pages)-1].ID
}

// AddFolder adds a folder that holds only its back key. An OpenFolder action leads to it.
func (p *Profile) AddFolder(name string) Page {
	folder := Page{ID: NewID(), Name: name, Folder: true}
	folder.SetControls(Controls{KeySlot(0): BackKey()})
	p.Pages = append(p.Pages, folder)
	return folder
}

// EnsureTab returns the ID of the page with this number, from 1, adding pages as needed.
func (p *Profile) EnsureTab(number int) (string, error) {
	if number < 1 || number > MaxPages {
		return "", fmt.Errorf("there is no page %d: pages count from 1 to %d", number, MaxPages)
	}
	for n := len(p.Tabs()); n < number; n++ {
		p.AddPage("")
	}
	return p.Tabs()[number-1].ID, nil
}

// DeletePage removes a page or a folder. Keys that lead to it stay, and say so when pressed.
func (p *Profile) DeletePage(id string) error {
	if tabs := p.Tabs(); len(tabs) == 1 && tabs[0].ID == id {
		return errors.New("a profile needs at least one page")
	}
	p.Pages = without(p.Pages, id)
	return nil
}

// MovePage moves a page to a place among the Tabs, from 0.
func (p *Profile) MovePage(id string, to int) {
	tabs := p.Tabs()
	from := indexOf(tabs, id)
	if from < 0 {
		return
	}
	page := tabs[from]
	tabs = slices.Delete(tabs, from, from+1)
	p.Pages = append(slices.Insert(tabs, min(max(to, 0), len(tabs)), page), p.Folders()...)
}
