package elgato

import (
	"encoding/json"

	"deskglyph/internal/archive"
)

// isBare reports whether a profile was packed without the folder that should hold it.
// A plugin's manifest has a list of actions, and an icon pack's has none.
func isBare(a *archive.Archive) bool {
	var head struct {
		Actions map[string]json.RawMessage
		Pages   struct{ Pages []string }
	}
	return archive.JSON(a, manifestFile, &head) == nil && (head.Actions != nil || head.Pages.Pages != nil)
}
