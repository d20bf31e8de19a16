package streamdeck

import (
	"image"
	"testing"
)

func TestEveryProduct(t *testing.T) {
	rows := []struct {
		products []uint16
		protocol Protocol
		keys     image.Point
		turn     Turn
		lastKey  image.Rectangle
	}{
		{[]uint16{0x60}, Original, image.Pt(5, 3), HalfTurn, image.Rect(388, 194, 460, 266)},
		{[]uint16{0x63, 0x90, 0xB3, 0xB8}, Mini, image.Pt(3, 2), Transpose, image.Rect(229, 134, 309, 214)},
		{[]uint16{0x6D, 0x80, 0xA5, 0xB9}, Main, image.Pt(5, 3), HalfTurn, image.Rect(399, 199, 471, 271)},
		{[]uint16{0x6C, 0x8F, 0xBA}, Main, image.Pt(8, 4), HalfTurn, image.Rect(910, 452, 1006, 548)},
		{[]uint16{0x9A}, Main, image.Pt(4, 2), HalfTurn, image.Rect(381, 135, 477, 231)},
		{[]uint16{0x84}, Main, image.Pt(4, 2), NoTurn, image.Rect(670, 172, 790, 292)},
		{[]uint16{0xC6}, Main, image.Pt(9, 4), QuarterTurn, image.Rect(1159, 462, 1271, 574)},
		{[]uint16{0xAA}, Main, image.Pt(16, 2), NoTurn, image.Rect(2520, 136, 2664, 248)},
		{[]uint16{0x86}, Main, image.Pt(3, 1), NoTurn, image.Rectangle{}},
	}
	for _, row := range rows {
		for _, product := range row.products {
			m, ok := Lookup(product)
			if !ok || m.Protocol != row.protocol || image.Pt(m.Columns, m.Rows) != row.keys || m.Turn != row.turn ||
				m.KeyRect(m.Keys()-1) != row.lastKey || m.Products[0].ID != product {
				t.Errorf("%04x is %+v with its last key at %v, want %+v", product, m, m.KeyRect(m.Keys()-1), row)
			}
		}
	}
	if mini, _ := Lookup(0x63); mini.KeyRect(1).Min != image.Pt(122, 26) {
		t.Errorf("the Mini's second key is at %v", mini.KeyRect(1).Min)
	}
}

func TestKeyLightIsNoDeck(t *testing.T) {
	if _, err := New(&recorder{}, 0x00A0); err == nil {
		t.Error("the Key Light Neo got a driver")
	}
}
