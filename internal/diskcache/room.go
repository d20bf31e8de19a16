package diskcache

import (
	"encoding/hex"
	"io/fs"
	"os"
	"slices"
	"strings"
)

const (
	// leastCharge is what the smallest file counts as. It bounds their number, and so the time to list them.
	leastCharge = 64 << 10
	// tempMark follows the name of an entry that is being written.
	tempMark = ".part-"
)

func charge(size int64) int64 { return max(size, leastCharge) }

// reserve makes room for more bytes. The count of those in use errs high between trims.
func (c *Cache) reserve(size int64) error {
	c.roomMu.Lock()
	defer c.roomMu.Unlock()
	if !c.counted || c.used+size > c.limit {
		c.used = c.trim(c.limit - c.limit/8 - size) // The slack spares the next writes a trim.
		c.counted = true
	}
	if c.used+size > c.limit {
		return ErrFull
	}
	c.used += size
	return nil
}

// trim removes what other versions and crashes left, and then the least recently used entries down to
// the goal. It returns the bytes that remain.
func (c *Cache) trim(goal int64) (used int64) {
	var spare []fs.FileInfo
	files, _ := os.ReadDir(c.dir) // A folder that cannot be read fails the write that follows.
	for _, file := range files {
		name := file.Name()
		info, err := file.Info()
		switch {
		case err != nil || !isCacheFile(name):
		case c.isHeld(name):
			used += charge(info.Size())
		case !strings.HasPrefix(name, c.prefix) || strings.Contains(name, tempMark):
			_ = os.Remove(c.path(name))
		default:
			used += charge(info.Size())
			spare = append(spare, info)
		}
	}
	slices.SortFunc(spare, func(a, b fs.FileInfo) int { return a.ModTime().Compare(b.ModTime()) })
	for _, info := range spare {
		if used <= goal {
			break
		}
		if err := os.Remove(c.path(info.Name())); err == nil {
			used -= charge(info.Size())
		}
	}
	return used
}

// isCacheFile spares other files, in case the folder is a link to one that holds more.
func isCacheFile(name string) bool {
	name, _, _ = strings.Cut(name, tempMark)
	version, key, _ := strings.Cut(name, "-")
	_, err := hex.DecodeString(version + key)
	return err == nil && len(version) == 2*versionBytes && len(key) == 2*keyBytes
}
