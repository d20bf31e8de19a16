package audio

import (
	"maps"
	"slices"
	"time"

	"deskglyph/internal/service/audio/mixer"
)

// lagLimit is how long a system may go on reporting a volume that has since been changed.
const lagLimit = 300 * time.Millisecond

// steps remembers the volumes just asked for. PipeWire and Bluetooth devices report a new volume a
// little later, and a step that started from the old one would undo the step before it.
type steps struct {
	recent map[mixer.Key][]step
}

type step struct {
	from, to int
	at       time.Time
}

// move sets a control's volume to what next makes of the present one, in percent.
func (s *steps) move(m mixer.Mixer, mix Mix, c mixer.Control, next func(from int) int) error {
	s.forgetBefore(mix.asked.Add(-lagLimit))
	from := percent(c.Level)
	recent := s.recent[c.Key()]
	if slices.ContainsFunc(recent, func(earlier step) bool { return earlier.from == from }) {
		from = recent[len(recent)-1].to
	}
	to := next(from)
	if err := m.SetLevel(c, float64(to)/100); err != nil {
		return err
	}
	s.recent[c.Key()] = append(recent, step{from: from, to: to, at: time.Now()})
	return nil
}

func (s *steps) forgetBefore(limit time.Time) {
	if s.recent == nil {
		s.recent = map[mixer.Key][]step{}
	}
	for key, recent := range s.recent {
		s.recent[key] = slices.DeleteFunc(recent, func(earlier step) bool { return earlier.at.Before(limit) })
	}
	maps.DeleteFunc(s.recent, func(_ mixer.Key, recent []step) bool { return len(recent) == 0 })
}
