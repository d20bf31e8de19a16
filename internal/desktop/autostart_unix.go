//go:build unix

package desktop

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

func addAutostart(args []string) error {
	if home := os.Getenv("DESKGLYPH_HOME"); home != "" {
		home, err := filepath.Abs(home)
		if err != nil {
			return err
		}
		args = append([]string{"/usr/bin/env", "DESKGLYPH_HOME=" + home}, args...)
	}
	path := autostartPath()
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	if err := os.WriteFile(path, []byte(autostartFile(args)), 0o644); err != nil {
		return errors.Join(err, removeAutostart())
	}
	return nil
}

func removeAutostart() error {
	if err := os.Remove(autostartPath()); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}
