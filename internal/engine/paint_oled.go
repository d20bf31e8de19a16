package engine

import (
	"image"
	"slices"
	"time"

	"deskglyph/devices"
	"deskglyph/imaging/mono"
	"deskglyph/internal/live"
	"deskglyph/internal/oled"
	"deskglyph/internal/profile"
)

const (
	driftAfter = 5 * time.Minute
	driftEvery = time.Minute
	dozePoll   = time.Second // the desktop does not announce that the user is back
	maxCatchUp = 2 * time.Second
)

type oledPainter struct {
	e    *Engine
	unit *unit
	link *devices.Device

	settings profile.Device
	screen   devices.Screen
	scene    profile.Scene
	mirror   *mono.Bitmap
	blank    bool
	barred   bool
	since    time.Time // the scene has been as it is
	lookBy   time.Time // the unit must be read again, for the rotation
	idleBy   time.Time // the desktop's idle time must be read again

	frame     int
	frameEnds time.Time
}

func (p *oledPainter) look(u *unit) {
	now := time.Now()
	p.lookBy = time.Time{}
	if wait := p.e.rotate(u); wait > 0 {
		p.lookBy = now.Add(wait)
	}
	scene, settings := *p.e.sceneOf(u), p.e.settingsOf(u)
	if u.mirrorAlone {
		scene.Widgets = nil
	}
	if scene.ID != p.scene.ID || !slices.Equal(scene.Reels, p.scene.Reels) || (u.mirror == nil) != (p.mirror == nil) {
		p.frame, p.frameEnds, p.since = 0, time.Time{}, now
	}
	if !slices.Equal(scene.Widgets, p.scene.Widgets) || u.mirror != p.mirror {
		p.since = now
	}
	if settings.SleepAfter != p.settings.SleepAfter {
		p.idleBy = now
	}
	p.settings, p.screen, p.scene, p.mirror = settings, u.screen, scene, u.mirror
	p.blank, p.barred = p.e.blank(u), p.e.barred()
}

func (p *oledPainter) paint(bool) (specs []live.Spec, next time.Duration) {
	next = p.watchIdleTime()
	now := time.Now()
	if !p.lookBy.IsZero() {
		if !now.Before(p.lookBy) {
			p.unit.repaint.Raise()
		}
		next = sooner(next, max(p.lookBy.Sub(now), 1))
	}
	if p.blank {
		p.link.Show(devices.State{})
		return nil, next
	}
	if p.screen != devices.Pictures {
		p.link.Show(devices.State{Screen: p.screen})
		return nil, next
	}
	base, frameLeft := p.play(now)
	picture, scrollLeft := oled.Compose(base, p.scene.Widgets, func(spec live.Spec) live.Reading {
		if spec.Source == profile.CommandSource && p.barred {
			return live.Reading{Text: live.Dash}
		}
		specs = append(specs, spec)
		return p.e.hub.Read(spec)
	}, now.Sub(p.since))
	if !p.settings.NoDrift {
		by, left := drift(now.Sub(p.since))
		var moved mono.Bitmap
		moved.Overlay(picture, picture.Bounds(), by)
		picture, next = moved, sooner(next, left)
	}
	p.link.Show(devices.State{Frame: picture})
	return specs, sooner(next, sooner(frameLeft, scrollLeft))
}

// play returns the frame of the moment and how long it has left. Frames whose time has passed are skipped.
func (p *oledPainter) play(now time.Time) (mono.Bitmap, time.Duration) {
	if p.mirror != nil {
		return *p.mirror, 0
	}
	count := p.scene.FrameCount()
	if count == 1 {
		return p.scene.Frame(0).Pixels, 0
	}
	if now.Sub(p.frameEnds) > maxCatchUp {
		p.frameEnds = now.Add(p.scene.Frame(p.frame).Duration())
	}
	for !now.Before(p.frameEnds) {
		p.frame = (p.frame + 1) % count
		p.frameEnds = p.frameEnds.Add(p.scene.Frame(p.frame).Duration())
	}
	return p.scene.Frame(p.frame).Pixels, p.frameEnds.Sub(now)
}

// drift is how far a scene that has stood for some time is moved against burn-in, and for how long.
func drift(unchanged time.Duration) (by image.Point, left time.Duration) {
	if unchanged < driftAfter {
		return image.Point{}, driftAfter - unchanged
	}
	tour := [...]image.Point{{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}, {0, 0}}
	unchanged -= driftAfter
	return tour[int(unchanged/driftEvery)%len(tour)], driftEvery - unchanged%driftEvery
}

// watchIdleTime darkens the screen while the user is away, and returns the wait until it should
// look again. Where the desktop does not tell, it counts from the last use of the keyboard's screen.
func (p *oledPainter) watchIdleTime() time.Duration {
	limit := time.Duration(p.settings.SleepAfter)
	if p.e.options.OneShot || limit == 0 && !p.blank {
		return 0
	}
	if wait := time.Until(p.idleBy); wait > 0 {
		return wait
	}
	idle, known := p.e.desktop.IdleTime()
	p.e.mu.Lock()
	defer p.e.mu.Unlock()
	if unused := time.Since(p.unit.active); !known || unused < idle {
		idle = unused
	}
	dozing, wait := limit > 0 && idle >= limit, limit-idle
	if dozing != p.unit.dozing {
		p.unit.dozing = dozing
		p.e.redraw(p.unit)
	}
	switch {
	case limit == 0 || dozing && !known:
		wait = 0
	case dozing:
		wait = dozePoll
	}
	p.idleBy = time.Now().Add(wait)
	return wait
}
