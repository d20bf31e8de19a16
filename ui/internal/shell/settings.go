package shell

import (
	"deskglyph/internal/api"
	"deskglyph/internal/profile"
	"deskglyph/ui/internal/kit"
)

func (w *Window) settingsPage() *page {
	p, env := newPage(), w.env
	look := kit.NewSegmented(func(name string) { w.setSettings(func(s *profile.Settings) { s.Theme = name }) },
		kit.Option[string]{Text: "Desktop"}, kit.Option[string]{Value: "light", Text: "Light"}, kit.Option[string]{Value: "dark", Text: "Dark"})

	var login *kit.Switch
	readLogin := func() {
		kit.Fetch(env, func() (bool, error) { return w.options.Desktop.Autostart(), nil }, func(on bool, _ error) {
			login.SetOn(on)
			login.Enable()
		})
	}
	loginRow, login := toggle("Start in the tray at login", "Your devices light up without the window opening.", func(on bool) {
		login.Disable()
		env.Go(func() error { return w.options.Desktop.SetAutostart(on) }, func(err error) {
			env.Fail(err)
			readLogin()
		})
	})
	login.Disable()
	readLogin()
	p.group("General", setting("Theme", "", kit.Sized(controlWidth, 0, look)), loginRow)

	blankRow, blank := toggle("Blank the screens", "They go dark as in sleep, and come back when you unlock.", func(on bool) {
		w.setSettings(func(s *profile.Settings) { s.ShowWhenLocked = !on })
	})
	runRow, run := toggle("Allow actions", "Anyone at the desk could then run your commands and hotkeys.", func(on bool) {
		w.setSettings(func(s *profile.Settings) { s.RunWhenLocked = on })
	})
	p.group("While the desktop is locked", blankRow, runRow)

	w.addOBS(p)

	p.group("Your set-up",
		setting("Import", "Elgato profiles and icon packs, a set-up of OpenDeck, StreamController or streamdeck-ui, or an export. You can also drop one on the window.",
			kit.Sized(92, 0, kit.NewButton("Import…", nil, w.chooseImport))),
		setting("Export", "One file with every profile, scene and picture, to keep or to take to another computer.",
			kit.Sized(92, 0, kit.NewButton("Export…", nil, w.export))),
		setting("Data folder", env.Client.Home(),
			kit.Sized(92, 0, kit.NewButton("Open", nil, func() { w.openOutside(env.Client.Home()) }))))

	p.keep(func(api.Device) {
		settings := env.Client.Document().Settings
		look.SetValue(settings.Theme)
		blank.SetOn(!settings.ShowWhenLocked)
		run.SetOn(settings.RunWhenLocked)
	})
	return p
}
