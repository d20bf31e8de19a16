package kit

import (
	"slices"
	"time"

	"deskglyph/internal/wording"

	"fyne.io/fyne/v2"
)

const (
	maxNotes     = 4
	maxNoteRunes = 600
	glance       = time.Second // a note that is hidden sooner has not been read
)

// note is a passing message, or work under way. Only the newest is on show.
type note struct {
	tone    Tone
	text    string
	buttons []*Button
	working bool    // it stays until the work ends
	done    float32 // how much of the work, from 0 to 1

	since time.Time
	stay  time.Duration
	timer *time.Timer
	waits bool // it does not pass while a later note hides it
}

// Toast shows a passing note.
func (e *Env) Toast(text string) { e.Notify(Info, text) }

// Fail shows an error in a note, and reports whether there was one.
func (e *Env) Fail(err error) bool {
	if err != nil {
		e.Notify(Error, err.Error())
	}
	return err != nil
}

// Notify shows a note for long enough to read it; longer if it is bad news or has buttons. Any button closes it.
func (e *Env) Notify(tone Tone, text string, buttons ...*Button) {
	n := &note{tone: tone, text: Sentence(wording.Clip(text, maxNoteRunes)), buttons: buttons}
	n.stay = 3*time.Second + time.Duration(len(n.text))*40*time.Millisecond
	if tone >= Warning || len(buttons) > 0 {
		n.stay += 6 * time.Second
	}
	bar := e.stage.notes
	messages := bar.messages()
	if same := slices.IndexFunc(messages, func(other *note) bool { return other.text == n.text }); same >= 0 {
		bar.remove(messages[same])
	} else if len(messages) >= maxNotes {
		bar.remove(messages[0])
	}
	n.timer = time.AfterFunc(n.stay, func() { e.Do(func() { bar.expire(n) }) })
	bar.add(n)
}

// Guide shows a note that stays until one of its buttons is pressed, for a task of several steps.
func (e *Env) Guide(text string, buttons ...*Button) {
	e.Notify(Info, text, buttons...)
	n := e.stage.notes.newest()
	n.stay = 24 * time.Hour
	n.timer.Reset(n.stay)
}

// NotesOver gives the notes a place, so that they cover no control and move none. They show beside
// the words given, or in their stead where both do not fit. Until this is called they have a row of their own.
func (e *Env) NotesOver(words fyne.CanvasObject) fyne.CanvasObject {
	e.stage.noteRow.Hide()
	Fill(e.stage.noteRow)
	e.stage.notes.words.Objects = []fyne.CanvasObject{words}
	return e.stage.notes
}

// messages lists the notes that are not work under way, oldest first.
func (b *noteBar) messages() []*note {
	return slices.DeleteFunc(slices.Clone(b.notes), func(n *note) bool { return n.working })
}

func (b *noteBar) newest() *note {
	if len(b.notes) == 0 {
		return nil
	}
	return b.notes[len(b.notes)-1]
}

func (b *noteBar) add(n *note) {
	if hidden := b.newest(); hidden != nil && !hidden.working {
		hidden.waits = hidden.tone >= Warning || time.Since(hidden.since) < glance
	}
	n.since = time.Now()
	b.notes = append(b.notes, n)
	b.show()
}

// expire keeps a hidden note that is bad news or unread. Its time starts again when it comes back into sight.
func (b *noteBar) expire(n *note) {
	if n == b.newest() || !n.waits {
		b.remove(n)
	}
}

func (b *noteBar) remove(n *note) {
	if n.timer != nil {
		n.timer.Stop()
	}
	wasShown := n == b.newest()
	b.notes = slices.DeleteFunc(b.notes, func(other *note) bool { return other == n })
	if next := b.newest(); wasShown && next != nil && next.waits {
		next.timer.Reset(next.stay)
	}
	b.show()
}

// buttonsOf makes a note's buttons for one place. Each closes the note and calls first, before its own work.
func (b *noteBar) buttonsOf(n *note, first func()) []fyne.CanvasObject {
	var buttons []fyne.CanvasObject
	for _, model := range n.buttons {
		buttons = append(buttons, NewButton(model.Text, model.Icon, func() {
			b.remove(n)
			first()
			if model.OnTapped != nil {
				model.OnTapped()
			}
		}).As(Quiet))
	}
	return buttons
}

// showAll opens every note in full, the newest first.
func (b *noteBar) showAll() {
	var sheet *Popup
	read, list := b.messages(), Column(8)
	for _, n := range slices.Backward(read) {
		message := NewMessage(b.buttonsOf(n, func() { sheet.Close() })...)
		message.Set(n.tone, n.text)
		list.Add(message)
	}
	sheet = Sheet(b.window, "Notes", 520, list, NewButton("Close", nil, nil).As(Primary))
	sheet.OnClosed = func() {
		for _, n := range read {
			b.remove(n)
		}
	}
}
