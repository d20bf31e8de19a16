package shell

import (
	"errors"
	"testing"

	"fyne.io/fyne/v2/widget"

	"deskglyph/internal/api"
	"deskglyph/internal/profile"
	"deskglyph/internal/service/focus"
	"deskglyph/ui/internal/kit"
	"deskglyph/ui/internal/kit/kittest"
)

func TestARuleIsMadeFromARunningApplication(t *testing.T) {
	b := open(t, "mini")
	b.Bench.Desktop.SetRunning(nil, errors.New("this desktop does not tell"))
	b.shell.setView(deviceView)
	b.See("This desktop does not tell.")
	b.See("follows no application yet")

	b.Bench.Desktop.SetRunning([]focus.App{{Class: "Gimp"}}, nil)
	b.Tap("Add an application…")
	b.Until("the menu", func() bool { return len(kittest.All[*widget.PopUpMenu](b.Window)) > 0 })
	menu := kittest.All[*widget.PopUpMenu](b.Window)[0]
	menu.ActivateNext()
	menu.TriggerLast()
	b.See("Gimp")

	var art string
	b.check(b.Client.Edit(api.Edit{}, func(d *profile.Document) error {
		art = d.AddProfile(profile.NewProfile("Art", profile.Grid{Columns: 3, Rows: 2})).ID
		return nil
	}))
	choice := kittest.All[*kit.Select[destination]](b.Window)[0]
	b.Until("the new profile on offer", func() bool { return len(choice.Options) == 3 })
	choice.Choose(destination{profile: art})
	b.check(b.Client.Edit(api.Edit{}, func(d *profile.Document) error {
		d.DeleteProfile(art)
		return nil
	}))
	b.See("The profile that this leads to no longer exists.")
	b.Tap("Stop following Gimp")
	b.See("follows no application yet")
}
