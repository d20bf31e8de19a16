package profile

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"os"
	"path/filepath"
	"strings"
	"time"
)

// sweepAge is how long an unused file is left alone.
const sweepAge = 7 * 24 * time.Hour

// AnimatedSuffix ends the name of a stored picture that moves.
const AnimatedSuffix = ".apng"

// IsAnimated reports whether a stored picture moves. Its name tells, so nothing need be read.
func IsAnimated(name string) bool { return strings.HasSuffix(name, AnimatedSuffix) }

// AddPicture stores a PNG or APNG file and returns its name, which comes from its content.
func (s *Store) AddPicture(png []byte, animated bool) (string, error) {
	if s.refusal != nil {
		return "", s.refusal
	}
	sum := sha256.Sum256(png)
	name := hex.EncodeToString(sum[:10]) + ".png"
	if animated {
		name = hex.EncodeToString(sum[:10]) + AnimatedSuffix
	}
	file := s.PicturePath(name)
	if old, err := os.ReadFile(file); err == nil && bytes.Equal(old, png) {
		return name, os.Chtimes(file, time.Now(), time.Now()) // keeps Sweep off it
	}
	if err := replaceFile(file, png); err != nil {
		return "", err
	}
	return name, syncFolder(filepath.Dir(file))
}

// PicturePath is where a stored picture is. No name leads out of the pictures folder.
func (s *Store) PicturePath(name string) string {
	return filepath.Join(s.dir, PicturesDir, filepath.Base(filepath.Join("/", name)))
}

// Sweep removes old files that the document, as Open returned it, does not use. It does nothing
// while a damaged file is kept, since that may be the only thing that refers to them.
func (s *Store) Sweep(opened *Document) {
	used := map[string]bool{}
	for _, name := range opened.Pictures() {
		used[name] = true
	}
	for _, p := range opened.parts() {
		used[p.fileName()], used[p.fileName()+spareSuffix] = true, true
	}
	if s.refusal != nil || s.unreadable.Load() || len(opened.Profiles) == 0 {
		return
	}
	var stale []string
	for _, folder := range []string{".", partsDir, PicturesDir} {
		entries, _ := os.ReadDir(filepath.Join(s.dir, folder))
		for _, entry := range entries {
			name := entry.Name()
			if strings.Contains(name, brokenMark) {
				return
			}
			ours := folder != "." || strings.HasPrefix(name, tempPrefix)
			if info, err := entry.Info(); err == nil && ours && !used[name] && time.Since(info.ModTime()) > sweepAge {
				stale = append(stale, filepath.Join(s.dir, folder, name))
			}
		}
	}
	for _, file := range stale {
		_ = os.Remove(file) // the next sweep tries again
	}
}
