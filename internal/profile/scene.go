package profile

import (
	"encoding/hex"
	"encoding/json"
	"fmt"
	"slices"
	"time"

	"deskglyph/imaging/mono"
)

// Limits of an OLED frame's delay.
const (
	DefaultDelay = 100 * time.Millisecond
	MinDelay     = 10 * time.Millisecond
)

// reelLength is the number of frames in a file. A stroke rewrites one file, however long the animation.
const reelLength = 25

// Scene is a drawing or an animation for an OLED, with live widgets over it.
type Scene struct {
	ID      string           `json:"id"`
	Name    string           `json:"name"`
	ShownAs string           `json:"shownAs,omitempty"` // a command made it under this name, and may replace its frames
	Skipped bool             `json:"skipped,omitempty"` // left out of the rotation
	Widgets []Widget         `json:"widgets,omitempty"`
	Reels   []*Part[[]Frame] `json:"frames,omitempty"` // use Frame, Frames, SetFrame and SetFrames
}

// Frame is one picture of a scene.
type Frame struct {
	Pixels mono.Bitmap
	Delay  time.Duration // 0 is DefaultDelay
}

// Widget shows a live value or fixed text in a box on the canvas.
type Widget struct {
	Kind      ActionKind `json:"kind"`
	Settings  Values     `json:"settings,omitempty"`
	X         int        `json:"x"`
	Y         int        `json:"y"`
	Width     int        `json:"width"`
	Height    int        `json:"height"`
	Style     string     `json:"style,omitempty"` // "bar", "graph", or empty for text
	Font      string     `json:"font,omitempty"`  // empty is the largest that fits
	Align     string     `json:"align,omitempty"` // "left", "right", or empty for the middle
	Caption   bool       `json:"caption,omitempty"`
	Untrusted bool       `json:"untrusted,omitempty"` // imported: its command stays off until the user accepts it
}

// Action gives the widget in the form that is checked and described.
func (w Widget) Action() Action { return Action{Kind: w.Kind, Settings: w.Settings} }

func (s Scene) identity() (id, name string) { return s.ID, s.Name }

// NewScene returns a scene with these frames.
func NewScene(name string, frames ...Frame) Scene {
	s := Scene{ID: NewID(), Name: name}
	s.SetFrames(frames)
	return s
}

// FrameCount is the number of frames: at least one, as a scene with none is one black frame.
func (s *Scene) FrameCount() int {
	if len(s.Reels) == 0 {
		return 1
	}
	last := len(s.Reels) - 1
	return last*reelLength + max(1, min(reelLength, len(s.Reels[last].get())))
}

// Frame returns one frame, from 0. One that does not exist is black.
func (s *Scene) Frame(index int) Frame {
	if index >= 0 && index/reelLength < len(s.Reels) {
		if reel := s.Reels[index/reelLength].get(); index%reelLength < len(reel) {
			return reel[index%reelLength]
		}
	}
	return Frame{}
}

// Frames returns a copy of all frames.
func (s *Scene) Frames() []Frame {
	frames := make([]Frame, s.FrameCount())
	for i := range frames {
		frames[i] = s.Frame(i)
	}
	return frames
}

// SetFrame replaces one frame, if it exists.
func (s *Scene) SetFrame(index int, f Frame) {
	count := s.FrameCount()
	if index < 0 || index >= count || s.Frame(index) == f {
		return
	}
	at := index / reelLength
	reel := make([]Frame, min(reelLength, count-at*reelLength))
	for i := range reel {
		reel[i] = s.Frame(at*reelLength + i)
	}
	reel[index%reelLength] = f
	reels := make([]*Part[[]Frame], max(1, len(s.Reels)))
	copy(reels, s.Reels)
	reels[at] = newPart(reel)
	s.Reels = reels
}

// SetFrames replaces all frames.
func (s *Scene) SetFrames(frames []Frame) {
	var reels []*Part[[]Frame]
	for reel := range slices.Chunk(frames, reelLength) {
		if at := len(reels); at < len(s.Reels) && slices.Equal(s.Reels[at].get(), reel) {
			reels = append(reels, s.Reels[at])
		} else {
			reels = append(reels, newPart(slices.Clone(reel)))
		}
	}
	s.Reels = reels
}

// Duration is how long the frame shows.
func (f Frame) Duration() time.Duration {
	if f.Delay <= 0 {
		return DefaultDelay
	}
	return max(f.Delay, MinDelay)
}

// storedFrame spells a frame as a row of hexadecimal digits for each row of pixels.
type storedFrame struct {
	Delay Duration `json:"delay,omitempty"`
	Rows  []string `json:"rows"`
}

const rowBytes = mono.Width / 8

// MarshalJSON implements json.Marshaler.
func (f Frame) MarshalJSON() ([]byte, error) {
	stored := storedFrame{Delay: Duration(f.Delay)}
	for row := range slices.Chunk(f.Pixels[:], rowBytes) {
		stored.Rows = append(stored.Rows, hex.EncodeToString(row))
	}
	return json.Marshal(stored)
}

// UnmarshalJSON implements json.Unmarshaler.
func (f *Frame) UnmarshalJSON(data []byte) error {
	var stored storedFrame
	if err := json.Unmarshal(data, &stored); err != nil {
		return err
	}
	if len(stored.Rows) != mono.Height {
		return fmt.Errorf("a frame has %d rows, want %d", len(stored.Rows), mono.Height)
	}
	f.Delay = time.Duration(stored.Delay)
	for y, digits := range stored.Rows {
		row, err := hex.DecodeString(digits)
		if err != nil || len(row) != rowBytes {
			return fmt.Errorf("row %d of a frame is not %d hexadecimal digits", y+1, rowBytes*2)
		}
		copy(f.Pixels[y*rowBytes:], row)
	}
	return nil
}
