package tray_test

import (
	"bytes"
	"image/color"
	"image/png"
	"testing"

	"github.com/godbus/dbus/v5"

	"deskglyph/assets"
	"deskglyph/internal/desktop/bus"
	"deskglyph/internal/desktop/desktoptest"
	"deskglyph/internal/tray"
)

func TestClickOnTheIconOpens(t *testing.T) {
	desktoptest.Bus(t)
	p := startPanel(t)
	opened := make(chan struct{})
	run(t, tray.New(func() { close(opened) }))
	desktoptest.Must(t, p.view().item.Call(itemInterface+".Activate", 0, int32(10), int32(10)).Err)
	receive(t, "the window is opened", opened)
}

// This also fails when the app's icon has changed and the tray's small copy has not.
func TestPanelsFirstLookShowsTheAppsIcon(t *testing.T) {
	_, v := shown(t)
	all, err := bus.Ask[map[string]dbus.Variant](v.item, "org.freedesktop.DBus.Properties.GetAll", itemInterface)
	desktoptest.Must(t, err)
	var pixmaps []struct {
		Width, Height int
		Pixels        []byte
	}
	desktoptest.Must(t, all["IconPixmap"].Store(&pixmaps))
	expect(t, "the number of pixmaps", len(pixmaps), 1)
	small := pixmaps[0]
	expect(t, "the number of bytes", len(small.Pixels), 4*64*64)

	large, err := png.Decode(bytes.NewReader(assets.Icon()))
	desktoptest.Must(t, err)
	scale := large.Bounds().Dx() / small.Width
	for n := range small.Width * small.Height {
		x, y := n%small.Width, n/small.Width
		var sum [4]int
		for k := range scale * scale {
			for channel, value := range channels(large.At(x*scale+k%scale, y*scale+k/scale)) {
				sum[channel] += value
			}
		}
		argb := small.Pixels[4*n:]
		for channel, got := range channels(color.NRGBA{A: argb[0], R: argb[1], G: argb[2], B: argb[3]}) {
			want := sum[channel] / (scale * scale)
			if got < want-4 || got > want+4 {
				t.Fatalf("channel %d at %d,%d: got %d, want about %d", channel, x, y, got, want)
			}
		}
	}
}

func channels(c color.Color) [4]int {
	r, g, b, a := c.RGBA()
	return [4]int{int(r >> 8), int(g >> 8), int(b >> 8), int(a >> 8)}
}
