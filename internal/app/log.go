package app

import (
	"io"
	"log/slog"
	"os"
	"path/filepath"
	"runtime/debug"

	"gopkg.in/natefinch/lumberjack.v2"
)

// LogPath is the log of a data folder.
func LogPath(home string) string { return filepath.Join(home, "deskglyph.log") }

// openLog sends slog, log and the report of a crash to a file of 1 MB at most, of which two older ones are kept.
func openLog(home string, echo io.Writer) (closeLog func()) {
	file := &logFile{Logger: &lumberjack.Logger{Filename: LogPath(home), MaxSize: 1, MaxBackups: 2}}
	file.catchCrashes()
	handlers := []slog.Handler{slog.NewTextHandler(file, nil)}
	if echo != nil {
		handlers = append(handlers, slog.NewTextHandler(echo, nil))
	}
	slog.SetDefault(slog.New(slog.NewMultiHandler(handlers...)))
	return func() { _ = file.Close() }
}

// logFile is written by one handler, which makes one write at a time.
type logFile struct {
	*lumberjack.Logger
	size int64 // about
}

// Write rotates the file itself, since the runtime holds it open for a crash and must let go first.
func (f *logFile) Write(line []byte) (int, error) {
	const limit = 1000 << 10
	f.size += int64(len(line))
	if f.size > limit {
		_ = debug.SetCrashOutput(nil, debug.CrashOptions{})
		_ = f.Rotate() // If it fails, the write says so.
		f.catchCrashes()
		f.size += int64(len(line))
	}
	return f.Logger.Write(line)
}

func (f *logFile) catchCrashes() {
	f.size = 0
	file, err := os.OpenFile(f.Filename, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o600)
	if err != nil {
		return // The report still goes to standard error.
	}
	defer func() { _ = file.Close() }()
	if info, err := file.Stat(); err == nil {
		f.size = info.Size()
	}
	_ = debug.SetCrashOutput(file, debug.CrashOptions{})
}
