//go:build !linux

package chooser

import "errors"

func ask(Request) ([]string, error) { return nil, errors.ErrUnsupported }
