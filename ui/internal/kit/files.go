package kit

import (
	"path/filepath"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/dialog"

	"deskglyph/ui/internal/kit/internal/chooser"
)

// FileRequest says what to ask the user for.
type FileRequest = chooser.Request

// OpenFiles asks for one file, or for several. chosen is not called if the user cancels.
// No kind of file is filtered out, since files are recognised by their content.
func (e *Env) OpenFiles(title string, several bool, chosen func(paths []string)) {
	e.Choose(FileRequest{Title: title, Several: several}, chosen)
}

// OpenFolder asks for a folder.
func (e *Env) OpenFolder(title string, chosen func(path string)) {
	e.Choose(FileRequest{Title: title, Folder: true}, func(paths []string) { chosen(paths[0]) })
}

// SaveFile asks where to save, suggesting a file name. It then calls write off Fyne's thread,
// and shows the outcome in a toast.
func (e *Env) SaveFile(title, name string, write func(path string) error) {
	e.Choose(FileRequest{Title: title, SaveAs: name}, func(paths []string) {
		progress := e.Progress("Saving " + filepath.Base(paths[0]))
		e.Go(func() error { return write(paths[0]) }, func(err error) {
			if progress.Done(); !e.Fail(err) {
				e.Notify(Success, "Saved "+paths[0])
			}
		})
	})
}

// chooseFiles uses the desktop's own chooser, and Fyne's where there is none.
func (e *Env) chooseFiles(request FileRequest, chosen func(paths []string)) {
	Fetch(e, func() ([]string, error) { return chooser.Ask(request) }, func(paths []string, err error) {
		if err != nil {
			e.chooseInWindow(request, chosen)
		} else if len(paths) > 0 {
			chosen(paths)
		}
	})
}

// Escape closes the topmost popup or Fyne's file chooser, and reports whether there was one.
func (e *Env) Escape() bool { return e.CloseChooser() || closePopup(e.Window.Canvas()) }

// CloseChooser closes Fyne's file chooser, and reports whether it was open.
// That chooser's own field and lists swallow Escape, so the window calls this before they see the key.
func (e *Env) CloseChooser() bool {
	cancel := e.cancelChooser
	if e.cancelChooser = nil; cancel != nil {
		cancel()
	}
	return cancel != nil
}

func (e *Env) chooseInWindow(request FileRequest, chosen func(paths []string)) {
	type file interface {
		URI() fyne.URI
		Close() error
	}
	opened := func(f file, err error) {
		if !e.Fail(err) && f != nil && !e.Fail(f.Close()) {
			chosen([]string{filepath.FromSlash(f.URI().Path())})
		}
	}
	var box *dialog.FileDialog
	switch {
	case request.Folder:
		box = dialog.NewFolderOpen(func(folder fyne.ListableURI, err error) {
			if !e.Fail(err) && folder != nil {
				chosen([]string{filepath.FromSlash(folder.Path())})
			}
		}, e.Window)
	case request.SaveAs != "":
		box = dialog.NewFileSave(func(f fyne.URIWriteCloser, err error) { opened(f, err) }, e.Window)
		box.SetFileName(request.SaveAs)
	default:
		box = dialog.NewFileOpen(func(f fyne.URIReadCloser, err error) { opened(f, err) }, e.Window)
	}
	box.SetTitleText(request.Title)
	box.SetView(dialog.ListView)
	box.Show()
	box.Resize(fyne.NewSize(760, 500))
	// Fyne leaves the keyboard with a field that it takes away, whose caret then blinks, and repaints the window, for ever.
	on := e.Window.Canvas()
	name := on.Focused()
	box.SetOnClosed(func() {
		if e.cancelChooser = nil; name != nil {
			name.FocusLost()
		}
	})
	e.cancelChooser = func() {
		on.Unfocus()
		box.Hide()
	}
}
