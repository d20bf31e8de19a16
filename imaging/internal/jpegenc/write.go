package jpegenc

import (
	"encoding/binary"
	"math/bits"
)

// write encodes the whole file. The result is valid until the next call.
func (e *encoder) write(step int) []byte {
	q := newQuantiser(step)
	tables := standardTables()
	w := bitWriter{out: append(e.out[:0], 0xff, 0xd8)}
	w.headers(q, e.img.Rect.Dx(), e.img.Rect.Dy())
	var previous [3]int32
	for i := range e.units {
		u := &e.units[i]
		for c := range 3 {
			kind := min(c, 1)
			dc := q.levelDC(u.dc[c])
			w.value(&tables.dc[kind], 0, dc-previous[c])
			previous[c] = dc
			if u.ac[c] == flat {
				w.symbol(tables.ac[kind][endOfBlock])
			} else {
				w.coefficients(&tables.ac[kind], q, &e.blocks[u.ac[c]])
			}
		}
	}
	w.put(0x7f, 7)
	w.drain()
	e.out = append(w.out, 0xff, 0xd9)
	return e.out
}

const (
	endOfBlock   = 0x00
	sixteenZeros = 0xf0
)

type bitWriter struct {
	out     []byte
	pending uint64
	count   uint
}

func (w *bitWriter) headers(q quantiser, width, height int) {
	w.segment(0xe0, []byte("JFIF\x00\x01\x01\x00\x00\x01\x00\x01\x00\x00"))
	for id := range byte(2) { // two equal tables, because small decoders expect the usual layout
		table := [65]byte{id, byte(q.dc)}
		for i := 2; i < len(table); i++ {
			table[i] = byte(q.ac)
		}
		w.segment(0xdb, table[:])
	}
	w.segment(0xc0, []byte{8, byte(height >> 8), byte(height), byte(width >> 8), byte(width), 3, 1, 0x11, 0, 2, 0x11, 1, 3, 0x11, 1})
	w.segment(0xc4, standardTables().segment)
	w.segment(0xda, []byte{3, 1, 0x00, 2, 0x11, 3, 0x11, 0, 63, 0})
}

func (w *bitWriter) segment(marker byte, body []byte) {
	w.out = binary.BigEndian.AppendUint16(append(w.out, 0xff, marker), uint16(len(body)+2))
	w.out = append(w.out, body...)
}

func (w *bitWriter) coefficients(table *[256]code, q quantiser, b *block) {
	// Most levels are zero, at no predictable place, so they are first marked without a branch.
	var kept uint64
	least := q.leastKept()
	for i, at := range &zigzag {
		large := (least - 1 - magnitude(b[at&63])) >> 31 // 1 if the subtraction wraps
		kept |= uint64(large) << i
	}
	previous := 0
	for kept &^= 1; kept != 0; kept &= kept - 1 {
		i := bits.TrailingZeros64(kept)
		level := q.levelAC(b[zigzag[i]&63])
		if level == 0 {
			continue
		}
		run := i - previous - 1
		for ; run > 15; run -= 16 {
			w.symbol(table[sixteenZeros])
		}
		w.value(table, run, level)
		previous = i
	}
	if previous < len(b)-1 {
		w.symbol(table[endOfBlock])
	}
}

func (w *bitWriter) symbol(c code) { w.put(uint32(c.bits), uint(c.length)) }

// value writes the symbol for a run of zeros and the size of v, then v itself.
func (w *bitWriter) value(table *[256]code, run int, v int32) {
	sign := v >> 31
	size := uint(bits.Len32(uint32(v ^ sign - sign)))
	c := table[uint8(run<<4)|uint8(size)]
	w.put(uint32(c.bits)<<size|uint32(v+sign)&(1<<size-1), uint(c.length)+size)
}

func (w *bitWriter) put(value uint32, length uint) {
	w.pending = w.pending<<length | uint64(value)
	w.count += length
	if w.count >= 32 {
		w.drain()
	}
}

func (w *bitWriter) drain() {
	for w.count >= 8 {
		w.count -= 8
		b := byte(w.pending >> w.count)
		w.out = append(w.out, b)
		if b == 0xff {
			w.out = append(w.out, 0)
		}
	}
}
