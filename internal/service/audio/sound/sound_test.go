package sound

import (
	"context"
	"encoding/binary"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"deskglyph/internal/service/audio/audiotest"
)

func write(t *testing.T, name string, data []byte) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func readAll(source Source) (all []Frame, err error) {
	frames := make([]Frame, 500)
	for err == nil {
		var n int
		n, err = source.Read(frames)
		all = append(all, frames[:n]...)
	}
	if err == io.EOF {
		err = nil
	}
	return all, err
}

func decode(path string) (*Sound, []Frame, error) {
	s, err := Open(context.Background(), path)
	if err != nil {
		return nil, nil, err
	}
	defer s.Close()
	frames, err := readAll(s)
	return s, frames, err
}

func pack(values any) []byte {
	data, _ := binary.Append(nil, binary.LittleEndian, values)
	return data
}

func TestWAV(t *testing.T) {
	both := []Frame{{0.5, -0.25}}
	plain := audiotest.WAV(1, 2, 44100, 16, pack([]int16{1 << 14, -1 << 13}))
	for name, c := range map[string]struct {
		file []byte
		want []Frame
	}{
		"8 bits":       {audiotest.WAV(1, 2, 8000, 8, []byte{192, 96}), both},
		"16 bits":      {plain, both},
		"24 bits":      {audiotest.WAV(1, 2, 96000, 24, []byte{0, 0, 0x40, 0, 0, 0xE0}), both},
		"32 bits":      {audiotest.WAV(1, 2, 48000, 32, pack([]int32{1 << 30, -1 << 29})), both},
		"floats":       {audiotest.WAV(3, 2, 48000, 32, pack([]float32{0.5, -0.25})), both},
		"doubles":      {audiotest.WAV(3, 2, 48000, 64, pack([]float64{0.5, -0.25})), both},
		"wild floats":  {audiotest.WAV(3, 1, 48000, 32, pack([]float32{1e9, float32(math.NaN())})), []Frame{{1, 1}, {0, 0}}},
		"odd chunk":    {slices.Concat(plain[:36], []byte("LIST\x01\x00\x00\x00a\x00"), plain[36:], []byte("id3 \x00\x00\x00\x00")), both},
		"size too big": {slices.Concat(plain[:40], []byte{255, 255, 255, 255}, plain[44:], []byte{1}), both},
	} {
		_, got, err := decode(write(t, "a.wav", c.file))
		if err != nil || !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, %v; want %v", name, got, err, c.want)
		}
	}
}

// expectTone wants half a second of a tone of half the full scale on the left, times gain, and silence on the right.
func expectTone(t *testing.T, path string, gain float64) {
	t.Helper()
	s, frames, err := decode(path)
	if err != nil {
		t.Fatal(err)
	}
	var peak Frame
	for _, frame := range frames[len(frames)/4 : len(frames)/2] {
		peak = Frame{max(peak[0], frame[0]), max(peak[1], frame[1])}
	}
	if math.Abs(float64(peak[0])-gain/2) > 0.05 || peak[1] > 0.02 {
		t.Errorf("%s peaks at %v; want [%v 0]", filepath.Base(path), peak, gain/2)
	}
	for _, length := range []time.Duration{s.Length(), Duration(int64(len(frames)), s.Rate)} {
		if length < 490*time.Millisecond || length > 650*time.Millisecond {
			t.Errorf("%s lasts %v; want about 500ms", filepath.Base(path), length)
		}
	}
}

func TestMP3NeedsNoFFmpeg(t *testing.T) {
	t.Setenv("PATH", "")
	expectTone(t, "testdata/left.mp3", 1)
}

func needFFmpeg(t *testing.T) {
	if _, err := exec.LookPath("ffmpeg"); err != nil {
		t.Skip("ffmpeg is not installed")
	}
}

func convert(t *testing.T, name string, options ...string) string {
	t.Helper()
	needFFmpeg(t)
	path := filepath.Join(t.TempDir(), name)
	if output, err := exec.Command("ffmpeg", slices.Concat([]string{"-i", "testdata/left.mp3"}, options, []string{path})...).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	return path
}

func TestOtherFormatsGoThroughFFmpeg(t *testing.T) {
	expectTone(t, convert(t, "-it's $a.flac"), 1)
	expectTone(t, convert(t, "phone.wav", "-c:a", "pcm_mulaw"), 1)
}

func TestSurroundKeepsItsSides(t *testing.T) {
	path := convert(t, "rear.wav", "-af", "pan=5.1|BL=c0", "-c:a", "pcm_s24le")
	t.Setenv("PATH", "")
	expectTone(t, path, 0.29)
}

func TestPlaylistsAreRefused(t *testing.T) {
	needFFmpeg(t)
	tone, _ := os.ReadFile("testdata/left.mp3")
	folder := filepath.Dir(write(t, "tone.mp3", tone))
	for name, list := range map[string]string{
		"a.m3u8":     "#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXTINF:1,\ntone.mp3\n#EXT-X-ENDLIST\n",
		"a.ffconcat": "ffconcat version 1.0\nfile tone.mp3\n",
	} {
		path := filepath.Join(folder, name)
		if err := os.WriteFile(path, []byte(list), 0o600); err != nil {
			t.Fatal(err)
		}
		if _, frames, err := decode(path); err == nil {
			t.Errorf("%s gave %d frames; want an error", name, len(frames))
		}
	}
}

func TestBadFilesSayWhy(t *testing.T) {
	t.Setenv("PATH", "")
	for want, data := range map[string][]byte{
		"the file is empty":    nil,
		"need ffmpeg":          []byte("OggS and so on"),
		"holds no samples":     audiotest.WAV(1, 2, 44100, 16, nil),
		"0 channels at 8000":   audiotest.WAV(1, 0, 8000, 16, make([]byte, 8)),
		"2 channels at 0 Hz":   audiotest.WAV(1, 2, 0, 16, make([]byte, 8)),
		"not a WAV or MP3 fil": []byte("ID3\x04\x00\x00\x7f\x7f\x7f\x7f"),
	} {
		_, _, err := decode(write(t, "horn.wav", data))
		if err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "horn.wav") {
			t.Errorf("got %v; want the name and %q", err, want)
		}
	}
}

func FuzzOpen(f *testing.F) {
	tone, _ := os.ReadFile("testdata/left.mp3")
	f.Add(tone[:1500])
	f.Add(audiotest.WAV(3, 6, 8000, 32, tone[:96]))
	f.Setenv("PATH", "")
	f.Fuzz(func(t *testing.T, data []byte) {
		_, frames, _ := decode(write(t, "a", data))
		for _, frame := range frames {
			if !(math.Abs(float64(frame[0])) <= 1 && math.Abs(float64(frame[1])) <= 1) {
				t.Fatalf("got the frame %v; want samples from -1 to 1", frame)
			}
		}
	})
}

func TestResampleKeepsPitchAndLength(t *testing.T) {
	wave := func(i, rate int) float32 { return float32(math.Sin(2 * math.Pi * 440 * float64(i) / float64(rate))) }
	for _, rate := range []int{8000, 44100, 96000} {
		samples := make([]float32, rate)
		for i := range samples {
			samples[i] = wave(i, rate)
		}
		source := &pcm{data: strings.NewReader(string(pack(samples))), encoding: floats32, shares: downmix(1, 0)}
		got, err := readAll(Resample(source, rate, 48000))
		if err != nil || len(got) != 48000 {
			t.Fatalf("from %d Hz: got %d frames, %v; want 48000", rate, len(got), err)
		}
		for i := 20; i < len(got)-20; i++ {
			if want := wave(i, 48000); math.Abs(float64(got[i][0]-want)) > 0.005 {
				t.Fatalf("from %d Hz: frame %d is %v; want %v", rate, i, got[i][0], want)
			}
		}
	}
}
