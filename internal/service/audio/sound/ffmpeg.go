package sound

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"time"
)

const (
	ffmpegRate = 48000
	// ffmpegFormats leaves out playlists and all else that can name another file or an address.
	ffmpegFormats = "ogg,flac,mov,matroska,aac,aiff,wav,w64,mp3,asf,caf,au,ac3,wv,ape,amr"
)

// ffmpeg is a running decoder.
type ffmpeg struct {
	samples pcm
	wait    func() error
}

func openFFmpeg(ctx context.Context, path string) (*Sound, error) {
	program, err := exec.LookPath("ffmpeg")
	if err != nil {
		return nil, fmt.Errorf("%w; other formats need ffmpeg, which is not installed", errForeign)
	}
	path, err = filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	ctx, kill := context.WithCancel(ctx)
	cmd := exec.CommandContext(ctx, program, "-nostdin", "-hide_banner", "-nostats",
		"-protocol_whitelist", "file", "-format_whitelist", ffmpegFormats, "-i", "file:"+path,
		"-map", "0:a:0", "-ac", "2", "-ar", strconv.Itoa(ffmpegRate), "-f", "f32le", "pipe:1")
	hideConsole(cmd)
	var remarks head
	cmd.Stderr = &remarks
	cmd.WaitDelay = time.Second
	pipe, err := cmd.StdoutPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		kill()
		return nil, fmt.Errorf("ffmpeg did not start: %v", err)
	}
	output := bufio.NewReader(pipe)
	f := &ffmpeg{samples: pcm{data: output, encoding: floats32, shares: stereo}, wait: sync.OnceValue(cmd.Wait)}
	end := func() {
		kill()
		_ = f.wait()
	}
	if _, err := output.Peek(FrameSize); err != nil {
		end()
		return nil, errors.New("the file is damaged, or is not a sound")
	}
	return &Sound{Rate: ffmpegRate, length: remarks.length, source: f, close: end}, nil
}

func (f *ffmpeg) Read(into []Frame) (int, error) {
	n, err := f.samples.Read(into)
	if err == io.EOF && f.wait() != nil {
		return n, errors.New("ffmpeg could not read it to the end")
	}
	return n, err
}

// head keeps the start of what ffmpeg says.
type head struct {
	mu   sync.Mutex
	text []byte
}

func (h *head) Write(data []byte) (int, error) {
	const most = 64 << 10
	h.mu.Lock()
	defer h.mu.Unlock()
	h.text = append(h.text, data[:min(len(data), most-len(h.text))]...)
	return len(data), nil
}

// length finds the line "Duration: 00:01:02.50".
func (h *head) length() time.Duration {
	h.mu.Lock()
	defer h.mu.Unlock()
	_, rest, _ := strings.Cut(string(h.text), "\n  Duration: ")
	var hours, minutes int
	var seconds float64
	if _, err := fmt.Sscanf(rest, "%d:%d:%f", &hours, &minutes, &seconds); err != nil {
		return 0
	}
	return time.Duration((float64(hours*60+minutes)*60 + seconds) * float64(time.Second))
}
