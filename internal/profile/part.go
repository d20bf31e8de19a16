package profile

import (
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"sync"

	"deskglyph/internal/textfile"
)

// Part is an unchanging piece of a document that has a file of its own and is read on first use.
// Parts keep launch and saving quick however large the document grows. A nil Part is empty.
type Part[T content] struct {
	name   string
	source partSource // nil for a part that was made in memory
	once   sync.Once
	value  T
}

// content is what a Part can hold.
type content interface{ Controls | []Frame }

// partSource offers the copies of a part's file to decode until it takes one.
type partSource func(name string, decode func(data []byte) error)

// part is what the store needs of a Part, whatever it holds.
type part interface {
	fileName() string
	attach(source partSource)
	load()
	encode() ([]byte, error)
}

func newPart[T content](value T) *Part[T] {
	return &Part[T]{name: NewID() + ".json", value: value}
}

// get returns the value, which the caller must not change.
func (p *Part[T]) get() (value T) {
	if p == nil {
		return value
	}
	p.load()
	return p.value
}

func (p *Part[T]) load() {
	p.once.Do(func() {
		if p.source == nil {
			return
		}
		p.source(p.name, func(data []byte) error {
			var value T
			if err := textfile.JSON(data, &value); err != nil {
				return err
			}
			if len(value) == 0 {
				return errors.New("it holds nothing") // an empty part has no file
			}
			p.value = value
			return nil
		})
	})
}

func (p *Part[T]) fileName() string         { return p.name }
func (p *Part[T]) attach(source partSource) { p.source = source }
func (p *Part[T]) encode() ([]byte, error)  { return readableJSON(p.get()) }

// MarshalJSON writes the name of the part's file.
func (p *Part[T]) MarshalJSON() ([]byte, error) { return json.Marshal(p.name) }

// UnmarshalJSON reads the name of the part's file, which must not lead out of its folder.
func (p *Part[T]) UnmarshalJSON(data []byte) error {
	if err := json.Unmarshal(data, &p.name); err != nil {
		return err
	}
	if !partName().MatchString(p.name) {
		return fmt.Errorf("%q is not the name of a file in %s/", p.name, partsDir)
	}
	return nil
}

var partName = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[\w-]+\.json$`) })

// parts lists every part that d refers to.
func (d *Document) parts() []part {
	var all []part
	for _, p := range d.Profiles {
		if p.Pinned != nil {
			all = append(all, p.Pinned)
		}
		for _, page := range p.Pages {
			if page.Content != nil {
				all = append(all, page.Content)
			}
		}
	}
	for _, s := range d.Scenes {
		for _, reel := range s.Reels {
			all = append(all, reel)
		}
	}
	return all
}

// Preload reads every part now, so that later use never waits for the disk.
func (d *Document) Preload() {
	for _, p := range d.parts() {
		p.load()
	}
}
