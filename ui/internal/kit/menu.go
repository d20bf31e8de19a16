package kit

import (
	"slices"

	"deskglyph/internal/wording"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"
)

// ShowMenu opens a menu under an object, at least as wide as it.
func ShowMenu(under fyne.CanvasObject, items ...*fyne.MenuItem) {
	for _, item := range items {
		item.Label = wording.Clip(item.Label, wording.MenuRunes)
	}
	menu := widget.NewPopUpMenu(fyne.NewMenu("", items...), canvasOf(under))
	menu.Resize(menu.MinSize().Max(fyne.NewSize(under.Size().Width, 0)))
	menu.ShowAtPosition(PositionOf(under).AddXY(0, under.Size().Height+2))
}

// menuBarCanvas is the canvas of a desktop window. Fyne has no public way to ask after its menu bar.
type menuBarCanvas interface {
	ObjectTrees() []fyne.CanvasObject
	DismissMenu() bool
}

// MenuOpen reports whether a menu is open: one of the menu bar, of a right click or of a control.
func MenuOpen(on fyne.Canvas) bool {
	top := on.Overlays().Top()
	if _, isPopup := top.(*Popup); top != nil && !isPopup {
		return true
	}
	window, ok := on.(menuBarCanvas)
	return ok && slices.ContainsFunc(window.ObjectTrees(), func(tree fyne.CanvasObject) bool {
		bar, ok := tree.(interface{ IsActive() bool })
		return ok && bar.IsActive()
	})
}

// CloseMenus closes the menus and popovers, for when what they were about has gone. It stops at a sheet.
func CloseMenus(on fyne.Canvas) {
	if window, ok := on.(menuBarCanvas); ok {
		window.DismissMenu()
	}
	for _, overlay := range slices.Backward(slices.Clone(on.Overlays().List())) {
		switch popup, isPopup := overlay.(*Popup); {
		case !isPopup:
			overlay.Hide()
		case popup.anchor != nil:
			popup.Close()
		default:
			return
		}
	}
}
