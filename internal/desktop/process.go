// Package desktop is the door to the user's desktop: starting programs, the installed
// applications, the screen lock, idle time, the tray and starting at login.
package desktop

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"time"
)

const (
	// stderrTail is how much of the end of a program's standard error is read to explain a failure.
	stderrTail = 400
	// A program that runs for days must not fill the disk with errors that nobody will read.
	stderrLimit = 1 << 20
	stderrCheck = time.Minute
)

// Run starts a command line in the user's shell and home folder. The program gets a session of its
// own, outlives this process and is reaped whether or not wait is called. The error from wait holds
// the exit status and the end of standard error.
func Run(command string) (wait func() error, err error) {
	if strings.TrimSpace(command) == "" {
		return nil, errors.New("no command is set")
	}
	return start(shellCommand(command))
}

// Open shows a file, folder or URL in its default program. No shell sees the target.
func Open(target string) (wait func() error, err error) {
	if target, err = resolveTarget(target); err != nil {
		return nil, err
	}
	return open(target)
}

// resolveTarget returns a URL or an absolute path, neither of which can pass for an option.
func resolveTarget(target string) (string, error) {
	if target = strings.TrimSpace(target); target == "" {
		return "", errors.New("no file or address is set")
	}
	path := target
	if !filepath.IsAbs(path) {
		if path == "~" || strings.HasPrefix(filepath.ToSlash(path), "~/") {
			path = path[1:]
		}
		path = filepath.Join(homeFolder(), path)
	}
	_, err := os.Stat(path)
	matches := func(pattern string) bool { return regexp.MustCompile(pattern).MatchString(target) }
	switch {
	case err == nil:
		return path, nil
	case matches(`^(localhost|\d+(\.\d+){3})(:\d+)?([/?#]|$)`):
		return "http://" + target, nil
	case matches(`^\w[\w-]*(\.[\w-]+)*\.[a-zA-Z]{2,}(:\d+)?([/?#]|$)`):
		return "https://" + target, nil
	case matches(`^[a-zA-Z][a-zA-Z0-9+.-]+:`): // One letter is a Windows drive.
		return target, nil
	}
	return "", fmt.Errorf("cannot open %s: %w", path, errors.Unwrap(err))
}

// homeFolder returns the user's home, or the root if there is none.
func homeFolder() string {
	if home, err := os.UserHomeDir(); err == nil && exists(home) {
		return home
	}
	return string(filepath.Separator)
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func start(cmd *exec.Cmd) (wait func() error, err error) {
	detach(cmd)
	if cmd.Dir == "" {
		cmd.Dir = homeFolder()
	}
	// A file, not a pipe: writing to a pipe would kill the program once this process has gone.
	stderr, err := scratchFile()
	if err == nil {
		cmd.Stderr = stderr
	}
	if err := cmd.Start(); err != nil {
		_ = stderr.Close()
		return nil, err
	}
	exited := make(chan error, 1)
	go func() { exited <- cmd.Wait() }()
	var result error
	done := make(chan struct{})
	go func() {
		defer close(done)
		result = supervise(exited, stderr)
	}()
	return func() error { <-done; return result }, nil
}

// supervise waits for a program's end. stderr is nil if no scratch file could be made.
func supervise(exited <-chan error, stderr *os.File) error {
	if stderr == nil {
		return <-exited
	}
	defer func() { _ = stderr.Close() }()
	size := func() int64 {
		if info, err := stderr.Stat(); err == nil {
			return info.Size()
		}
		return 0
	}
	for {
		select {
		case err := <-exited:
			tail := make([]byte, stderrTail)
			n, _ := stderr.ReadAt(tail, max(size()-stderrTail, 0))
			return explain(err, tail[:n])
		case <-time.After(stderrCheck):
			if size() > stderrLimit {
				_ = stderr.Truncate(0)
			}
		}
	}
}

// explain adds the last lines of a program's standard error to its failure.
func explain(err error, stderr []byte) error {
	lines := strings.FieldsFunc(strings.ToValidUTF8(string(stderr), ""), func(r rune) bool { return r == '\n' || r == '\r' })
	said := strings.TrimSpace(strings.Join(lines[max(len(lines)-3, 0):], " "))
	if err == nil || said == "" {
		return err
	}
	return fmt.Errorf("%s (%w)", said, err)
}
