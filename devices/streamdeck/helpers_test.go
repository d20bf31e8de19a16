package streamdeck

import (
	"encoding/hex"
	"errors"
	"image"
	"image/color"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// recorder is a device that keeps what it is sent and answers getters from a table.
type recorder struct {
	outputs, features, asked [][]byte
	replies                  map[byte][]byte
}

func (r *recorder) Read([]byte) (int, error) { return 0, errors.ErrUnsupported }
func (r *recorder) Close() error             { return nil }

func (r *recorder) Write(report []byte) error {
	r.outputs = append(r.outputs, slices.Clone(report))
	return nil
}

func (r *recorder) SendFeature(report []byte) error {
	r.features = append(r.features, slices.Clone(report))
	return nil
}

func (r *recorder) GetFeature(report []byte) (int, error) {
	r.asked = append(r.asked, slices.Clone(report))
	reply, ok := r.replies[report[0]]
	if !ok {
		return 0, errors.New("stall")
	}
	return copy(report, reply), nil
}

func open(t testing.TB, product uint16) (*Driver, *recorder) {
	t.Helper()
	device := &recorder{}
	driver, err := New(device, product)
	check(t, err)
	return driver, device
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// report turns hexadecimal into bytes, padded with zeros to at least length.
func report(text string, length int) []byte {
	data, err := hex.DecodeString(strings.Join(strings.Fields(text), ""))
	if err != nil {
		panic(err)
	}
	return append(data, make([]byte, max(length-len(data), 0))...)
}

// noise is a picture that needs several reports.
func noise(size image.Point) *image.RGBA {
	random := rand.New(rand.NewPCG(1, 2))
	picture := image.NewRGBA(image.Rectangle{Max: size})
	for y := range size.Y {
		for x := range size.X {
			picture.SetRGBA(x, y, color.RGBA{byte(random.Uint32()), byte(x), byte(y), 0xFF})
		}
	}
	return picture
}
