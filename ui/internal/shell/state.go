package shell

import (
	"fmt"
	"runtime"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"deskglyph/devices"
	"deskglyph/internal/api"
	"deskglyph/ui/internal/kit"
)

// state is a device's status in a word or two, and the colour of its dot.
type state struct {
	text  string
	shade fyne.ThemeColorName
}

func stateOf(d api.Device) state {
	switch d.Status {
	case devices.Connected:
		if d.Asleep {
			return state{"Asleep", kit.ColorMuted}
		}
		return state{"Connected", theme.ColorNameSuccess}
	case devices.Virtual:
		if d.Asleep {
			return state{"Virtual, asleep", kit.ColorMuted}
		}
		return state{"Virtual", kit.ColorAccent}
	case devices.NeedsPermission:
		return state{"Needs permission", theme.ColorNameWarning}
	case devices.Failing:
		return state{"Not responding", theme.ColorNameError}
	}
	return state{kit.Sentence(string(d.Status)), theme.ColorNameDisabled}
}

func (s state) dot() fyne.CanvasObject { return kit.Sized(7, 7, kit.NewSurface(s.shade, 3.5)) }

func working(d api.Device) bool {
	return d.Status == devices.Connected || d.Status == devices.Virtual
}

func hasScreen(m devices.Model) bool { return m.HasScreen() }

func forgettable(d api.Device) bool { return d.Virtual || d.Status == api.Unplugged }

// explain says what is the matter with a device and what to do about it, or nothing if all is well.
func explain(d api.Device) (kit.Tone, string) {
	switch d.Status {
	case devices.NeedsPermission:
		remedy := "Close any other program that uses it, and allow Deskglyph in the system's privacy settings."
		if runtime.GOOS == "linux" {
			remedy = "A udev rule gives whoever sits at this computer access to Stream Decks and Apex screens, and to nothing else. " +
				"Installing it asks for an administrator's password."
		}
		return kit.Warning, fmt.Sprintf("It is plugged in, but there is %s. %s It connects as soon as it is allowed.", d.Problem, remedy)
	case devices.Failing:
		return kit.Error, fmt.Sprintf("%s. Deskglyph keeps trying. If this lasts, plug it in again, or try another port.", d.Problem)
	case devices.Unsupported:
		return kit.Info, fmt.Sprintf("Deskglyph does not know product %04x:%04x, so it sends it nothing. "+
			"To ask for it, report the output of “deskglyph doctor”.", d.VendorID, d.ProductID)
	case devices.Released:
		return kit.Info, "It is released to other programs. Your changes are saved, and show when you take it back."
	case api.Unplugged:
		return kit.Info, "It is unplugged. Your changes are saved, and show when it is back."
	}
	return kit.Info, ""
}

// remedy is the one thing to do about a device's state, if there is one.
func (w *Window) remedy(d api.Device) (label string, do func()) {
	e := w.env.Client
	switch {
	case d.Status == devices.NeedsPermission && w.view == editorView:
		return "Allow access…", func() { w.setView(deviceView) }
	case d.Status == devices.Failing && w.view == editorView:
		return "Details", func() { w.setView(deviceView) }
	case d.Status == devices.Released:
		return "Take it back", func() { w.env.Fail(e.SetReleased(d.ID, false)) }
	case working(d) && d.Asleep:
		return "Wake", func() { w.env.Fail(e.Wake(d.ID)) }
	case working(d) && d.Screen != devices.Pictures:
		return "Show my " + map[bool]string{false: "keys", true: "scene"}[d.Model.OLED], func() { w.env.Fail(e.ShowScreen(d.ID, devices.Pictures)) }
	}
	return "", nil
}
