package keys

import (
	"encoding/binary"
	"encoding/json"
	"io"
	"os"
)

// swayInput is one of Sway's input devices.
type swayInput struct {
	Name string `json:"name"`
	// Group is the active layout. Sway keeps one for each keyboard, and reads that keyboard's keys by it.
	Group int `json:"xkb_active_layout_index"`
}

// swayKeyboard asks Sway about our uinput keyboard. listed is false if Sway has not taken it up, and
// err is set where there is no Sway.
func swayKeyboard() (input swayInput, listed bool, err error) {
	conn, err := dialCompositor(os.Getenv("SWAYSOCK"))
	if err != nil {
		return input, false, err
	}
	defer func() { _ = conn.Close() }()
	const getInputs = 100
	header := struct {
		Magic      [6]byte
		Size, Kind uint32
	}{Magic: [6]byte([]byte("i3-ipc")), Kind: getInputs}
	if err := binary.Write(conn, binary.NativeEndian, header); err != nil {
		return input, false, err
	}
	if err := binary.Read(conn, binary.NativeEndian, &header); err != nil {
		return input, false, err
	}
	var inputs []swayInput
	err = json.NewDecoder(io.LimitReader(conn, int64(header.Size))).Decode(&inputs)
	for _, input := range inputs {
		if input.Name == uinputName {
			return input, true, nil
		}
	}
	return input, false, err
}
