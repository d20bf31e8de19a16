package desktop

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
)

// cachedIcon returns a PNG file for an application whose icon is not a picture file of its own, or "".
// extract is called only when the application is new or has changed.
func cachedIcon(app string, extract func(app string) []byte) string {
	cache, err := os.UserCacheDir()
	info, statErr := os.Stat(app)
	if err != nil || statErr != nil {
		return ""
	}
	path := filepath.Join(cache, "deskglyph", "app-icons", fmt.Sprintf("%.12x.png", sha256.Sum256([]byte(app))))
	if cached, err := os.Stat(path); err == nil && cached.Size() > 0 && cached.ModTime().After(info.ModTime()) {
		return path
	}
	data := extract(app)
	if data == nil || os.MkdirAll(filepath.Dir(path), 0o700) != nil || os.WriteFile(path, data, 0o600) != nil {
		return ""
	}
	return path
}
