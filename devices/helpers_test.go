package devices

import (
	"image"
	"image/color"
	"image/draw"
	"slices"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"deskglyph/devices/virtual"
)

// bench is a manager on a virtual bus, under synctest's clock.
type bench struct {
	*testing.T
	*Manager
	bus *virtual.Bus

	eventsMu sync.Mutex
	events   []Event
}

// onBench runs a test. synctest also fails it if any goroutine outlives the manager.
func onBench(t *testing.T, options Options, test func(*bench)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		b := &bench{T: t, bus: new(virtual.Bus)}
		options.Bus = b.bus
		options.OnEvent = func(_ string, e Event) {
			b.eventsMu.Lock()
			defer b.eventsMu.Unlock()
			b.events = append(b.events, e)
		}
		b.Manager = NewManager(options)
		defer time.Sleep(time.Minute) // for hung transfers to end
		defer b.Close()
		b.Settle(t.Context())
		test(b)
	})
}

// pass lets time go by and everything that is due happen.
func pass(d time.Duration) {
	time.Sleep(d)
	synctest.Wait()
}

func (b *bench) check(err error) {
	b.Helper()
	if err != nil {
		b.Fatal(err)
	}
}

func (b *bench) build(model, serial string) *virtual.Device {
	hardware, err := virtual.New(model, serial)
	b.check(err)
	b.Cleanup(func() {
		if faults := hardware.Stats().Faults; len(faults) > 0 {
			b.Errorf("the %s refused reports: %q", model, faults)
		}
	})
	return hardware
}

// connect plugs hardware in and returns its Device.
func (b *bench) connect(hardware *virtual.Device) *Device {
	b.bus.Plug(hardware)
	synctest.Wait()
	list := b.Devices()
	return list[len(list)-1]
}

func (b *bench) plug(model string) (*Device, *virtual.Device) {
	hardware := b.build(model, "")
	return b.connect(hardware), hardware
}

// lit plugs in a device and has it show the test picture.
func (b *bench) lit(model string) (*Device, *virtual.Device) {
	d, hardware := b.plug(model)
	b.show(d, testState(d.Info().Model))
	return d, hardware
}

func (b *bench) show(d *Device, s State) {
	b.Helper()
	d.Show(s)
	b.check(d.Flush(b.Context()))
}

func (b *bench) wantStatus(d *Device, want Status) {
	b.Helper()
	if info := d.Info(); info.Status != want {
		b.Fatalf("status is %q (%s), want %q", info.Status, info.Problem, want)
	}
}

// wantEvents checks the events since the last call.
func (b *bench) wantEvents(want ...Event) {
	b.Helper()
	synctest.Wait()
	b.eventsMu.Lock()
	defer b.eventsMu.Unlock()
	if !slices.Equal(b.events, want) {
		b.Errorf("events are %+v, want %+v", b.events, want)
	}
	b.events = nil
}

// wantLit checks that a deck shows testState.
func (b *bench) wantLit(hardware *virtual.Device, m Model) {
	b.Helper()
	for _, key := range []int{0, m.Keys() - 1} {
		if !isUpright(hardware.Key(key)) {
			b.Fatalf("key %d of the %s lacks the upright test picture", key, m.Name)
		}
	}
	if hardware.Brightness() != 70 || hardware.Showing() != "pictures" {
		b.Fatalf("the %s shows %s at %d%%", m.Name, hardware.Showing(), hardware.Brightness())
	}
}

var (
	black, red    = color.RGBA{0, 0, 0, 255}, color.RGBA{255, 0, 0, 255}
	green, blue   = color.RGBA{0, 255, 0, 255}, color.RGBA{0, 0, 255, 255}
	cornerColours = []color.RGBA{red, green, blue, {255, 255, 255, 255}}
)

func quarter(size image.Point, i int) image.Rectangle {
	return image.Rectangle{Max: size.Div(2)}.Add(image.Pt(i%2*size.X/2, i/2*size.Y/2))
}

// corners is a picture of four colours, which exposes any turn or flip.
func corners(size image.Point) *image.RGBA {
	picture := image.NewRGBA(image.Rectangle{Max: size})
	for i, c := range cornerColours {
		draw.Draw(picture, quarter(size, i), image.NewUniform(c), image.Point{}, draw.Src)
	}
	return picture
}

// isColour looks at the middle of an area.
func isColour(picture *image.RGBA, area image.Rectangle, want color.RGBA) bool {
	middle := area.Min.Add(area.Size().Div(2))
	got := picture.RGBAAt(middle.X, middle.Y)
	near := func(a, b byte) bool { return max(a, b)-min(a, b) < 24 }
	return near(got.R, want.R) && near(got.G, want.G) && near(got.B, want.B)
}

func isPlain(picture *image.RGBA, want color.RGBA) bool { return isColour(picture, picture.Rect, want) }

func isUpright(picture *image.RGBA) bool {
	for i, c := range cornerColours {
		if !isColour(picture, quarter(picture.Rect.Size(), i), c) {
			return false
		}
	}
	return true
}

func everyKey(m Model, picture image.Image) []*Image {
	return slices.Repeat([]*Image{m.EncodeKey(picture)}, m.Keys())
}

func testState(m Model) State {
	s := State{Brightness: 70, Keys: everyKey(m, corners(m.KeySize))}
	s.Frame.SetLit(3, 9, true)
	return s
}
