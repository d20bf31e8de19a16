// Package chooser opens the desktop's own file chooser.
package chooser

// Request says what to ask the user for.
type Request struct {
	Title   string
	Several bool
	Folder  bool
	SaveAs  string // the name to suggest; empty opens instead
}

// Ask blocks until the user has chosen. It returns no paths if they cancel,
// and an error if the desktop has no chooser for this request.
func Ask(request Request) ([]string, error) { return ask(request) }
