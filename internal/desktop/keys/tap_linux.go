package keys

import "errors"

// tap presses codes in order and releases them in reverse.
func tap(to injector, codes []code) error {
	if len(codes) == 0 {
		return nil
	}
	if err := to.send(codes[0], true); err != nil {
		return err
	}
	return errors.Join(tap(to, codes[1:]), to.send(codes[0], false))
}
