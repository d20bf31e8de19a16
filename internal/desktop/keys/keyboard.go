package keys

import (
	"context"
	"errors"
	"slices"
	"strings"
	"sync"
	"time"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// typingGap spaces characters out, since programs drop keys that come faster than anyone types.
const typingGap = 4 * time.Millisecond

// code is a system's own number for a key.
type code uint32

// injector is one system's way of pressing keys. Calls to it never overlap.
type injector interface {
	// resolve returns what to hold for a key: any modifiers that the layout asks for, then the key.
	resolve(k key) ([]code, error)
	send(c code, down bool) error
	// typeRune types a printable character.
	typeRune(r rune) error
	// alive reports whether the connection can still be used.
	alive() bool
	close()
}

// Keyboard presses keys in whichever program has the focus. It is safe for concurrent use.
type Keyboard struct {
	connect func() (injector, error)

	mu       sync.Mutex
	injector injector
	closed   bool
	chords   map[Chord][][]code // what each Down pressed, so that Up undoes it even if the layout has changed
	holders  map[code]int
}

// NewKeyboard returns a keyboard that connects to the desktop when it is first used.
func NewKeyboard() *Keyboard {
	return &Keyboard{connect: connect, chords: map[Chord][][]code{}, holders: map[code]int{}}
}

// Check returns why keys cannot be pressed here and how to mend it, or nil. It presses nothing.
func (k *Keyboard) Check() error {
	_, err := Method()
	return err
}

// ready connects, anew if the desktop has restarted.
func (k *Keyboard) ready() (err error) {
	if k.closed {
		return errors.New("the keyboard is closed")
	}
	if k.injector != nil && !k.injector.alive() {
		k.disconnect()
	}
	if k.injector == nil {
		k.injector, err = k.connect()
	}
	return err
}

// Down presses a chord and holds it until Up. After an error nothing of it stays down.
func (k *Keyboard) Down(c Chord) error {
	k.mu.Lock()
	defer k.mu.Unlock()
	codes, err := k.press(c.keys())
	if err == nil {
		k.chords[c] = append(k.chords[c], codes)
	}
	return err
}

// Up lets go of a chord. A key that another held chord shares stays down.
func (k *Keyboard) Up(c Chord) error {
	k.mu.Lock()
	defer k.mu.Unlock()
	presses := k.chords[c]
	if len(presses) == 0 {
		return nil
	}
	if k.chords[c] = presses[1:]; len(presses) == 1 {
		delete(k.chords, c)
	}
	return k.release(presses[0])
}

func (k *Keyboard) press(keys []key) ([]code, error) {
	if err := k.ready(); err != nil {
		return nil, err
	}
	var codes []code
	for _, key := range keys {
		more, err := k.injector.resolve(key)
		if err != nil {
			return nil, err
		}
		codes = append(codes, more...)
	}
	for i, c := range codes {
		if k.holders[c] == 0 {
			if err := k.injector.send(c, true); err != nil {
				return nil, errors.Join(err, k.release(codes[:i]))
			}
		}
		k.holders[c]++
	}
	return codes, nil
}

func (k *Keyboard) release(codes []code) (err error) {
	for _, c := range slices.Backward(codes) {
		if k.holders[c]--; k.holders[c] <= 0 {
			delete(k.holders, c)
			err = errors.Join(err, k.injector.send(c, false))
		}
	}
	return err
}

// Type types text, whatever the user's layout. Line breaks press Enter and tabs press Tab.
// Hotkeys get through between its characters, so a long text delays nothing else.
func (k *Keyboard) Type(ctx context.Context, text string) error {
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(norm.NFC.String(text))
	for _, r := range text {
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := k.typeRune(r); err != nil {
			return err
		}
		time.Sleep(typingGap)
	}
	return nil
}

func (k *Keyboard) typeRune(r rune) error {
	k.mu.Lock()
	defer k.mu.Unlock()
	if control, ok := controlKey(r); ok {
		codes, err := k.press([]key{control})
		return errors.Join(err, k.release(codes))
	}
	if err := k.ready(); err != nil || unicode.IsControl(r) {
		return err
	}
	return k.injector.typeRune(r)
}

// Close lets go of everything that is held.
func (k *Keyboard) Close() {
	k.mu.Lock()
	defer k.mu.Unlock()
	k.closed = true
	if k.injector != nil {
		k.disconnect()
	}
}

func (k *Keyboard) disconnect() {
	for _, presses := range k.chords {
		for _, codes := range presses {
			_ = k.release(codes) // A connection that fails here has let go by itself.
		}
	}
	clear(k.chords)
	k.injector.close()
	k.injector = nil
}
