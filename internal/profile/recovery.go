package profile

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"time"

	"deskglyph/internal/atomicfile"
)

// brokenMark follows the name of a file that was set aside. Such a file is never removed.
const brokenMark = ".broken-"

var (
	errNoGoodCopy = errors.New("there was no good copy, so what it held is missing")
	errUnsteady   = errors.New("the disk gives other bytes each time")
)

// newBrokenMark has a random end, so that a clock that was set back cannot make one file replace another.
func newBrokenMark() string { return brokenMark + time.Now().Format("20060102-150405-") + NewID()[:4] }

// readSteadily believes a file only once two reads agree, so that a passing fault of the disk is
// taken neither for damage nor for the truth.
func (s *Store) readSteadily(file string) ([]byte, error) {
	const tries = 4
	var earlier [][]byte
	var failure error
	for range tries {
		data, err := s.disk.ReadFile(file)
		if errors.Is(err, fs.ErrNotExist) {
			return nil, err
		}
		if err != nil {
			failure = err
			continue
		}
		for _, other := range earlier {
			if bytes.Equal(data, other) {
				return data, nil
			}
		}
		earlier = append(earlier, data)
	}
	if failure == nil {
		failure = &fs.PathError{Op: "read", Path: file, Err: errUnsteady}
	}
	return nil, failure
}

// readEitherCopy decodes a file or else its spare. It sets aside what is damaged, and leaves alone
// what is too new, or cannot be read and has no good spare.
func (s *Store) readEitherCopy(main string, decode func([]byte) error) error {
	var damage, unreadable, absent error
	for _, file := range []string{main, main + spareSuffix} {
		data, err := s.readSteadily(file)
		if errors.Is(err, fs.ErrNotExist) {
			absent = err
			continue
		}
		if err != nil {
			unreadable = cmp.Or(unreadable, err)
			continue
		}
		err = decode(data)
		switch {
		case errors.Is(err, ErrNewer):
			return err
		case err == nil && file == main:
			return nil
		case err == nil:
			return s.restore(main, data, damage, unreadable)
		}
		kept := file + newBrokenMark()
		if moveErr := s.disk.Rename(file, kept); moveErr != nil {
			unreadable = cmp.Or(unreadable, errors.Join(err, moveErr))
			continue
		}
		damage = cmp.Or(damage, fmt.Errorf("%s was damaged (%w) and is kept as %s", filepath.Base(file), err, kept))
	}
	switch {
	case unreadable != nil:
		return unreadable
	case damage != nil:
		return fmt.Errorf("%w; %w", damage, errNoGoodCopy)
	}
	return absent
}

// restore puts the spare's content in place of a file that was missing, damaged or unreadable.
func (s *Store) restore(file string, good []byte, damage, unreadable error) error {
	name := filepath.Base(file)
	if unreadable != nil {
		kept := file + newBrokenMark()
		if err := s.disk.Rename(file, kept); err != nil {
			return errors.Join(unreadable, err)
		}
		damage = fmt.Errorf("%s could not be read (%w) and is kept as %s", name, unreadable, kept)
	}
	damage = cmp.Or(damage, fmt.Errorf("%s was missing", name))
	s.report(errors.Join(fmt.Errorf("%w; the last good copy is in use", damage), atomicfile.Store(s.disk, file, good)))
	return nil
}
