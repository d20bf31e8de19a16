package textfile

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
)

func TestEverySavedFormReadsAlike(t *testing.T) {
	const clean = "{\r\n\"name\": \"Büro 日本 🎛\"\r\n}"
	forms := map[string]string{"plain": clean, "mark": "\ufeff" + clean, "dos": clean + "\x1a"}
	for name, order := range map[string]unicode.Endianness{"le": unicode.LittleEndian, "be": unicode.BigEndian} {
		forms[name], _ = unicode.UTF16(order, unicode.IgnoreBOM).NewEncoder().String(clean)
		forms[name+" mark"], _ = unicode.UTF16(order, unicode.UseBOM).NewEncoder().String(clean)
	}
	for name, form := range forms {
		var got struct{ Name string }
		if err := JSON([]byte(form), &got); err != nil || got.Name != "Büro 日本 🎛" {
			t.Errorf("%s: got %q, %v", name, got.Name, err)
		}
	}
}

func TestErrorsNameTheCause(t *testing.T) {
	for input, want := range map[string]string{" \n": "empty", "{\n\n,}": "line 3", "\"B\xfcro\"": "UTF-8"} {
		var target struct{}
		if err := JSON([]byte(input), &target); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", input, err, want)
		}
	}
}
