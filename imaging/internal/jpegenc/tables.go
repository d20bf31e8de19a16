package jpegenc

import (
	"slices"
	"sync"
)

// zigzag lists a block's positions in the order they are written.
var zigzag = [64]uint8{
	0, 1, 8, 16, 9, 2, 3, 10, 17, 24, 32, 25, 18, 11, 4, 5,
	12, 19, 26, 33, 40, 48, 41, 34, 27, 20, 13, 6, 7, 14, 21, 28,
	35, 42, 49, 56, 57, 50, 43, 36, 29, 22, 15, 23, 30, 37, 44, 51,
	58, 59, 52, 45, 38, 31, 39, 46, 53, 60, 61, 54, 47, 55, 62, 63,
}

// code is the Huffman code of one symbol.
type code struct{ bits, length uint16 }

// huffman holds the tables of ITU-T T.81 annex K, which every firmware decodes.
type huffman struct {
	dc, ac  [2][256]code // for luma and for chroma
	segment []byte       // the body of the DHT segment
}

var standardTables = sync.OnceValue(func() *huffman {
	h := new(huffman)
	sizes := []byte{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}
	h.define(&h.dc[0], 0x00, [16]byte{0, 1, 5, 1, 1, 1, 1, 1, 1}, sizes)
	h.define(&h.ac[0], 0x10, [16]byte{0, 2, 1, 3, 3, 2, 4, 3, 5, 5, 4, 4, 0, 0, 1, 125}, withLongCodes(
		0x01, 0x02, 0x03, 0x00, 0x04, 0x11, 0x05, 0x12, 0x21, 0x31, 0x41, 0x06, 0x13, 0x51, 0x61, 0x07,
		0x22, 0x71, 0x14, 0x32, 0x81, 0x91, 0xa1, 0x08, 0x23, 0x42, 0xb1, 0xc1, 0x15, 0x52, 0xd1, 0xf0,
		0x24, 0x33, 0x62, 0x72, 0x82))
	h.define(&h.dc[1], 0x01, [16]byte{0, 3, 1, 1, 1, 1, 1, 1, 1, 1, 1}, sizes)
	h.define(&h.ac[1], 0x11, [16]byte{0, 2, 1, 2, 4, 4, 3, 4, 7, 5, 4, 4, 0, 1, 2, 119}, withLongCodes(
		0x00, 0x01, 0x02, 0x03, 0x11, 0x04, 0x05, 0x21, 0x31, 0x06, 0x12, 0x41, 0x51, 0x07, 0x61, 0x71,
		0x13, 0x22, 0x32, 0x81, 0x08, 0x14, 0x42, 0x91, 0xa1, 0xb1, 0xc1, 0x09, 0x23, 0x33, 0x52, 0xf0,
		0x15, 0x62, 0x72, 0xd1, 0x0a, 0x16, 0x24, 0x34, 0xe1, 0x25, 0xf1))
	return h
})

// withLongCodes appends the symbols with 16-bit codes: all the rest, in rising order.
func withLongCodes(symbols ...byte) []byte {
	for run := range byte(16) {
		for size := byte(1); size <= 10; size++ {
			if symbol := run<<4 | size; !slices.Contains(symbols, symbol) {
				symbols = append(symbols, symbol)
			}
		}
	}
	return symbols
}

func (h *huffman) define(table *[256]code, id byte, counts [16]byte, symbols []byte) {
	h.segment = slices.Concat(h.segment, []byte{id}, counts[:], symbols)
	next := uint16(0)
	for i, count := range counts {
		for _, symbol := range symbols[:count] {
			table[symbol] = code{next, uint16(i + 1)}
			next++
		}
		symbols = symbols[count:]
		next <<= 1
	}
}
