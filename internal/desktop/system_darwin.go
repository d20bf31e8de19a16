package desktop

import (
	"html"
	"os/exec"
	"path/filepath"
	"strings"
)

// HasTray reports whether the desktop shows tray icons.
func HasTray() bool { return true }

// HasDisplay reports whether a window can be opened.
func HasDisplay() bool { return true }

// Autostart reports whether this program starts at login.
func Autostart() bool { return exists(autostartPath()) }

func autostartPath() string {
	return filepath.Join(homeFolder(), "Library/LaunchAgents/deskglyph.plist")
}

func autostartFile(args []string) string {
	var list strings.Builder
	for _, arg := range args {
		list.WriteString("<string>" + html.EscapeString(arg) + "</string>")
	}
	return `<?xml version="1.0" encoding="UTF-8"?>
<plist version="1.0"><dict>
<key>Label</key><string>deskglyph</string>
<key>ProgramArguments</key><array>` + list.String() + `</array>
<key>RunAtLoad</key><true/>
<key>AbandonProcessGroup</key><true/>
<key>ProcessType</key><string>Interactive</string>
</dict></plist>
`
}

func processes() []process {
	output, _ := exec.Command("/bin/ps", "-axco", "comm=").Output()
	var list []process
	for line := range strings.Lines(string(output)) {
		list = append(list, process{name: strings.TrimSpace(line)})
	}
	return list
}
