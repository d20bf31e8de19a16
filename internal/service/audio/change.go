package audio

import (
	"context"
	"errors"
	"slices"

	"deskglyph/internal/service/audio/mixer"
)

// SetMuted mutes or unmutes a target.
func (s *Service) SetMuted(ctx context.Context, target string, muted bool) error {
	return s.do(ctx, func(m mixer.Mixer, mix Mix) error {
		return setMuted(m, mix, target, muted)
	})
}

// ToggleMuted unmutes a target that is wholly muted, and mutes any other.
func (s *Service) ToggleMuted(ctx context.Context, target string) error {
	return s.do(ctx, func(m mixer.Mixer, mix Mix) error {
		status, err := mix.Status(target)
		if err != nil {
			return err
		}
		return setMuted(m, mix, target, !status.Muted)
	})
}

func setMuted(m mixer.Mixer, mix Mix, target string, muted bool) error {
	return each(mix, target, func(c mixer.Control) error { return m.SetMuted(c, muted) })
}

// SetVolume sets a target to so many percent, from 0 to 100.
func (s *Service) SetVolume(ctx context.Context, target string, to int) error {
	return s.do(ctx, func(m mixer.Mixer, mix Mix) error {
		return each(mix, target, func(c mixer.Control) error {
			return s.steps.move(m, mix, c, func(int) int { return min(max(to, 0), 100) })
		})
	})
}

// StepVolume moves a target up or down by so many percent. It never raises one above 100%.
func (s *Service) StepVolume(ctx context.Context, target string, by int) error {
	return s.send(ctx, request{isStep: true, work: func(m mixer.Mixer, mix Mix) error {
		return each(mix, target, func(c mixer.Control) error {
			return s.steps.move(m, mix, c, func(from int) int { return min(max(from+by, 0), max(from, 100)) })
		})
	}})
}

// each changes all the controls of a target. A stream that ends meanwhile is no failure.
func each(mix Mix, target string, change func(mixer.Control) error) error {
	controls, err := mix.find(target)
	if err != nil {
		return err
	}
	for _, c := range controls {
		failure := change(c)
		ended := c.Class == mixer.Stream && errors.Is(failure, mixer.ErrGone)
		if err == nil && !ended {
			err = failure
		}
	}
	return err
}

// SwitchDefault makes a device the default of its class. Given several names, it takes the next one
// after the present default that is plugged in. Given none, it goes through all the devices so.
func (s *Service) SwitchDefault(ctx context.Context, class mixer.Class, names ...string) error {
	return s.do(ctx, func(m mixer.Mixer, mix Mix) error {
		if len(names) == 0 {
			for _, entry := range mix.List(class) {
				names = append(names, entry.Target)
			}
		}
		if len(names) == 0 {
			names = []string{""}
		}
		var devices []mixer.Control
		var missing error
		for _, name := range names {
			device, err := mix.Device(class, name)
			if err != nil {
				missing = err
				continue
			}
			devices = append(devices, device)
		}
		present := slices.IndexFunc(devices, func(c mixer.Control) bool { return c.Default })
		if len(devices) == 0 || (len(devices) == 1 && present == 0 && missing != nil) {
			return missing
		}
		return m.SetDefault(devices[(present+1)%len(devices)])
	})
}
