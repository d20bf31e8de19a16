package keys

// combinedInjector has both uinput and wtype. Hotkeys go through uinput, whose keycodes are those of a
// real keyboard. Text, and a hotkey whose place on the layout is in doubt, go through wtype.
type combinedInjector struct {
	*uinputInjector
	wtype *wtypeInjector
}

func connectCombined() (injector, error) {
	u, err := openUinput()
	if err != nil {
		return nil, err
	}
	return combinedInjector{u, newWtype()}, nil
}

func (c combinedInjector) resolve(chord []key) ([]code, error) {
	codes, certain, err := c.place(chord)
	if err != nil || !certain {
		return c.wtype.resolve(chord)
	}
	return codes, nil
}

func (c combinedInjector) send(number code, down bool) error {
	if number&byWtype != 0 {
		return c.wtype.send(number, down)
	}
	return c.uinputInjector.send(number, down)
}

func (c combinedInjector) typist() typist {
	// The mirror takes note of the user's layout before wtype's replaces it.
	c.mirror.layout()
	return typeWithWtype
}
