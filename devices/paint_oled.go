package devices

import (
	"errors"

	"deskglyph/devices/apex"
	"deskglyph/devices/hid"
	"deskglyph/imaging/mono"
)

// oledView is what a keyboard shows.
type oledView struct {
	known  bool
	screen Screen
	frame  mono.Bitmap // blank unless the screen is Pictures
}

// oledPainter keeps a keyboard's OLED up to date.
type oledPainter struct {
	*worker
	driver *apex.Driver
	shown  oledView
}

func newOLEDPainter(w *worker, device hid.Device) (painter, error) {
	driver, err := apex.New(device, w.node.ProductID)
	return &oledPainter{worker: w, driver: driver}, err
}

func (p *oledPainter) forget() { p.shown = oledView{} }

func (p *oledPainter) giveBack() error { return p.driver.GiveBack() }

// next returns what should show, and the oldest job that is waiting for it.
func (p *oledPainter) next() (oledView, *job) {
	p.mu.Lock()
	defer p.mu.Unlock()
	view := oledView{known: p.wanted, screen: p.want.screen}
	if view.screen == Pictures {
		view.frame = p.want.frame
	}
	return view, entry(p.jobs, 0)
}

func (p *oledPainter) step() (bool, error) {
	view, waiting := p.next()
	stale := view != p.shown
	if stale {
		p.driver.Wait()
		view, waiting = p.next() // frames that came meanwhile are skipped
	}
	if view != p.shown {
		if err := p.send(&view); err != nil {
			return false, err
		}
		p.shown = view
	}
	p.markWorking()
	p.finish(waiting, nil)
	return stale || waiting != nil, nil
}

func (p *oledPainter) send(view *oledView) error {
	if view.screen == Pictures {
		return p.driver.ShowFrame(&view.frame)
	}
	err := p.driver.ShowScreen(apex.Screen(view.screen))
	if errors.Is(err, errors.ErrUnsupported) {
		return p.driver.GiveBack()
	}
	return err
}
