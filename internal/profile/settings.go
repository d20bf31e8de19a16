package profile

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// maxValueDepth is how deep lists and objects may lie within a setting.
const maxValueDepth = 32

// Values are the settings of an action, a tile or a widget, by name. Only its kind knows what they
// mean, and those that nobody knows are kept as they are. Values never change and can be compared:
// they are a JSON object in one fixed spelling, or empty for none.
type Values string

// ValuesOf makes values from names and texts in turn.
func ValuesOf(pairs ...string) (v Values) {
	for i := 0; i+1 < len(pairs); i += 2 {
		v = v.With(pairs[i], pairs[i+1])
	}
	return v
}

// All returns each value as JSON, in a new map.
func (v Values) All() map[string]json.RawMessage {
	all := map[string]json.RawMessage{}
	if v != "" {
		_ = json.Unmarshal([]byte(v), &all) // It was an object when it was made.
	}
	return all
}

// Get returns a value as text, whatever its type. One that is absent is empty.
func (v Values) Get(name string) string {
	raw := v.All()[name]
	var text string
	if json.Unmarshal(raw, &text) == nil {
		return text
	}
	return string(raw)
}

// Int returns a value as a whole number, or 0.
func (v Values) Int(name string) int {
	n, _ := strconv.Atoi(strings.TrimSpace(v.Get(name)))
	return n
}

// Bool reports whether a value is true.
func (v Values) Bool(name string) bool { return v.Get(name) == "true" }

// With returns the values with one set to a text. An empty text removes it.
func (v Values) With(name, text string) Values {
	if text == "" {
		return v.WithJSON(name, nil)
	}
	raw, _ := json.Marshal(text) // A string always can be.
	return v.WithJSON(name, raw)
}

// WithJSON is With for a value of any type. One that is not valid JSON removes it.
func (v Values) WithJSON(name string, value json.RawMessage) Values {
	all := v.All()
	all[name] = value
	if !json.Valid(value) {
		delete(all, name)
	}
	data, _ := json.Marshal(all) // Every value is valid.
	if v.UnmarshalJSON(data) != nil {
		return v.WithJSON(name, nil)
	}
	return v
}

// MarshalJSON implements json.Marshaler.
func (v Values) MarshalJSON() ([]byte, error) {
	if v == "" {
		return []byte("{}"), nil
	}
	return []byte(v), nil
}

// UnmarshalJSON brings an object into the fixed spelling: names in order, no spaces, and numbers as they were written.
func (v *Values) UnmarshalJSON(data []byte) error {
	var object map[string]any
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.UseNumber()
	if decoder.Decode(&object) != nil {
		return errors.New("settings must be an object of names and values")
	}
	if depthOf(object) > maxValueDepth {
		return fmt.Errorf("settings lie within settings deeper than the limit of %d", maxValueDepth)
	}
	if len(object) == 0 {
		*v = ""
		return nil
	}
	var spelt strings.Builder
	encoder := json.NewEncoder(&spelt)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(object)
	*v = Values(strings.TrimSpace(spelt.String()))
	return err
}

func depthOf(value any) (depth int) {
	switch value := value.(type) {
	case map[string]any:
		for _, inner := range value {
			depth = max(depth, 1+depthOf(inner))
		}
	case []any:
		for _, inner := range value {
			depth = max(depth, 1+depthOf(inner))
		}
	}
	return depth
}
