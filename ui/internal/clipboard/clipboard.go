// Package clipboard reads a picture from the system's clipboard, of which Fyne gives only the text.
package clipboard

import (
	"fmt"

	"deskglyph/imaging"
)

var errTooLarge = fmt.Errorf("it is larger than the limit of %d MB", imaging.MaxFileSize>>20)

// Picture returns the copied picture as the content of a file, or nil if there is none. It blocks.
func Picture() ([]byte, error) {
	data, err := read()
	if err != nil {
		return nil, fmt.Errorf("cannot read the copied picture: %w", err)
	}
	return data, nil
}
