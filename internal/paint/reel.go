package paint

import (
	"encoding/binary"
	"image"
	"sync/atomic"
	"time"

	"deskglyph/devices"
	"deskglyph/internal/diskcache"
	"deskglyph/internal/render"
)

const (
	// An encoded reel of up to this size stays in memory once it has been read.
	smallReel = 96 << 10
	// After this many failures to write or read a reel, its animation is decoded as it plays.
	maxReelFailures = 3
)

// reelID says what a reel holds: the frames of a motion, as encoded pictures of a target. Without a
// target it holds their pixels, for a face that must be put together anew for each frame.
type reelID struct {
	motion render.Motion
	target target
}

func (id *reelID) encoded() bool { return id.target.model != "" }

func (id *reelID) key(d *disk) string {
	return d.key(*id, append(picturesOf(&id.target.face), id.motion.Picture)...)
}

// reel is the frames of an animation on one key, in a file of the cache. Its last record is their timeline.
type reel struct {
	id       reelID
	entry    *diskcache.Entry // nil until it has been recorded
	timeline render.Timeline
	kept     []*devices.Image // nil unless the reel is small
	damaged  atomic.Bool      // a read has failed
	failures int
}

func (r *reel) failsTooOften() bool { return r.failures >= maxReelFailures }

// open reports whether the reel has been recorded.
func (r *reel) open(d *disk) bool {
	entry, err := d.Open(r.id.key(d))
	if err != nil {
		return false
	}
	record, err := entry.Read(entry.Len() - 1)
	timeline := decodeTimeline(record)
	if err != nil || len(timeline) != entry.Len()-1 {
		entry.Close()
		return false
	}
	r.entry = entry
	r.timeline = timeline
	if r.id.encoded() && entry.Size() <= smallReel {
		r.kept = make([]*devices.Image, len(timeline))
	}
	return true
}

func (r *reel) close() {
	if r.entry != nil {
		r.entry.Close()
	}
	r.entry = nil
	r.timeline = nil
	r.kept = nil
}

// image returns an encoded frame, or nil if it is damaged.
func (r *reel) image(model devices.Model, frame int) *devices.Image {
	if r.kept != nil && r.kept[frame] != nil {
		return r.kept[frame]
	}
	record, _ := r.entry.Read(frame) // Nothing restores from a damaged record.
	restored := r.id.target.restore(model, record)
	if restored == nil {
		r.damaged.Store(true)
	}
	if r.kept != nil {
		r.kept[frame] = restored
	}
	return restored
}

// pixels returns a frame from Motion.Draw, or nil if it is damaged. It may overwrite spare, which may be nil.
// It is safe for concurrent use.
func (r *reel) pixels(frame int, spare *image.RGBA) *image.RGBA {
	size := r.id.motion.Size
	var buffer []byte
	if spare != nil {
		buffer = spare.Pix
	}
	record, err := r.entry.ReadInto(buffer, frame)
	if err != nil || len(record) != 4*size.X*size.Y {
		r.damaged.Store(true)
		return nil
	}
	return &image.RGBA{Pix: record, Stride: 4 * size.X, Rect: image.Rectangle{Max: size}}
}

func encodeTimeline(timeline render.Timeline) []byte {
	var record []byte
	for _, end := range timeline {
		record = binary.LittleEndian.AppendUint64(record, uint64(end))
	}
	return record
}

func decodeTimeline(record []byte) render.Timeline {
	var timeline render.Timeline
	for ; len(record) >= 8; record = record[8:] {
		timeline = append(timeline, time.Duration(binary.LittleEndian.Uint64(record)))
	}
	return timeline
}
