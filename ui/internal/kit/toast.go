package kit

import (
	"slices"
	"sync/atomic"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
)

const (
	maxToasts     = 4
	maxToastRunes = 600
	progressDelay = 200 * time.Millisecond // quicker work shows no progress at all
)

// Toast shows a passing note at the foot of the window.
func (e *Env) Toast(text string) { e.Notify(Info, text) }

// Fail shows an error in a toast, and reports whether there was one.
func (e *Env) Fail(err error) bool {
	if err != nil {
		e.Notify(Error, err.Error())
	}
	return err != nil
}

// Notify shows a toast for long enough to read it; longer if it is bad news or has buttons. Any button closes it.
func (e *Env) Notify(tone Tone, text string, buttons ...*Button) {
	text = Clip(text, maxToastRunes)
	stay := 3*time.Second + time.Duration(len(text))*40*time.Millisecond
	if tone >= Warning || len(buttons) > 0 {
		stay += 6 * time.Second
	}
	if same := slices.IndexFunc(e.toasts, func(t *toast) bool { return t.text == text }); same >= 0 {
		e.removeToast(e.toasts[same])
	} else if len(e.toasts) >= maxToasts {
		e.removeToast(e.toasts[0])
	}
	t := &toast{text: text}
	content := Row(10, tone.symbol(), Grow(Inset(0, 5, Paragraph(Sentence(text)))))
	for _, b := range append(buttons, NewIconButton(Tinted(Icon("close"), ColorMuted), "", nil)) {
		work := b.OnTapped
		b.OnTapped = func() {
			if e.removeToast(t); work != nil {
				work()
			}
		}
		content.Add(b)
	}
	t.card = newBarrier(floating(Inset(10, 6, content)))
	t.timer = time.AfterFunc(stay, func() { e.Do(func() { e.removeToast(t) }) })
	e.toasts = append(e.toasts, t)
	e.addCard(t.card)
}

type toast struct {
	text  string
	card  fyne.CanvasObject
	timer *time.Timer
}

func (e *Env) removeToast(t *toast) {
	t.timer.Stop()
	e.toasts = slices.DeleteFunc(e.toasts, func(other *toast) bool { return other == t })
	e.removeCard(t.card)
}

func (e *Env) addCard(card fyne.CanvasObject) {
	e.stage.toasts.Add(card)
	e.stage.placeToasts()
}

func (e *Env) removeCard(card fyne.CanvasObject) {
	e.stage.toasts.Remove(card)
	e.stage.placeToasts()
	e.stage.toasts.Refresh()
}

// Progress is a toast for work under way. Its methods may be called from any goroutine.
type Progress struct {
	env  *Env
	card fyne.CanvasObject
	bar  *fyne.Container
	line *fyne.Container // of the title
	done bool

	cancelled atomic.Bool
}

// Progress shows that work has begun, if it lasts more than a moment.
func (e *Env) Progress(title string) *Progress {
	p := &Progress{env: e, bar: container.New(part(0), NewSurface(ColorTrack, 2), NewSurface(ColorAccent, 2))}
	p.bar.Hide()
	p.line = Row(10, Symbol("hourglass-empty", 18, ColorAccent), Grow(NewText(title).Fitted(Shorten)))
	p.card = newBarrier(floating(Inset(12, 11, Column(8, p.line, p.bar))))
	time.AfterFunc(progressDelay, func() {
		e.Do(func() {
			if !p.done {
				e.addCard(p.card)
			}
		})
	})
	return p
}

// CancellableProgress is Progress with a Cancel button. The work asks Cancelled as it goes, and before it changes anything.
func (e *Env) CancellableProgress(title string) *Progress {
	p := e.Progress(title)
	p.line.Add(NewButton("Cancel", nil, p.Cancel))
	return p
}

// Cancel asks the work to stop, and says so.
func (p *Progress) Cancel() {
	p.cancelled.Store(true)
	p.Done()
	p.env.Do(func() { p.env.Toast("Cancelled. Nothing was changed.") })
}

// Cancelled reports whether Cancel has been called.
func (p *Progress) Cancelled() bool { return p.cancelled.Load() }

// Set shows how much is done.
func (p *Progress) Set(done, total int) {
	p.env.Do(func() {
		p.bar.Layout, p.bar.Hidden = part(float32(done)/float32(max(total, 1))), false
		p.env.stage.placeToasts()
		p.card.Refresh()
	})
}

// Done takes the toast away.
func (p *Progress) Done() {
	p.env.Do(func() {
		p.done = true
		p.env.removeCard(p.card)
	})
}

// part lays out a track, and over it a bar that fills this much of it.
type part float32

func (part) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.NewSize(0, 4) }

func (p part) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	objects[0].Resize(size)
	objects[1].Resize(fyne.NewSize(size.Width*min(float32(p), 1), size.Height))
}
