// Package secrets keeps passwords and header values apart from the document, in files that only the user can read.
//
// The document holds a reference to each. A secret never changes: an edit makes a new one, so undo works.
package secrets

import (
	"crypto/rand"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"sync"

	"deskglyph/internal/atomicfile"
)

// LeftOut stands in the place of a reference in an export or a key from someone else.
const LeftOut = "left-out"

// Dir is the secrets' place in a data folder.
const Dir = "secrets"

const prefix = "secret-"

var references = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(prefix + `[a-z2-7]+`) })

// ReferencesIn finds whatever in a text may be a reference, which is also the name of its file.
func ReferencesIn(text string) []string { return references().FindAllString(text, -1) }

// ErrMissing is the error for a reference that has no secret on this computer.
var ErrMissing = errors.New("passwords and headers are never exported or copied to another computer; type it again")

// Folder holds the secrets of a data folder. Any of the user's processes may use it.
type Folder struct{ dir string }

// In returns the secrets of a data folder.
func In(home string) Folder { return Folder{filepath.Join(home, Dir)} }

// Put keeps a secret and returns its reference, which is empty for an empty secret. It blocks.
func (f Folder) Put(secret string) (reference string, err error) {
	if secret == "" {
		return "", nil
	}
	reference = prefix + strings.ToLower(rand.Text())
	err = os.MkdirAll(f.dir, 0o700)
	if err == nil {
		err = atomicfile.Store(atomicfile.System{}, filepath.Join(f.dir, reference), []byte(secret))
	}
	if err == nil {
		err = atomicfile.System{}.SyncFolder(f.dir)
	}
	if err != nil {
		return "", fmt.Errorf("cannot keep the secret: %w", err)
	}
	return reference, nil
}

// Get is the reverse of Put. It blocks.
func (f Folder) Get(reference string) (string, error) {
	if reference == "" {
		return "", nil
	}
	if references().FindString(reference) != reference {
		return "", ErrMissing
	}
	secret, err := os.ReadFile(filepath.Join(f.dir, reference))
	if errors.Is(err, os.ErrNotExist) {
		return "", ErrMissing
	}
	return string(secret), err
}
