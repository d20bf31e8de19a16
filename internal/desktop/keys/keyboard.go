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

	"deskglyph/internal/wake"
)

// typingGap spaces characters out, since programs drop keys that come faster than anyone types.
const typingGap = 4 * time.Millisecond

// code is a system's own number for a key.
type code uint32

// injector is one system's way of pressing keys. Calls to it never overlap.
type injector interface {
	// resolve returns what to hold for a chord, in order, with any modifiers that the layout asks for.
	resolve(chord []key) ([]code, error)
	send(c code, down bool) error
	// typeRune types a printable character.
	typeRune(r rune) error
	// alive reports whether the connection can still be used.
	alive() bool
	close()
}

// typist types a whole text, and stops when ctx ends. Calls to the injector may overlap it.
type typist func(ctx context.Context, text string) error

// textInjector is an injector that does better with a whole text than with one character at a time.
type textInjector interface {
	typist() typist
}

// resolveEach resolves a chord one key at a time.
func resolveEach(chord []key, resolve func(key) ([]code, error)) ([]code, error) {
	var codes []code
	for _, k := range chord {
		more, err := resolve(k)
		if err != nil {
			return nil, err
		}
		codes = append(codes, more...)
	}
	return codes, nil
}

// Keyboard presses keys in whichever program has the focus. It is safe for concurrent use.
type Keyboard struct {
	connect func() (injector, error)
	// life ends with Close.
	life context.Context
	end  func()

	mu       sync.Mutex
	injector injector
	chords   map[Chord][][]code // what each Down pressed, so that Up undoes it even if the layout has changed
	holders  map[code]int
}

// NewKeyboard returns a keyboard that connects to the desktop when it is first used.
func NewKeyboard() *Keyboard {
	life, end := context.WithCancel(context.Background())
	return &Keyboard{connect: connect, life: life, end: end, chords: map[Chord][][]code{}, holders: map[code]int{}}
}

// Check returns why keys cannot be pressed here and how to mend it, or nil. It presses nothing.
func (k *Keyboard) Check() error {
	_, err := Method()
	return err
}

// ready connects, anew if the desktop has restarted.
func (k *Keyboard) ready() (err error) {
	if k.life.Err() != nil {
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
	k.chords[c] = presses[1:]
	if len(presses) == 1 {
		delete(k.chords, c)
	}
	return k.release(presses[0])
}

func (k *Keyboard) press(keys []key) ([]code, error) {
	if err := k.ready(); err != nil {
		return nil, err
	}
	codes, err := k.injector.resolve(keys)
	if err != nil {
		return nil, err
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
		k.holders[c]--
		if k.holders[c] <= 0 {
			delete(k.holders, c)
			err = errors.Join(err, k.injector.send(c, false))
		}
	}
	return err
}

// Type types text, whatever the user's layout. Line breaks press Enter and tabs press Tab.
// Hotkeys get through between its characters, so a long text delays nothing else.
// It stops when ctx ends, with no key left down.
func (k *Keyboard) Type(ctx context.Context, text string) error {
	text = typable(text)
	if err := ctx.Err(); err != nil || text == "" {
		return err
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	stop := context.AfterFunc(k.life, cancel)
	defer stop()
	typeText, err := k.typist()
	if err != nil {
		return err
	}
	return typeText(ctx, text)
}

// typable composes accents, unifies line breaks and drops the control characters that no key types.
func typable(text string) string {
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(norm.NFC.String(text))
	return strings.Map(func(r rune) rune {
		if _, ok := controlKey(r); !ok && unicode.IsControl(r) {
			return -1
		}
		return r
	}, text)
}

func (k *Keyboard) typist() (typist, error) {
	k.mu.Lock()
	defer k.mu.Unlock()
	if err := k.ready(); err != nil {
		return nil, err
	}
	if whole, ok := k.injector.(textInjector); ok {
		return whole.typist(), nil
	}
	return k.typeRunes, nil
}

func (k *Keyboard) typeRunes(ctx context.Context, text string) error {
	for _, r := range text {
		if err := k.typeRune(ctx, r); err != nil {
			return err
		}
		wake.Sleep(ctx, typingGap)
	}
	return nil
}

func (k *Keyboard) typeRune(ctx context.Context, r rune) error {
	k.mu.Lock()
	defer k.mu.Unlock()
	if err := k.ready(); err != nil {
		return err
	}
	// Asked last, since connecting and the lock can both take a while.
	if err := ctx.Err(); err != nil {
		return err
	}
	if control, ok := controlKey(r); ok {
		codes, err := k.press([]key{control})
		return errors.Join(err, k.release(codes))
	}
	return k.injector.typeRune(r)
}

// Close stops any typing and lets go of everything that is held.
func (k *Keyboard) Close() {
	k.end()
	k.mu.Lock()
	defer k.mu.Unlock()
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
