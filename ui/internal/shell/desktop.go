package shell

import (
	"deskglyph/devices"
	"deskglyph/internal/desktop"
	"deskglyph/internal/importer"
	"deskglyph/internal/profile"
	"deskglyph/ui/internal/kit"
)

// Desktop is what the window asks of the computer. Each of these may block.
type Desktop struct {
	HasTray      func() bool
	Autostart    func() bool
	SetAutostart func(on bool) error
	InstallRules func() error
	Rivals       func() []string
	SetUps       func() []importer.SetUp // of other apps
	Open         func(path string) error
}

// RealDesktop is this computer.
func RealDesktop() Desktop {
	return Desktop{
		HasTray: desktop.HasTray, Autostart: desktop.Autostart, SetAutostart: desktop.SetAutostart, Rivals: desktop.Rivals,
		SetUps:       importer.Find,
		InstallRules: func() error { return desktop.InstallUdevRules(devices.UdevRules()) },
		Open: func(path string) error {
			wait, err := desktop.Open(path)
			if err != nil {
				return err
			}
			return wait()
		},
	}
}

func (w *Window) setSettings(change func(*profile.Settings)) {
	w.env.Fail(w.env.Client.SetSettings(change))
}

func (w *Window) installRules() {
	progress := w.env.Progress("Installing the udev rules")
	w.env.Go(w.options.Desktop.InstallRules, func(err error) {
		progress.Done()
		if !w.env.Fail(err) {
			w.env.Notify(kit.Success, "The rules are installed. If the device does not connect, plug it in again.")
		}
	})
}

func (w *Window) openOutside(path string) {
	w.env.Go(func() error { return w.options.Desktop.Open(path) }, nil)
}
