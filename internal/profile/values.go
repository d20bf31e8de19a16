package profile

import (
	"encoding/hex"
	"fmt"
	"image/color"
	"strconv"
	"strings"
	"time"
)

// Color is "#rrggbb", or empty for the default.
type Color string

// ParseColor reads #RRGGBB or #RGB, with or without the #.
func ParseColor(text string) (Color, error) {
	digits := strings.ToLower(strings.TrimPrefix(strings.TrimSpace(text), "#"))
	if len(digits) == 3 {
		digits = string([]byte{digits[0], digits[0], digits[1], digits[1], digits[2], digits[2]})
	}
	if rgb, err := hex.DecodeString(digits); err != nil || len(rgb) != 3 {
		return "", fmt.Errorf("%q is not a colour: write it as #RRGGBB", text)
	}
	return Color("#" + digits), nil
}

// NRGBA returns the opaque colour, or a transparent one where c is empty or malformed.
func (c Color) NRGBA() color.NRGBA {
	if c == "" {
		return color.NRGBA{}
	}
	clean, err := ParseColor(string(c))
	if err != nil {
		return color.NRGBA{}
	}
	rgb, _ := hex.DecodeString(string(clean[1:]))
	return color.NRGBA{rgb[0], rgb[1], rgb[2], 255}
}

// Duration is a time.Duration that is stored as text, such as "5m0s".
type Duration time.Duration

// MarshalText implements encoding.TextMarshaler.
func (d Duration) MarshalText() ([]byte, error) { return []byte(time.Duration(d).String()), nil }

// UnmarshalText implements encoding.TextUnmarshaler.
func (d *Duration) UnmarshalText(text []byte) error {
	parsed, err := time.ParseDuration(string(text))
	*d = Duration(max(parsed, 0))
	return err
}

// SlotKind is a kind of control on a deck.
type SlotKind string

// The kinds of control.
const (
	KeyKind   SlotKind = "key"
	DialKind  SlotKind = "dial"
	StripKind SlotKind = "strip" // the window as a whole, behind the dials' pictures
)

// Slot is a place on a page. Keys count from 0, row by row as the user sees the deck; as text they count from 1.
type Slot struct {
	Kind  SlotKind
	Index int
}

// KeySlot is the place of a key.
func KeySlot(index int) Slot { return Slot{KeyKind, index} }

// DialSlot is the place of a dial.
func DialSlot(index int) Slot { return Slot{DialKind, index} }

// StripSlot is the place of the window.
func StripSlot() Slot { return Slot{Kind: StripKind} }

// String gives "key 1", "dial 2" or "strip".
func (s Slot) String() string {
	if s.Kind == StripKind {
		return string(StripKind)
	}
	return string(s.Kind) + " " + strconv.Itoa(s.Index+1)
}

// MarshalText implements encoding.TextMarshaler.
func (s Slot) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText implements encoding.TextUnmarshaler.
func (s *Slot) UnmarshalText(text []byte) error {
	if SlotKind(text) == StripKind {
		*s = StripSlot()
		return nil
	}
	word, digits, _ := strings.Cut(string(text), " ")
	kind := SlotKind(word)
	number, err := strconv.Atoi(digits)
	if err != nil || number < 1 || number > maxGrid*maxGrid || (kind != KeyKind && kind != DialKind) {
		return fmt.Errorf(`%q is not a place on a deck, such as "key 1", "dial 1" or "strip"`, text)
	}
	*s = Slot{kind, number - 1}
	return nil
}
