package desktop

import (
	"os/exec"
	"path/filepath"
	"strings"
)

func installedApps() []App {
	var apps []App
	for _, folder := range []string{"/Applications", "/System/Applications", filepath.Join(homeFolder(), "Applications")} {
		for _, pattern := range []string{"*.app", "*/*.app"} {
			bundles, _ := filepath.Glob(filepath.Join(folder, pattern))
			for _, bundle := range bundles {
				apps = append(apps, App{ID: bundle, Name: strings.TrimSuffix(filepath.Base(bundle), ".app"), IconPath: bundleIcon(bundle)})
			}
		}
	}
	return apps
}

// Launch starts an installed application in the way that Run starts a command, but with no shell.
func Launch(id string) (wait func() error, err error) {
	return start(exec.Command("/usr/bin/open", "-a", id))
}

// IconOf finds the icon of a program or a bundle, as a file or as the content of one. It never starts the program.
func IconOf(program string) (path string, data []byte) { return bundleIcon(program), nil }
