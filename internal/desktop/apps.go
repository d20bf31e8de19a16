package desktop

import (
	"cmp"
	"slices"
	"strings"
)

// App is an installed application.
type App struct {
	// ID is what Launch takes.
	ID   string
	Name string
	// IconPath names a picture file, or is empty.
	IconPath string
}

// Apps lists the applications that the desktop's own menu shows, by name. It reads the disk.
func Apps() []App {
	apps := installedApps()
	slices.SortFunc(apps, func(a, b App) int {
		return cmp.Or(cmp.Compare(strings.ToLower(a.Name), strings.ToLower(b.Name)), cmp.Compare(a.ID, b.ID))
	})
	return apps
}
