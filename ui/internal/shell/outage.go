package shell

import (
	"fyne.io/fyne/v2"

	"deskglyph/ui/internal/kit"
)

// outage is a band over the body that says when the resident cannot be reached.
type outage struct {
	env *kit.Env
	box *fyne.Container
}

func newOutage(env *kit.Env) *outage {
	message := kit.NewMessage()
	message.Set(kit.Error, "The part of Deskglyph that runs your devices has stopped. Nothing can be changed until it is back, which should take a moment.")
	o := &outage{env, kit.Inset(kit.Margin, 8, message)}
	o.box.Hide()
	return o
}

// show reports whether the resident has just come back.
func (o *outage) show() (back bool) {
	connected := o.env.Client.Connected()
	back = connected && o.box.Visible()
	kit.Shown(o.box, !connected)
	if back {
		o.env.Notify(kit.Warning, "Deskglyph had stopped, and is running again. Your saved work is all there.")
	}
	return back
}
