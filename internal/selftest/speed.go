package selftest

import (
	"context"
	"fmt"
	"image"
	"image/color"
	"math/rand/v2"
	"slices"
	"time"

	"deskglyph/devices"
	"deskglyph/imaging"
	"deskglyph/imaging/mono"
)

// The link is timed for speedTime, or for speedRounds if those are over sooner.
const (
	speedTime   = 1500 * time.Millisecond
	speedRounds = 40
)

// measure times the link with what the model can be sent, and puts that in words.
func (r *Run) measure(ctx context.Context) (string, error) {
	m := r.model
	if !m.HasScreen() {
		return r.timeQueries(ctx)
	}
	pair := [2]devices.State{speedState(m, 0), speedState(m, 1)}
	if err := r.show(ctx, pair[1]); err != nil { // The first also waits for the device's details.
		return "", err
	}
	began := time.Now()
	rounds, bytes := 0, 0
	for ; rounds < speedRounds && time.Since(began) < speedTime; rounds++ {
		state := pair[rounds%2]
		if err := r.show(ctx, state); err != nil {
			return "", err
		}
		for _, key := range state.Keys {
			bytes += key.Size()
		}
	}
	seconds := max(time.Since(began), time.Microsecond).Seconds()
	if m.OLED {
		return fmt.Sprintf("%.1f frames a second, of the 30 that are sent at most", float64(rounds)/seconds), nil
	}
	return fmt.Sprintf("%.2f MB/s of pictures; all %d keys in %.0f ms, at %.1f kB each",
		float64(bytes)/seconds/1e6, m.Keys(), seconds*1e3/float64(rounds), float64(bytes)/float64(rounds*m.Keys())/1e3), nil
}

// timeQueries is for a pedal, which takes no pictures.
func (r *Run) timeQueries(ctx context.Context) (string, error) {
	ctx, cancel := context.WithTimeout(ctx, deviceLimit)
	defer cancel()
	if err := r.link.Flush(ctx); err != nil {
		return "", err
	}
	began := time.Now()
	getters, err := r.link.RawGetters(ctx)
	if err != nil {
		return "", err
	}
	took := time.Since(began)
	asked := len(getters)
	answered := len(slices.DeleteFunc(getters, func(g devices.RawGetter) bool { return g.Problem != "" }))
	return fmt.Sprintf("%d of %d queries answered in %.1f ms", answered, asked, took.Seconds()*1e3), nil
}

// speedState is one of two states that differ on every key, so that all are sent each time.
// They are alike in brightness, so that their taking turns does not flash.
func speedState(m devices.Model, which int) devices.State {
	if m.OLED {
		var p Pattern
		p.frame.Rectangle(image.Rect(0, 18, mono.Width-which, 22), true, mono.Pen{})
		return p.state(m)
	}
	random := rand.New(rand.NewPCG(uint64(which), 0))
	grain := image.NewRGBA(keyArea(m))
	for i := range m.KeySize.X * m.KeySize.Y {
		grain.Set(i%m.KeySize.X, i/m.KeySize.X, color.Gray{Y: uint8(48 + random.IntN(48))})
	}
	return devices.State{Keys: slices.Repeat([]*devices.Image{m.EncodeKeyAs(grain, imaging.Quick)}, m.Keys()), Brightness: usualBrightness}
}
