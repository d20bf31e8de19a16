// Package kit is the window's look and its small shared parts: the theme, layouts, controls,
// notes and file choosers, and the contract between the window and its editors.
//
// Setting a control from code never calls its handler, so a refresh cannot loop back into an edit.
package kit

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"golang.org/x/image/font/gofont/gomono"
)

// The colours that the window is built from. Fyne's own names work too.
const (
	ColorStage  fyne.ThemeColorName = "stage" // the recessed area behind a device or canvas
	ColorPanel                      = theme.ColorNameBackground
	ColorRaised                     = theme.ColorNameOverlayBackground // cards and popups
	ColorTrack  fyne.ThemeColorName = "track"                          // the groove of a slider or switch
	ColorLine                       = theme.ColorNameSeparator
	ColorText   fyne.ThemeColorName = "text"
	ColorMuted  fyne.ThemeColorName = "muted"
	ColorAccent                     = theme.ColorNamePrimary
	ColorSoft   fyne.ThemeColorName = "soft"   // a wash of the accent, behind what is selected
	ColorDevice fyne.ThemeColorName = "device" // the body of the hardware, dark in both themes

	colorThumb fyne.ThemeColorName = "thumb" // the chosen segment
)

// Measures shared by the panels.
const (
	Radius        = 7
	ControlHeight = 30
	Margin        = 14 // between a panel's edge and its content
)

// Theme returns the "light" or "dark" theme, or for any other name one that follows the desktop.
func Theme(name string) fyne.Theme { return look{name} }

// Color gives a colour of the current theme. Ask again in each Refresh, so that a change of theme shows.
func Color(name fyne.ThemeColorName) color.Color {
	if name == "" {
		return color.Transparent
	}
	return theme.Color(name)
}

// Faded is a theme colour with its opacity replaced.
func Faded(name fyne.ThemeColorName, alpha uint8) color.Color {
	c := color.NRGBAModel.Convert(Color(name)).(color.NRGBA)
	c.A = alpha
	return c
}

type look struct{ name string }

func (l look) Color(name fyne.ThemeColorName, variant fyne.ThemeVariant) color.Color {
	switch l.name {
	case "light":
		variant = theme.VariantLight
	case "dark":
		variant = theme.VariantDark
	}
	c, dark, ok := palette(name)
	if !ok {
		return theme.DefaultTheme().Color(name, variant)
	}
	if variant != theme.VariantLight {
		c = dark
	}
	shade := color.NRGBA{R: uint8(c >> 24), G: uint8(c >> 16), B: uint8(c >> 8), A: uint8(c)}
	if name == theme.ColorNameForeground {
		// Fyne draws a menu's shortcuts with the low byte of 95% of this alpha. For an opaque colour
		// that is 0x32, too faint to read; for this one, which looks the same, it is 0xb0.
		r, g, b, _ := shade.RGBA()
		return color.RGBA64{R: uint16(r), G: uint16(g), B: uint16(b), A: 0xff76}
	}
	return shade
}

// palette gives a colour as 0xRRGGBBAA for each theme.
func palette(name fyne.ThemeColorName) (light, dark uint32, ok bool) {
	switch name {
	case ColorStage:
		return 0xebecefff, 0x141518ff, true
	case ColorPanel, theme.ColorNameHeaderBackground:
		return 0xf9f9faff, 0x1d1e22ff, true
	case ColorRaised:
		return 0xffffffff, 0x282a30ff, true
	case theme.ColorNameMenuBackground: // a menu has no edge, so it must differ from the device and the cards under it
		return 0xffffffff, 0x3a3d46ff, true
	case ColorTrack:
		return 0xcdd0d6ff, 0x43464fff, true
	case colorThumb:
		return 0xffffffff, 0x50535eff, true
	case ColorLine:
		return 0xdfe1e5ff, 0x32343bff, true
	case ColorText, theme.ColorNameForeground:
		return 0x1c1e24ff, 0xe9eaeeff, true
	case ColorMuted:
		return 0x626773ff, 0x9a9eaaff, true
	case ColorAccent, theme.ColorNameHyperlink:
		return 0x4257e0ff, 0x8496ffff, true
	case ColorSoft:
		return 0x4257e01e, 0x8496ff2a, true
	case ColorDevice:
		return 0x25272cff, 0x2a2c32ff, true
	case theme.ColorNameForegroundOnPrimary:
		return 0xffffffff, 0x10132aff, true
	case theme.ColorNameButton:
		return 0xe9eaeeff, 0x33353dff, true
	case theme.ColorNameDisabledButton:
		return 0xf0f1f3ff, 0x25262bff, true
	case theme.ColorNameDisabled:
		return 0xa3a7b0ff, 0x737783ff, true
	case theme.ColorNamePlaceHolder:
		return 0x868b96ff, 0x7b7f8bff, true
	case theme.ColorNameInputBackground:
		return 0xffffffff, 0x16171aff, true
	case theme.ColorNameInputBorder:
		return 0xdcdee3ff, 0x3c3f47ff, true
	case theme.ColorNameHover:
		return 0x0000000f, 0xffffff12, true
	case theme.ColorNamePressed:
		return 0x0000001e, 0xffffff24, true
	case theme.ColorNameFocus, theme.ColorNameSelection:
		return 0x4257e038, 0x8496ff48, true
	case theme.ColorNameScrollBar:
		return 0x00000044, 0xffffff3c, true
	case theme.ColorNameScrollBarBackground:
		return 0, 0, true
	case theme.ColorNameShadow:
		return 0x0000001c, 0x00000048, true
	case theme.ColorNameError:
		return 0xc4302fff, 0xff8078ff, true
	case theme.ColorNameWarning:
		return 0x9a6200ff, 0xf0b64fff, true
	case theme.ColorNameSuccess:
		return 0x1d8348ff, 0x57c98aff, true
	}
	return 0, 0, false
}

// monospace replaces the toolkit's own, whose underscore falls below the line and is cut off. A command must read as it runs.
var monospace = fyne.NewStaticResource("Go-Mono.ttf", gomono.TTF)

func (look) Font(style fyne.TextStyle) fyne.Resource {
	if style.Monospace {
		return monospace
	}
	return theme.DefaultTheme().Font(style)
}

func (look) Icon(name fyne.ThemeIconName) fyne.Resource { return theme.DefaultTheme().Icon(name) }

func (look) Size(name fyne.ThemeSizeName) float32 {
	switch name {
	case theme.SizeNameText:
		return 13
	case theme.SizeNameCaptionText:
		return 12
	case theme.SizeNameSubHeadingText:
		return 15
	case theme.SizeNameHeadingText:
		return 20
	case theme.SizeNameInlineIcon:
		return 18
	case theme.SizeNameInnerPadding:
		return 6
	case theme.SizeNameInputRadius, theme.SizeNameSelectionRadius:
		return Radius - 1
	case theme.SizeNameScrollBar:
		return 9
	}
	return theme.DefaultTheme().Size(name)
}
