package shell

import (
	"context"
	"time"

	"deskglyph/devices"
	"deskglyph/internal/desktop"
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
	Open         func(path string) error
}

// RealDesktop is this computer.
func RealDesktop() Desktop {
	return Desktop{
		HasTray: desktop.HasTray, Autostart: desktop.Autostart, SetAutostart: desktop.SetAutostart, Rivals: desktop.Rivals,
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

// closeToTray hides the window. Where there is no tray, the user is first told, once, how to get it back.
func (w *Window) closeToTray() {
	if w.env.Client.Document().Settings.ToldNoTray {
		w.hide()
		return
	}
	kit.Fetch(w.env, func() (bool, error) { return w.options.Desktop.HasTray(), nil }, func(hasTray bool, _ error) {
		if hasTray {
			w.hide()
			return
		}
		w.ExplainNoTray()
	})
}

// ExplainNoTray says how to get the window back without a tray, and notes that it has been said.
func (w *Window) ExplainNoTray() {
	w.setSettings(func(s *profile.Settings) { s.ToldNoTray = true })
	kit.Sheet(w.env.Window, "This desktop has no tray", 440,
		kit.Paragraph("Deskglyph keeps your devices working while its window is closed, but there will be no icon to click.\n\n"+
			"To get the window back, start Deskglyph again. To stop it, choose Quit in the File menu."),
		kit.NewButton("Quit", nil, w.options.Quit), kit.NewButton("Keep running", nil, w.hide).As(kit.Primary))
}

// TrayMissing reports whether there is still no tray after waiting for one, since at login the desktop's panel may start after us.
func (d Desktop) TrayMissing(ctx context.Context) bool {
	const patience, interval = 20 * time.Second, 2 * time.Second
	for deadline := time.Now().Add(patience); !d.HasTray(); {
		if !time.Now().Before(deadline) {
			return true
		}
		select {
		case <-time.After(interval):
		case <-ctx.Done():
			return false
		}
	}
	return false
}

func (w *Window) setSettings(change func(*profile.Settings)) {
	w.env.Fail(w.env.Client.SetSettings(change))
}

func (w *Window) installRules() {
	progress := w.env.Progress("Installing the udev rules")
	w.env.Go(w.options.Desktop.InstallRules, func(err error) {
		if progress.Done(); !w.env.Fail(err) {
			w.env.Notify(kit.Success, "The rules are installed. If the device does not connect, plug it in again.")
		}
	})
}

func (w *Window) openOutside(path string) {
	w.env.Go(func() error { return w.options.Desktop.Open(path) }, nil)
}
