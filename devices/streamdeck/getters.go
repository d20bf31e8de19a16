package streamdeck

import (
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"slices"
	"time"
)

// Details is what a deck says about itself. A field is zero if its getter is missing or failed.
type Details struct {
	Serial       string
	Firmware     string // the main firmware's version
	Loader, AP1  string // the versions of the other firmware
	Unit         *UnitInfo
	SleepTimer   *time.Duration // as stored in the deck; 0 is off
	PoweredHours *uint32
}

// UnitInfo is a deck's own account of its keys and LCD.
type UnitInfo struct {
	Rows, Columns               int
	KeySize, LCD                image.Point
	BytesPerPixel, ColourScheme int
	GalleryKeys, GalleryLCDs    int // pictures in the built-in gallery
	DemoFrames                  int
}

// Getter is a feature report that is safe to read. Only a Model hands them out.
type Getter struct {
	id      byte
	name    string
	minimum int // bytes that parse needs
	parse   func(reply []byte, into *Details)
}

// ID is the feature report's ID.
func (g Getter) ID() byte { return g.id }

// Name says what the report holds.
func (g Getter) Name() string { return g.name }

// Needed is false for a getter that could add nothing to what is known.
func (g Getter) Needed(known Details) bool {
	return g.parse != nil && (g.id != idMiniFirmware || known.Firmware == "")
}

const idOldSerial, idUnitInfo, idMiniFirmware = 0x03, 0x08, 0xA1

// Getters lists the model's getters.
func (m Model) Getters() []Getter {
	if m.Protocol != Main {
		firmware := func(r []byte, d *Details) { d.Firmware = printable(r[5:]) }
		getters := []Getter{
			{idOldSerial, "serial", 6, func(r []byte, d *Details) { d.Serial = CleanSerial(string(r[5:])) }},
			{0x04, "firmware", 6, firmware},
		}
		if m.Protocol == Mini {
			getters = append(getters, Getter{idMiniFirmware, "firmware (newer units)", 6, firmware}, Getter{0xA3, "sleep timer", 6, parseSleepTimer})
		}
		return getters
	}
	version := func(r []byte) string { return printable(r[6:min(len(r), 14)]) }
	getters := []Getter{
		{0x04, "loader firmware", 7, func(r []byte, d *Details) { d.Loader = version(r) }},
		{0x05, "main firmware", 7, func(r []byte, d *Details) { d.Firmware = version(r) }},
		{0x06, "serial", 3, func(r []byte, d *Details) { d.Serial = CleanSerial(string(r[2:min(len(r), 2+int(r[1]))])) }},
		{0x07, "AP1 firmware", 7, func(r []byte, d *Details) { d.AP1 = version(r) }},
		unitInfoGetter(),
	}
	if m.HasSleepTimer() {
		getters = append(getters, Getter{0x0A, "sleep timer", 6, parseSleepTimer})
	}
	if m.Screensaver {
		hours := func(r []byte, d *Details) { d.PoweredHours = new(binary.LittleEndian.Uint32(r[5:])) }
		getters = append(getters, Getter{0x09, "powered time", 9, hours}, Getter{0x0B, "unknown", 1, nil}, Getter{0x0C, "unknown", 1, nil})
	}
	return getters
}

func unitInfoGetter() Getter {
	return Getter{idUnitInfo, "unit information", 16, func(r []byte, d *Details) {
		d.Unit = &UnitInfo{
			Rows: int(r[1]), Columns: int(r[2]), KeySize: point(r[3:]), LCD: point(r[7:]), BytesPerPixel: int(r[11]),
			ColourScheme: int(r[12]), GalleryKeys: int(r[13]), GalleryLCDs: int(r[14]), DemoFrames: int(r[15]),
		}
	}}
}

func parseSleepTimer(reply []byte, d *Details) {
	d.SleepTimer = new(time.Duration(binary.LittleEndian.Uint32(reply[2:])) * time.Second)
}

// Get reads one of the model's getters, adds what it says to details, and returns the raw reply.
func (d *Driver) Get(g Getter, details *Details) ([]byte, error) {
	if !slices.ContainsFunc(d.model.Getters(), func(own Getter) bool { return own.id == g.id && own.name == g.name }) {
		return nil, d.lacks(fmt.Sprintf("getter %02x", g.id))
	}
	const firstMini = 0x0063
	reply := make([]byte, d.model.featureLength())
	if d.model.Protocol == Mini && g.id == idOldSerial && d.model.Products[0].ID != firstMini {
		reply = make([]byte, featureLength)
	}
	reply[0] = g.id
	n, err := d.device.GetFeature(reply)
	if err != nil {
		return nil, fmt.Errorf("read the %s: %w", g.name, err)
	}
	reply = reply[:n]
	if n < g.minimum {
		return reply, fmt.Errorf("read the %s: got %d bytes, want at least %d", g.name, n, g.minimum)
	}
	if g.parse != nil {
		g.parse(reply, details)
	}
	return reply, nil
}

// AdoptKeySize makes Model agree with the deck's own account of its keys, on a model with AskKeySize.
func (d *Driver) AdoptKeySize() error {
	if !d.model.AskKeySize {
		return nil
	}
	var details Details
	if _, err := d.Get(unitInfoGetter(), &details); err != nil {
		return err
	}
	size := details.Unit.KeySize
	if !size.In(image.Rect(32, 32, 513, 513)) {
		return errors.New("the deck gives an unlikely key size of " + size.String())
	}
	d.model = d.model.withKeySize(size)
	return nil
}

// CleanSerial drops the junk that decks leave after their serial numbers.
func CleanSerial(serial string) string {
	for i, c := range []byte(serial) {
		if letter := c | 0x20; (letter < 'a' || letter > 'z') && (c < '0' || c > '9') && c != '-' && c != '_' {
			return serial[:i]
		}
	}
	return serial
}

// printable returns the visible ASCII at the start of text.
func printable(text []byte) string {
	if end := slices.IndexFunc(text, func(c byte) bool { return c <= ' ' || c > '~' }); end >= 0 {
		text = text[:end]
	}
	return string(text)
}

// point reads two 16-bit numbers.
func point(data []byte) image.Point {
	return image.Pt(int(binary.LittleEndian.Uint16(data)), int(binary.LittleEndian.Uint16(data[2:])))
}
