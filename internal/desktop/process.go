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
	"slices"
	"strings"
)

// launchMarks begin the variables that tell of this process's own launch. A program that inherited
// them would be taken for Deskglyph by the dock, or be refused the focus.
var launchMarks = [...]string{"DESKTOP_STARTUP_ID=", "XDG_ACTIVATION_TOKEN=", "GIO_LAUNCHED_DESKTOP_FILE"}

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
	target, err = resolveTarget(target)
	if err != nil {
		return nil, err
	}
	return open(target)
}

// resolveTarget returns a URL or an absolute path, neither of which can pass for an option.
func resolveTarget(target string) (string, error) {
	target = strings.TrimSpace(target)
	if target == "" {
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

// prepare gives a program its own session, its folder and its environment.
func prepare(cmd *exec.Cmd) {
	detach(cmd)
	if cmd.Dir == "" {
		cmd.Dir = homeFolder()
	}
	cmd.Env = slices.DeleteFunc(cmd.Environ(), func(variable string) bool {
		return slices.ContainsFunc(launchMarks[:], func(mark string) bool { return strings.HasPrefix(variable, mark) })
	})
}

func start(cmd *exec.Cmd) (wait func() error, err error) {
	prepare(cmd)
	stderr, lastWords, err := captureStderr()
	if err == nil {
		cmd.Stderr = stderr
	} else {
		// The program matters more than the reason for its failure.
		lastWords = func() []byte { return nil }
	}
	err = cmd.Start()
	_ = stderr.Close()
	if err != nil {
		lastWords()
		return nil, err
	}
	var result error
	done := make(chan struct{})
	go func() {
		defer close(done)
		err := cmd.Wait()
		result = explain(err, lastWords())
	}()
	return func() error {
		<-done
		return result
	}, nil
}
