package pixel

import (
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"deskglyph/devices"
	"deskglyph/internal/profile"
	"deskglyph/ui/internal/kit"
)

const screenPanelWidth = 148

// newScreenPanel is the life-size preview, and the way to the keyboard's settings.
func newScreenPanel(e *Editor) *fyne.Container {
	settings := newSettingsButton(e, "Screen settings")
	caption := small("Life size")
	caption.Align = fyne.TextAlignCenter
	glass := container.NewStack(newBezel(8), kit.Inset(10, 6, e.preview.image))
	body := kit.Sized(screenPanelWidth, 0, kit.Column(8, settings, kit.Column(1, glass, caption)))
	return kit.Inset(kit.Margin, 8, body)
}

func newSettingsButton(e *Editor, text string) *kit.Button {
	button := kit.NewButton(text, kit.Icon("tune"), nil)
	button.OnTapped = func() { kit.Popover(button, 330, e.screenSettings()) }
	return button
}

func (e *Editor) screenSettings() fyne.CanvasObject {
	device, _ := e.env.Client.Device(e.device)
	configure := func(change func(*profile.Device)) {
		e.env.Fail(e.env.Client.Configure(e.device, change))
		e.resume()
	}
	every, after := time.Duration(device.Settings.SceneEvery), time.Duration(device.Settings.SleepAfter)
	rotate := kit.NewSelect(func(every time.Duration) {
		configure(func(d *profile.Device) { d.SceneEvery = profile.Duration(every) })
	})
	rotate.SetOptions(every, kit.Durations(every, 0, 10*time.Second, 30*time.Second, time.Minute, 5*time.Minute, 15*time.Minute, time.Hour))
	sleep := kit.NewSelect(func(after time.Duration) { e.env.Fail(e.env.Client.SetSleepAfter(e.device, after)) })
	sleep.SetOptions(after, kit.SleepTimes(after))
	drift := kit.NewSwitch("Burn-in care", func(on bool) { configure(func(d *profile.Device) { d.NoDrift = !on }) })
	drift.SetOn(!device.Settings.NoDrift)

	body := kit.Column(8)
	if len(device.Model.Screens) > 0 {
		screens := []kit.Option[devices.Screen]{option(devices.Pictures, "Scenes")}
		for _, own := range device.Model.Screens {
			screens = append(screens, option(own, kit.Sentence(string(own))))
		}
		showing := kit.NewSegmented(e.showScreen, screens...)
		showing.SetValue(device.Screen)
		body.Add(showing)
	}
	body.Add(kit.Row(8, kit.Grow(kit.NewText("Go to the next scene after")), kit.Sized(120, 0, rotate)))
	body.Add(kit.Row(8, kit.Grow(kit.NewText("Sleep when idle for")), kit.Sized(120, 0, sleep)))
	body.Add(kit.Column(2, drift, kit.Caption("A scene that has not changed for five minutes drifts by a pixel now and then.")))
	return kit.Inset(4, 4, body)
}

// resume stops mirroring, so that a setting shows its effect on the keyboard at once.
func (e *Editor) resume() {
	e.selection, e.typing = nil, nil
	e.player.restart(true)
	e.sync()
}

func (e *Editor) showScreen(which devices.Screen) {
	e.resume()
	e.env.Fail(e.env.Client.ShowScreen(e.device, which))
}
