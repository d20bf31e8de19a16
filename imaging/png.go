package imaging

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"io"
	"math"
	"time"

	"deskglyph/imaging/internal/codec"
)

// EncodePNG writes one frame as a PNG, or several of one size as an APNG that loops.
// Decode gives back the same pixels, and the same delays to the millisecond from 20 ms to a minute.
func EncodePNG(w io.Writer, frames []Frame) error {
	if len(frames) == 0 || frames[0].Image.Rect.Empty() {
		return errors.New("there is no picture to write")
	}
	size := frames[0].Image.Rect.Size()
	out := codec.AppendChunk([]byte(codec.PNGMagic), "IHDR", append(words(size.X, size.Y), 8, 6, 0, 0, 0)) // 8-bit RGBA
	if len(frames) > 1 {
		out = codec.AppendChunk(out, "acTL", words(len(frames), 0))
	}
	var packed bytes.Buffer
	level := zlib.DefaultCompression
	if len(frames) > 1 {
		level = zlib.BestSpeed // a long film would spend most of its intake here
	}
	deflater, err := zlib.NewWriterLevel(&packed, level)
	if err != nil {
		return err
	}
	for i, frame := range frames {
		if got := frame.Image.Rect.Size(); got != size {
			return fmt.Errorf("frame %d is %v, but the first is %v", i+1, got, size)
		}
		if len(frames) > 1 {
			out = codec.AppendChunk(out, "fcTL", append(words(max(2*i-1, 0), size.X, size.Y, 0, 0, fraction(frame.Delay)), 0, 0))
		}
		kind := "IDAT"
		if packed.Reset(); i > 0 {
			kind = "fdAT"
			packed.Write(words(2 * i))
		}
		deflater.Reset(&packed)
		if err := deflateRows(deflater, frame.Image); err != nil {
			return err
		}
		if _, err := w.Write(codec.AppendChunk(out, kind, packed.Bytes())); err != nil {
			return err
		}
		out = out[:0]
	}
	_, err = w.Write(codec.AppendChunk(out, "IEND", nil))
	return err
}

// deflateRows uses only the Up filter, which packs nearly as well as any and is the quickest to undo at launch.
func deflateRows(deflater *zlib.Writer, img *image.NRGBA) error {
	const filterUp = 2
	above, line := make([]byte, img.Rect.Dx()*4), make([]byte, 1+img.Rect.Dx()*4)
	line[0] = filterUp
	for y := range img.Rect.Dy() {
		row := img.Pix[y*img.Stride:][:len(above)]
		for i, v := range row {
			line[1+i] = v - above[i]
		}
		if _, err := deflater.Write(line); err != nil {
			return err
		}
		above = row
	}
	return deflater.Close()
}

// fraction packs a delay as APNG's 16-bit numerator and denominator of a second.
func fraction(delay time.Duration) int {
	count, perSecond := max(delay.Milliseconds(), 0), int64(1000)
	for count > math.MaxUint16 && perSecond > 1 {
		count, perSecond = count/10, perSecond/10
	}
	return int(min(count, math.MaxUint16)<<16 | perSecond)
}

func words(values ...int) []byte {
	var out []byte
	for _, v := range values {
		out = binary.BigEndian.AppendUint32(out, uint32(v))
	}
	return out
}
