package tray

import (
	"bytes"
	"image/color"
	"image/png"
	"log/slog"
	"sync"

	"github.com/godbus/dbus/v5"
)

const (
	itemPath      = dbus.ObjectPath("/StatusNotifierItem")
	itemInterface = "org.kde.StatusNotifierItem"
)

// itemObject is the icon. Nothing about it ever changes, so a panel's first look is complete and it needs no signals.
var itemObject = object{
	iface: itemInterface,
	methods: []method{
		{member{itemInterface, "Activate", "i i", ""}, (*connection).activate},
		{member{itemInterface, "SecondaryActivate", "i i", ""}, doNothing},
		{member{itemInterface, "ContextMenu", "i i", ""}, doNothing},
		{member{itemInterface, "Scroll", "i s", ""}, doNothing},
	},
	properties: sync.OnceValue(itemProperties),
}

// pixmap is a picture with the bytes alpha, red, green and blue for each pixel, not premultiplied.
type pixmap struct {
	Width, Height int32
	Pixels        []byte
}

type toolTip struct {
	IconName    string
	Icon        []pixmap
	Title, Text string
}

func (c *connection) activate([]any) ([]any, *dbus.Error) {
	c.picked = append(c.picked, c.icon.clicked)
	return nil, nil
}

func itemProperties() properties {
	return properties{
		"Category":   dbus.MakeVariant("ApplicationStatus"),
		"Id":         dbus.MakeVariant(name),
		"Title":      dbus.MakeVariant(name),
		"Status":     dbus.MakeVariant("Active"),
		"WindowId":   dbus.MakeVariant(int32(0)),
		"ToolTip":    dbus.MakeVariant(toolTip{Title: name}),
		"Menu":       dbus.MakeVariant(menuPath),
		"ItemIsMenu": dbus.MakeVariant(false),
		// Panels prefer a name to a pixmap, and may show a blank where the icon is not installed.
		"IconName":            dbus.MakeVariant(""),
		"IconPixmap":          dbus.MakeVariant(pixmaps()),
		"IconThemePath":       dbus.MakeVariant(""),
		"OverlayIconName":     dbus.MakeVariant(""),
		"OverlayIconPixmap":   dbus.MakeVariant([]pixmap{}),
		"AttentionIconName":   dbus.MakeVariant(""),
		"AttentionIconPixmap": dbus.MakeVariant([]pixmap{}),
		"AttentionMovieName":  dbus.MakeVariant(""),
	}
}

func pixmaps() []pixmap {
	img, err := png.Decode(bytes.NewReader(picture))
	if err != nil {
		slog.Error("cannot make the tray icon", "error", err)
		return nil
	}
	size := img.Bounds().Size()
	pixels := make([]byte, 0, 4*size.X*size.Y)
	for y := range size.Y {
		for x := range size.X {
			c := color.NRGBAModel.Convert(img.At(x, y)).(color.NRGBA)
			pixels = append(pixels, c.A, c.R, c.G, c.B)
		}
	}
	return []pixmap{{int32(size.X), int32(size.Y), pixels}}
}
