package audio

import (
	"time"

	"deskglyph/internal/service/audio/sound"
)

// meter sets a sound's volume and reports how far the output has read. The output's pace is the clock, so no timer runs.
type meter struct {
	file   *sound.Sound
	gain   float32
	report func(elapsed time.Duration)

	frames int64
	due    time.Duration
}

func (m *meter) Read(into []sound.Frame) (int, error) {
	n, err := m.file.Read(into)
	for i, frame := range into[:n] {
		into[i] = sound.Frame{frame[0] * m.gain, frame[1] * m.gain}
	}
	elapsed := sound.Duration(m.frames, m.file.Rate)
	m.frames += int64(n)
	if n > 0 && elapsed >= m.due {
		m.due += progressEvery
		m.report(elapsed)
	}
	return n, err
}
