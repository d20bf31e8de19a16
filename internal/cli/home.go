package cli

import (
	"fmt"
	"io"
	"log/slog"
	"os"
	"path/filepath"
	"runtime"

	"gopkg.in/natefinch/lumberjack.v2"
)

// dataFolder returns the absolute path of the data folder.
func dataFolder() (string, error) {
	if home := os.Getenv("DESKGLYPH_HOME"); home != "" {
		home, err := filepath.Abs(home)
		if err != nil {
			return "", err
		}
		// A key's command starts in another folder, and may itself call deskglyph.
		return home, os.Setenv("DESKGLYPH_HOME", home)
	}
	parent, err := os.UserConfigDir()
	if runtime.GOOS == "linux" {
		if parent, err = os.Getenv("XDG_DATA_HOME"), nil; !filepath.IsAbs(parent) {
			parent, err = os.UserHomeDir()
			parent = filepath.Join(parent, ".local", "share")
		}
	}
	if err != nil {
		return "", fmt.Errorf("cannot tell where the data folder is: %w; set DESKGLYPH_HOME", err)
	}
	return filepath.Join(parent, "deskglyph"), nil
}

func logPath(home string) string { return filepath.Join(home, "deskglyph.log") }

// openLog sends slog and log to a file of 1 MB at most, of which two older ones are kept.
func openLog(home string, echo io.Writer) (closeLog func()) {
	file := &lumberjack.Logger{Filename: logPath(home), MaxSize: 1, MaxBackups: 2}
	handlers := []slog.Handler{slog.NewTextHandler(file, nil)}
	if echo != nil {
		handlers = append(handlers, slog.NewTextHandler(echo, nil))
	}
	slog.SetDefault(slog.New(slog.NewMultiHandler(handlers...)))
	return func() { _ = file.Close() }
}
