package obs

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"

	"deskglyph/internal/textfile"
)

const defaultPort = 4455

// serverSettings is what one of OBS's own files says about its server.
type serverSettings struct {
	Enabled  bool   `json:"server_enabled"`
	Port     int    `json:"server_port"`
	Password string `json:"server_password"`

	saved   time.Time
	problem error // Why the file could not be read.
}

// settingsFolders lists where OBS keeps its settings, for each way to install it.
func settingsFolders() []string {
	var folders []string
	config, err := os.UserConfigDir()
	if err == nil {
		folders = append(folders, filepath.Join(config, "obs-studio"))
	}
	home, err := os.UserHomeDir()
	if err == nil && runtime.GOOS == "linux" {
		folders = append(folders,
			filepath.Join(home, ".var/app/com.obsproject.Studio/config/obs-studio"),
			filepath.Join(home, "snap/obs-studio/current/.config/obs-studio"))
	}
	return folders
}

// readSettings reads every copy of the server's settings, newest first, since that is likely the OBS in use.
func readSettings(folders []string) []serverSettings {
	var all []serverSettings
	for _, folder := range folders {
		newer, hasNewer := readFile(filepath.Join(folder, "plugin_config", "obs-websocket", "config.json"), textfile.JSON)
		if hasNewer {
			all = append(all, newer)
		}
		// Since version 5.5 the server empties its section of global.ini, and the rest of that file says nothing about it.
		older, hasOlder := readFile(filepath.Join(folder, "global.ini"), parseINI)
		if hasOlder && (older.Enabled || !hasNewer) {
			all = append(all, older)
		}
	}
	slices.SortStableFunc(all, func(a, b serverSettings) int { return b.saved.Compare(a.saved) })
	return all
}

func readFile(path string, parse func([]byte, *serverSettings) error) (settings serverSettings, found bool) {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return settings, false
	}
	settings = serverSettings{Port: defaultPort, saved: info.ModTime()}
	data, err := os.ReadFile(path)
	if err == nil {
		err = parse(data, &settings)
	}
	if err == nil && (settings.Port < 1 || settings.Port > 65535) {
		err = fmt.Errorf("%d is not a port", settings.Port)
	}
	if err != nil {
		settings.Enabled = false
		settings.problem = &Problem{"Bad OBS settings", fmt.Sprintf("OBS's settings in %s cannot be read: %v", path, err)}
	}
	return settings, true
}

// parseINI reads OBS's dialect, in which quotes, semicolons and hashes are part of a value and a backslash is doubled.
func parseINI(data []byte, settings *serverSettings) error {
	text, err := textfile.UTF8(data)
	if err != nil {
		text = data // A path in a legacy code page elsewhere in the file does not matter here.
	}
	unescape := strings.NewReplacer(`\\`, `\`, `\r`, "\r", `\n`, "\n")
	section := ""
	for _, line := range strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' }) {
		if strings.HasPrefix(strings.TrimSpace(line), "[") {
			section = strings.TrimSpace(line)
		}
		if !strings.EqualFold(section, "[OBSWebSocket]") {
			continue
		}
		name, value, _ := strings.Cut(line, "=")
		word := strings.ToLower(strings.TrimSpace(value))
		switch strings.ToLower(strings.TrimSpace(name)) {
		case "serverenabled":
			settings.Enabled = word == "true" || word == "1"
		case "serverpassword":
			settings.Password = unescape.Replace(value)
		case "serverport":
			settings.Port, err = strconv.Atoi(word)
			if err != nil {
				return fmt.Errorf("%q is not a port", value)
			}
		}
	}
	return nil
}
