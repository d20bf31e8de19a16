// Package textfile reads text however an editor saved it.
package textfile

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// UTF8 turns UTF-8 or UTF-16, with or without a byte-order mark, into plain UTF-8.
// It refuses legacy code pages, which cannot be told apart.
func UTF8(data []byte) ([]byte, error) {
	order, wide := utf16Order(data)
	if wide {
		text, _, err := transform.Bytes(unicode.UTF16(order, unicode.UseBOM).NewDecoder(), data)
		return text, err
	}
	if !utf8.Valid(data) {
		return nil, errors.New("the text is neither UTF-8 nor UTF-16: save it as UTF-8")
	}
	return bytes.TrimLeft(data, "\ufeff"), nil
}

// utf16Order spots UTF-16 by its mark, or by the zero half of a first ASCII character.
func utf16Order(data []byte) (unicode.Endianness, bool) {
	switch {
	case len(data) < 2:
	case data[0] == 0xFF && data[1] == 0xFE, data[0] != 0 && data[1] == 0:
		return unicode.LittleEndian, true
	case data[0] == 0xFE && data[1] == 0xFF, data[0] == 0 && data[1] != 0:
		return unicode.BigEndian, true
	}
	return unicode.BigEndian, false
}

// JSON decodes data into target. A syntax error names its line.
func JSON[T any](data []byte, target *T) error {
	text, err := UTF8(data)
	if err != nil {
		return err
	}
	text = bytes.TrimRight(text, "\x1a") // the end-of-file mark of old Windows tools
	if len(bytes.TrimSpace(text)) == 0 {
		return errors.New("the file is empty")
	}
	err = json.Unmarshal(text, target)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		line := 1 + bytes.Count(text[:min(int(syntax.Offset), len(text))], []byte("\n"))
		return fmt.Errorf("line %d: %w", line, err)
	}
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return wrongType(wrong)
	}
	return err
}

// wrongType says in the file's own terms what encoding/json says in Go's.
func wrongType(wrong *json.UnmarshalTypeError) error {
	found, _, _ := strings.Cut(wrong.Value, " ")
	found = cmp.Or(map[string]string{"string": "text", "array": "a list", "object": "an object", "bool": "true or false"}[found], "the "+wrong.Value)
	wanted := "a whole number"
	switch wrong.Type.Kind() {
	case reflect.String:
		wanted = "text"
	case reflect.Bool:
		wanted = "true or false"
	case reflect.Slice, reflect.Array:
		wanted = "a list"
	case reflect.Map, reflect.Struct:
		wanted = "an object"
	case reflect.Float32, reflect.Float64:
		wanted = "a number"
	}
	place := "the file"
	if wrong.Field != "" {
		place = fmt.Sprintf("%.60q", wrong.Field[strings.LastIndexByte(wrong.Field, '.')+1:])
	}
	return fmt.Errorf("%s has %.60s where %s should be", place, found, wanted)
}
