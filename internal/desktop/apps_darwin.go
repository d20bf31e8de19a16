package desktop

import (
	"bytes"
	"encoding/binary"
	"os"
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
				apps = append(apps, App{ID: bundle, Name: strings.TrimSuffix(filepath.Base(bundle), ".app"), IconPath: cachedIcon(bundle, bundleIcon)})
			}
		}
	}
	return apps
}

// Launch starts an installed application in the way that Run starts a command, but with no shell.
func Launch(id string) (wait func() error, err error) {
	return start(exec.Command("/usr/bin/open", "-a", id))
}

// bundleIcon returns the largest PNG in an application's .icns file.
func bundleIcon(bundle string) (best []byte) {
	name, err := exec.Command("/usr/bin/plutil", "-extract", "CFBundleIconFile", "raw", "-o", "-", filepath.Join(bundle, "Contents/Info.plist")).Output()
	if err != nil {
		return nil
	}
	file := strings.TrimSuffix(strings.TrimSpace(string(name)), ".icns") + ".icns"
	data, _ := os.ReadFile(filepath.Join(bundle, "Contents/Resources", file))
	const header = 8 // a type and a length, before the file and before each entry
	for data = data[min(header, len(data)):]; len(data) >= header; {
		size := int(binary.BigEndian.Uint32(data[4:]))
		if size < header || size > len(data) {
			break
		}
		if body := data[header:size]; bytes.HasPrefix(body, []byte("\x89PNG")) && len(body) > len(best) {
			best = body
		}
		data = data[size:]
	}
	return best
}
