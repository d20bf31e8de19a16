package pack

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"runtime"
	"slices"
	"strings"
)

// Runtime is what runs a plugin's code.
type Runtime string

// The runtimes.
const (
	Node    Runtime = "node"
	Browser Runtime = "html"
	Native  Runtime = "native"
	Wine    Runtime = "wine" // a Windows program on another system
)

// Needs says in a sentence what must be installed for it, or is empty.
func (r Runtime) Needs() string {
	return map[Runtime]string{
		Node:    "It needs Node.js 20 or later on this computer.",
		Browser: "It needs Chromium, Chrome or Edge on this computer.",
		Wine:    "It is a Windows program, and needs Wine on this computer.",
	}[r]
}

// Code is how a plugin starts.
type Code struct {
	Runtime Runtime
	Name    string // within the plugin's folder, with slashes
	Path    string // on disk
}

// ErrNoCode is in the error for a plugin that cannot run here.
var ErrNoCode = errors.New("it has no code for this system")

// System is a kind of computer, in Go's words.
type System struct{ OS, Arch string }

// thisSystem is the one that we run on.
var thisSystem = System{runtime.GOOS, runtime.GOARCH}

// platform is the system's name inside a manifest.
func (s System) platform() string {
	if s.OS == "darwin" {
		return "mac"
	}
	return s.OS
}

// overlay is the system's name in the file name of a manifest's additions.
func (s System) overlay() string {
	if s.OS == "darwin" {
		return "macos"
	}
	return s.OS
}

// triple is the system's name in Rust, which OpenAction uses.
func (s System) triple() string {
	arch := map[string]string{"amd64": "x86_64", "arm64": "aarch64", "386": "i686"}[s.Arch]
	return cmp.Or(arch, s.Arch) + map[string]string{"linux": "-unknown-linux-gnu", "darwin": "-apple-darwin", "windows": "-pc-windows-msvc"}[s.OS]
}

// Code finds what to run on this system.
func (p *Plugin) Code() (Code, error) {
	code, err := p.chooseCode(thisSystem, func(name string) ([]byte, error) {
		file, err := p.File(name)
		if err != nil {
			return nil, err
		}
		return readStart(os.Open(file))
	})
	if err == nil {
		code.Path, err = p.File(code.Name)
	}
	return code, err
}

// readStart reads enough of a file to tell what kind of program it is.
func readStart(file io.ReadCloser, err error) ([]byte, error) {
	if err != nil {
		return nil, err
	}
	start, err := io.ReadAll(io.LimitReader(file, 4))
	return start, errors.Join(err, file.Close())
}

// chooseCode goes by what the files are, since manifests seldom list Linux and often leave ".exe" off. Wine comes last.
func (m *Manifest) chooseCode(system System, start func(name string) ([]byte, error)) (Code, error) {
	var names []string
	for _, key := range []string{system.triple(), system.platform(), "", System{"windows", "amd64"}.triple(), "windows", "mac"} {
		if name := m.codePaths[key]; name != "" {
			names = append(names, cleanName(name), cleanName(name)+".exe")
		}
	}
	var underWine Code
	anyFound := false
	for _, name := range names {
		first, err := start(name)
		if err != nil {
			continue
		}
		anyFound = true
		switch runs := runtimeOf(name, first, system); runs {
		case "":
		case Wine:
			underWine = cmp.Or(underWine, Code{Runtime: Wine, Name: name})
		default:
			return Code{Runtime: runs, Name: name}, nil
		}
	}
	switch {
	case underWine.Name != "":
		return underWine, nil
	case len(names) > 0 && !anyFound:
		return Code{}, fmt.Errorf("%w: its manifest names %.80q, which is not in it, so get a release that is ready built", ErrNoCode, names[0])
	}
	name := map[string]string{"linux": "Linux", "darwin": "macOS", "windows": "Windows"}[system.OS]
	return Code{}, fmt.Errorf("%w: look for a release of it for %s on %s", ErrNoCode, cmp.Or(name, system.OS), system.Arch)
}

// runtimeOf is empty for a file that the system cannot run.
func runtimeOf(name string, first []byte, system System) Runtime {
	extension := strings.ToLower(path.Ext(name))
	machO := []string{"\xcf\xfa\xed\xfe", "\xce\xfa\xed\xfe", "\xca\xfe\xba\xbe", "\xca\xfe\xba\xbf"}
	forWindows := bytes.HasPrefix(first, []byte("MZ")) || extension == ".bat" || extension == ".cmd"
	switch {
	case extension == ".js" || extension == ".mjs" || extension == ".cjs":
		return Node
	case extension == ".html" || extension == ".htm":
		return Browser
	case forWindows && system.OS != "windows":
		return Wine
	case forWindows,
		system.OS != "windows" && bytes.HasPrefix(first, []byte("#!")),
		system.OS == "linux" && string(first) == "\x7fELF",
		system.OS == "darwin" && slices.Contains(machO, string(first)):
		return Native
	}
	return ""
}
