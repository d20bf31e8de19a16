package shell

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"deskglyph/internal/api"
	"deskglyph/internal/wording"
	"deskglyph/ui/internal/kit"
)

type fact struct{ name, value string }

// factsOf lists what is known of a device. What it has not told us is left out.
func factsOf(d api.Device) []fact {
	details := d.Details
	facts := []fact{
		{"Model", cmp.Or(d.Model.Name, d.Name)}, {"Serial number", cmp.Or(details.Serial, d.Serial)},
		{"Firmware", details.Firmware}, {"Loader firmware", details.Loader}, {"AP1 firmware", details.AP1},
	}
	if unit := details.Unit; unit != nil {
		facts = append(facts,
			fact{"Keys", fmt.Sprintf("%d × %d, each %d × %d pixels", unit.Columns, unit.Rows, unit.KeySize.X, unit.KeySize.Y)},
			fact{"LCD", fmt.Sprintf("%d × %d pixels, %d bytes each, colour scheme %d", unit.LCD.X, unit.LCD.Y, unit.BytesPerPixel, unit.ColourScheme)},
			fact{"Built-in gallery", wording.Count(unit.GalleryKeys, "key picture") + ", " + wording.Count(unit.GalleryLCDs, "LCD picture") + ", " + wording.Count(unit.DemoFrames, "demo frame")})
	}
	if details.SleepTimer != nil {
		facts = append(facts, fact{"Stored sleep timer", kit.Durations(*details.SleepTimer)[0].Text})
	}
	if details.PoweredHours != nil {
		facts = append(facts, fact{"Powered for", wording.Count(int(*details.PoweredHours), "hour")})
	}
	if d.VendorID != 0 && !d.Virtual {
		facts = append(facts, fact{"USB ID", fmt.Sprintf("%04x:%04x", d.VendorID, d.ProductID)}, fact{"Path", d.Path})
	}
	return slices.DeleteFunc(facts, func(f fact) bool { return f.value == "" })
}

// facts is the table of them, with a button that copies it for a bug report.
func (f deviceForm) facts() fyne.CanvasObject {
	var shown []fact
	table := kit.Column(5)
	f.keep(func(d api.Device) {
		facts := factsOf(d)
		if slices.Equal(facts, shown) {
			return
		}
		var rows []fyne.CanvasObject
		for _, fact := range facts {
			name := kit.NewText(fact.name)
			name.Shade = kit.ColorMuted
			rows = append(rows, kit.Row(8, kit.Sized(140, 0, name), kit.Grow(kit.Paragraph(fact.value))))
		}
		shown = facts
		kit.Fill(table, rows...)
	})
	copyAll := kit.NewIconButton(kit.Icon("content-copy"), "Copy these details", func() {
		var text strings.Builder
		for _, fact := range shown {
			text.WriteString(fact.name + ": " + fact.value + "\n")
		}
		fyne.CurrentApp().Clipboard().SetContent(text.String())
		f.env.Toast("Copied the details.")
	})
	return container.NewBorder(nil, nil, nil, kit.Column(0, copyAll), table)
}
