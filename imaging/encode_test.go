package imaging

import (
	"bytes"
	"encoding/hex"
	"flag"
	"image"
	"image/color"
	"image/jpeg"
	"math"
	"math/rand/v2"
	"testing"
)

func paint(width, height int, at func(x, y int) color.NRGBA) *image.NRGBA {
	img := image.NewNRGBA(image.Rect(0, 0, width, height))
	for y := range height {
		for x := range width {
			img.SetNRGBA(x, y, at(x, y))
		}
	}
	return img
}

// ring is a smooth-edged line icon on transparency.
func ring(size int, c color.NRGBA) *image.NRGBA {
	return paint(size, size, func(x, y int) color.NRGBA {
		off := math.Abs(math.Hypot(float64(x-size/2), float64(y-size/2)) - float64(size)/3)
		return color.NRGBA{c.R, c.G, c.B, uint8(255 * min(max(float64(size)/30-off, 0), 1))}
	})
}

func noise(width, height int) *image.NRGBA {
	r := rand.New(rand.NewPCG(1, 2))
	return paint(width, height, func(int, int) color.NRGBA {
		return color.NRGBA{uint8(r.Uint32()), uint8(r.Uint32()), uint8(r.Uint32()), 255}
	})
}

func plain(width, height int, c color.NRGBA) *image.NRGBA {
	return paint(width, height, func(int, int) color.NRGBA { return c })
}

var (
	white = color.NRGBA{255, 255, 255, 255}
	red   = color.NRGBA{255, 0, 0, 255}
	green = color.NRGBA{0, 255, 0, 255}
	blue  = color.NRGBA{0, 0, 255, 255}
)

func psnr(a, b image.Image) float64 {
	p := premultiplied(a)
	q := premultiplied(b)
	sum := 0.0
	for i := range p.Pix {
		if d := float64(p.Pix[i]) - float64(q.Pix[i]); i%4 != 3 {
			sum += d * d
		}
	}
	return 10 * math.Log10(255*255*float64(len(p.Pix)/4*3)/sum)
}

func TestJPEGKeepsQualityInFewChunks(t *testing.T) {
	for name, c := range map[string]struct {
		img      image.Image
		decibels float64
		chunks   int
	}{
		"black":      {plain(96, 96, color.NRGBA{}), 90, 1},
		"plain":      {plain(96, 96, color.NRGBA{30, 144, 200, 255}), 48, 1},
		"white icon": {ring(96, white), 38, 3},
		"red icon":   {ring(96, red), 38, 4},
		"odd size":   {ring(85, green), 38, 4},
		"one pixel":  {plain(1, 1, blue), 45, 1},
		"noise":      {noise(96, 96), 34, 21},
	} {
		data := EncodeJPEG(c.img, 1016)
		got, err := jpeg.Decode(bytes.NewReader(data))
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		if ratio := got.(*image.YCbCr).SubsampleRatio; ratio != image.YCbCrSubsampleRatio444 {
			t.Errorf("%s: subsampled as %v", name, ratio)
		}
		if db := psnr(c.img, got); db < c.decibels || len(data) > c.chunks*1016 {
			t.Errorf("%s: %.1f dB in %d bytes, want %.0f dB in %d chunks", name, db, len(data), c.decibels, c.chunks)
		}
	}
}

// clouds is a smooth picture under some grain, like a frame of a film.
func clouds(width, height, grain int) *image.NRGBA {
	r := rand.New(rand.NewPCG(3, uint64(grain)))
	return paint(width, height, func(x, y int) color.NRGBA {
		channel := func(across, down float64) uint8 {
			return uint8(128 + 90*math.Sin(float64(x)/across)*math.Cos(float64(y)/down) + float64(r.IntN(2*grain+1)-grain))
		}
		return color.NRGBA{channel(9, 20), channel(14, 7), channel(30, 11), 255}
	})
}

func TestEveryEncodingKeepsFairQuality(t *testing.T) {
	pictures := []image.Image{noise(96, 96), ring(96, green), ring(85, white), plain(1, 1, blue), clouds(248, 58, 9)}
	for grain := 0; grain < 30; grain += 3 {
		pictures = append(pictures, clouds(96, 96, grain))
	}
	for _, encoding := range []Encoding{Fine, Compact, Quick} {
		for i, picture := range pictures {
			got, err := jpeg.Decode(bytes.NewReader(EncodeJPEGAs(picture, 1016, encoding)))
			if err != nil {
				t.Fatalf("encoding %d, picture %d: %v", encoding, i, err)
			}
			if quality := psnr(picture, got); quality < 34 {
				t.Errorf("encoding %d, picture %d: got %.1f dB, want at least 34", encoding, i, quality)
			}
		}
	}
}

func TestCompactJPEGKeeps36DecibelsInFewerChunks(t *testing.T) {
	chunks := map[Encoding]int{}
	for grain := range 10 {
		frame := clouds(96, 96, grain)
		for _, encoding := range []Encoding{Fine, Compact} {
			chunks[encoding] += (len(EncodeJPEGAs(frame, 1016, encoding)) + 1015) / 1016
		}
		got, err := jpeg.Decode(bytes.NewReader(EncodeJPEGAs(frame, 1016, Compact)))
		if err != nil {
			t.Fatal(err)
		}
		if quality := psnr(frame, got); quality < 36 {
			t.Errorf("grain %d: got %.1f dB, want at least 36", grain, quality)
		}
	}
	if chunks[Compact] > chunks[Fine]*9/10 {
		t.Errorf("got %d chunks, want a tenth fewer than the fine %d", chunks[Compact], chunks[Fine])
	}
}

func TestJPEGUsesTheStandardHuffmanTables(t *testing.T) {
	var standard bytes.Buffer
	if err := jpeg.Encode(&standard, noise(8, 8), nil); err != nil {
		t.Fatal(err)
	}
	_, tables, _ := bytes.Cut(standard.Bytes(), []byte{0xff, 0xc4})
	if !bytes.Contains(EncodeJPEG(noise(8, 8), 1016), tables[:418]) {
		t.Error("the tables differ from those of image/jpeg")
	}
}

func TestEncodersReadSubImages(t *testing.T) {
	part := premultiplied(noise(40, 40)).SubImage(image.Rect(3, 5, 24, 30))
	moved := paint(21, 25, func(x, y int) color.NRGBA { return color.NRGBAModel.Convert(part.At(x+3, y+5)).(color.NRGBA) })
	if !bytes.Equal(EncodeJPEG(part, 1016), EncodeJPEG(moved, 1016)) || !bytes.Equal(EncodeBMP(part), EncodeBMP(moved)) {
		t.Error("a sub-image is encoded differently from its copy")
	}
}

func TestBMPMatchesTheCapturedHeader(t *testing.T) {
	img := plain(72, 72, blue)
	img.SetNRGBA(0, 71, red)
	want := "424df63c00000000000036000000280000004800000048000000010018000000" + "0000c03c0000130e0000130e00000000000000000000" + "0000ff" + "ff0000"
	if got := EncodeBMP(img); hex.EncodeToString(got[:60]) != want || len(got) != 15606 {
		t.Errorf("got %d bytes starting %x", len(got), got[:60])
	}
}

func BenchmarkEncodeFrame(b *testing.B) {
	frame := premultiplied(clouds(96, 96, 8))
	for name, encoding := range map[string]Encoding{"fine": Fine, "compact": Compact, "quick": Quick} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				EncodeJPEGAs(frame, 1016, encoding)
			}
		})
	}
}

func BenchmarkEncodeJPEG(b *testing.B) {
	for name, img := range map[string]image.Image{"icon": ring(96, white), "colour": ring(96, red), "noise": noise(96, 96)} {
		b.Run(name, func(b *testing.B) {
			key := premultiplied(img)
			b.ReportAllocs()
			for b.Loop() {
				EncodeJPEG(key, 1016)
			}
		})
	}
}

func TestRedTextOnBlackStaysSharp(t *testing.T) {
	key := image.NewRGBA(image.Rect(0, 0, 96, 96))
	DrawText(key, key.Rect, Text{Text: "Recording live now", Size: 18, Color: red})
	got, err := jpeg.Decode(bytes.NewReader(EncodeJPEG(key, 1016)))
	if err != nil || psnr(key, got) < 38 {
		t.Errorf("%.1f dB, error %v", psnr(key, got), err)
	}
}

func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	m.Run()
}

func TestBandedArtKeepsQuality(t *testing.T) {
	for band := 3; band <= 24; band++ {
		for rise := 5; rise <= 35; rise += 6 {
			img := paint(96, 96, func(x, y int) color.NRGBA {
				level := uint8(min((x/band+y/band)*rise, 255))
				return color.NRGBA{level, level, level, 255}
			})
			got, err := jpeg.Decode(bytes.NewReader(EncodeJPEG(img, 1016)))
			if err != nil || psnr(img, got) < 38 {
				t.Errorf("bands of %d px rising by %d: %.1f dB, error %v", band, rise, psnr(img, got), err)
			}
		}
	}
}
