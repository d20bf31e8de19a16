package profile

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
	"sync/atomic"
	"time"
)

const (
	spareSuffix = ".bak"     // every JSON file has a spare copy
	brokenMark  = ".broken-" // a damaged file is kept under its name, this and the time
)

// Store keeps a document in the data folder.
//
// Parts are written first, under new names, and then the root file is replaced in one step, so a
// crash or a full disk leaves either the old document or the new one.
type Store struct {
	dir     string
	report  func(problem error)
	refusal error

	unreadable atomic.Bool // a part could not be read, so its pictures are unknown

	mu     sync.Mutex
	onDisk map[string]part
}

// Open reads the document in dir, or returns an empty one. Damage is passed to report, now or when
// a part is first read, and costs as little as it can.
func Open(dir string, report func(problem error)) (*Store, *Document, error) {
	for _, folder := range []string{partsDir, PicturesDir} {
		if err := os.MkdirAll(filepath.Join(dir, folder), 0o700); err != nil {
			return nil, nil, fmt.Errorf("cannot make the data folder: %w", err)
		}
	}
	s := &Store{dir: dir, report: report, onDisk: map[string]part{}}
	d := New()
	err := s.readEitherCopy(RootFile, func(data []byte) error {
		read, err := decodeRoot(data, s.readPart)
		if err == nil {
			d = read
		}
		return err
	})
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		s.refusal = fmt.Errorf("%s is left as it is, and no change can be saved: %w", filepath.Join(dir, RootFile), err)
		report(s.refusal)
	}
	for _, p := range d.parts() {
		s.onDisk[p.fileName()] = p
	}
	return s, d, nil
}

// ReadOnly says why nothing can be saved, as when the store is from a newer release, or is nil.
func (s *Store) ReadOnly() error { return s.refusal }

func (s *Store) readPart(name string, decode func([]byte) error) {
	if err := s.readEitherCopy(filepath.Join(partsDir, name), decode); err != nil {
		s.unreadable.Store(true)
		s.report(fmt.Errorf("a page or some frames show as empty: %w", err))
	}
}

// readEitherCopy decodes a file or else its spare, and sets aside and reports what is damaged.
// It returns an error only where it touched nothing: the file is absent, unreadable or too new.
func (s *Store) readEitherCopy(name string, decode func([]byte) error) error {
	main := filepath.Join(s.dir, name)
	var damage, absent error
	for _, file := range []string{main, main + spareSuffix} {
		data, err := os.ReadFile(file)
		if errors.Is(err, fs.ErrNotExist) {
			absent = err
			continue
		}
		if err != nil {
			return err
		}
		if err = decode(data); errors.Is(err, ErrNewer) {
			return err
		}
		if err == nil {
			if file != main {
				s.restore(main, data, damage)
			}
			return nil
		}
		kept := file + brokenMark + time.Now().Format("20060102-150405.000")
		if moveErr := os.Rename(file, kept); moveErr != nil {
			return errors.Join(err, moveErr)
		}
		if damage == nil {
			damage = fmt.Errorf("%s was damaged (%w) and is kept as %s", filepath.Base(file), err, kept)
		}
	}
	if damage == nil {
		return absent
	}
	s.report(fmt.Errorf("%w; there was no good copy, so what it held is missing", damage))
	return nil
}

func (s *Store) restore(file string, good []byte, damage error) {
	if damage == nil {
		damage = fmt.Errorf("%s was missing", filepath.Base(file))
	}
	s.report(errors.Join(fmt.Errorf("%w; the last good copy is in use", damage), replaceFile(file, good)))
}

// Save writes what changed. When it returns nil, d survives a crash or a power cut.
func (s *Store) Save(d *Document) error {
	if s.refusal != nil {
		return s.refusal
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	wanted, err := s.writeParts(d)
	if err != nil {
		return err
	}
	root, err := readableJSON(d)
	if err == nil {
		err = writeBothCopies(filepath.Join(s.dir, RootFile), root)
	}
	if err == nil {
		err = syncFolder(s.dir)
	}
	if err != nil {
		return err
	}
	for name, p := range s.onDisk {
		if !wanted[name] {
			p.load() // undo may still want it
			delete(s.onDisk, name)
			file := filepath.Join(s.dir, partsDir, name)
			_, _ = os.Remove(file), os.Remove(file+spareSuffix) // Sweep takes what stays
		}
	}
	return nil
}

// writeParts writes the parts that are new, and returns the names of all that d uses.
func (s *Store) writeParts(d *Document) (map[string]bool, error) {
	wanted, wrote := map[string]bool{}, false
	for _, p := range d.parts() {
		name := p.fileName()
		if wanted[name] = true; s.onDisk[name] != nil {
			continue
		}
		data, err := p.encode()
		if err == nil {
			err = writeBothCopies(filepath.Join(s.dir, partsDir, name), data)
		}
		if err != nil {
			return nil, err
		}
		s.onDisk[name], wrote = p, true
	}
	if wrote {
		return wanted, syncFolder(filepath.Join(s.dir, partsDir))
	}
	return wanted, nil
}

// writeBothCopies writes the spare first, so that the main file changes only when all went well.
func writeBothCopies(file string, data []byte) error {
	if err := replaceFile(file+spareSuffix, data); err != nil {
		return err
	}
	return replaceFile(file, data)
}
