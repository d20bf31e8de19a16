//go:build unix

package desktop

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
)

// bundleIcon returns the .icns file of a macOS application, or "".
func bundleIcon(bundle string) string {
	list := filepath.Join(bundle, "Contents/Info.plist")
	if info, err := os.Stat(list); err != nil || !info.Mode().IsRegular() {
		return ""
	}
	text, _ := os.ReadFile(list)
	if strings.HasPrefix(string(text), "bplist") {
		text, _ = exec.Command("/usr/bin/plutil", "-convert", "xml1", "-o", "-", list).Output()
	}
	found := regexp.MustCompile(`<key>CFBundleIconFile</key>\s*<string>([^<]+)`).FindSubmatch(text)
	if found == nil {
		return ""
	}
	icon := filepath.Join(bundle, "Contents/Resources", strings.TrimSuffix(filepath.Base(string(found[1])), ".icns")+".icns")
	if !exists(icon) {
		return ""
	}
	return icon
}
