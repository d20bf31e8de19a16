package desktop

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// dataFolders lists the XDG data folders, the one that overrides the others first.
func dataFolders() []string {
	own := cmp.Or(os.Getenv("XDG_DATA_HOME"), filepath.Join(homeFolder(), ".local/share"))
	// A systemd user service often lacks the folders that a login shell adds.
	usual := own + "/flatpak/exports/share:/var/lib/flatpak/exports/share:/usr/local/share:/usr/share:/var/lib/snapd/desktop"
	return append([]string{own}, filepath.SplitList(cmp.Or(os.Getenv("XDG_DATA_DIRS"), usual))...)
}

// entryPaths maps each desktop file ID to the file that defines it.
func entryPaths() map[string]string {
	paths := map[string]string{}
	for _, folder := range dataFolders() {
		root := filepath.Join(folder, "applications")
		_ = fs.WalkDir(os.DirFS(root), ".", func(path string, _ fs.DirEntry, err error) error {
			if id := strings.ReplaceAll(path, "/", "-"); err == nil && strings.HasSuffix(id, ".desktop") && paths[id] == "" {
				paths[id] = filepath.Join(root, path)
			}
			return nil
		})
	}
	return paths
}

func installedApps() []App {
	var apps []App
	icons := indexIcons()
	for id, path := range entryPaths() {
		if e, err := readEntry(path); err == nil && e.listed() {
			apps = append(apps, App{ID: id, Name: e.name(), IconPath: icons.find(e["Icon"])})
		}
	}
	return apps
}

// Launch starts an installed application in the way that Run starts a command, but with no shell.
// It also takes the path of a program or of a .desktop file.
func Launch(id string) (wait func() error, err error) {
	if filepath.IsAbs(id) && filepath.Ext(id) != ".desktop" {
		cmd := exec.Command(id)
		cmd.Dir = filepath.Dir(id)
		return start(cmd)
	}
	paths := entryPaths()
	path := cmp.Or(paths[id], paths[id+".desktop"])
	if filepath.IsAbs(id) {
		path = id
	}
	if path == "" {
		return nil, fmt.Errorf("the application %q is not installed", id)
	}
	e, err := readEntry(path)
	if err != nil {
		return nil, err
	}
	args := e.arguments(path)
	if len(args) == 0 {
		return nil, fmt.Errorf("%s names no program to run", path)
	}
	if e["Terminal"] == "true" {
		args, err = inTerminal(args)
		if err != nil {
			return nil, err
		}
	}
	cmd := exec.Command(args[0], args[1:]...)
	if exists(e["Path"]) {
		cmd.Dir = e["Path"]
	}
	return start(cmd)
}

func inTerminal(args []string) ([]string, error) {
	for _, terminal := range [][]string{
		{"xdg-terminal-exec"}, {os.Getenv("TERMINAL"), "-e"}, {"x-terminal-emulator", "-e"}, {"ptyxis", "--"}, {"kgx", "--"},
		{"gnome-terminal", "--"}, {"konsole", "-e"}, {"xfce4-terminal", "-x"}, {"alacritty", "-e"}, {"kitty"}, {"foot"}, {"xterm", "-e"},
	} {
		if _, err := exec.LookPath(terminal[0]); err == nil {
			return append(terminal, args...), nil
		}
	}
	return nil, errors.New("this application needs a terminal, and none was found: set TERMINAL")
}
