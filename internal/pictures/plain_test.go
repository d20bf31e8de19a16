package pictures

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/png"
	"os"
	"slices"
	"testing"

	"deskglyph/internal/atomicfile"
)

func TestAPlainPNGIsKeptAsItIsLessItsComments(t *testing.T) {
	var file bytes.Buffer
	if err := png.Encode(&file, image.NewGray(image.Rect(0, 0, 72, 72))); err != nil {
		t.Fatal(err)
	}
	const afterHeader = 33
	for chunk, wantKept := range map[string]bool{"tEXtAuthor\x00me": true, "eXIfMM\x00*": false} {
		framed := append(binary.BigEndian.AppendUint32(nil, uint32(len(chunk)-4)), chunk...)
		framed = binary.BigEndian.AppendUint32(framed, crc32.ChecksumIEEE([]byte(chunk)))
		folder := In(t.TempDir(), atomicfile.System{})
		if err := os.MkdirAll(folder.dir, 0o700); err != nil {
			t.Fatal(err)
		}
		picture, err := folder.AddData(t.Context(), slices.Concat(file.Bytes()[:afterHeader], framed, file.Bytes()[afterHeader:]), ForKey)
		if err != nil {
			t.Fatal(err)
		}
		if kept := picture.Name == digest(file.Bytes())+".png"; kept != wantKept {
			t.Errorf("with %s: kept as it is: got %v, want %v", chunk[:4], kept, wantKept)
		}
	}
}
