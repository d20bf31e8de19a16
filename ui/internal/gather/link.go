package gather

import (
	"cmp"
	"errors"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"unicode"

	"deskglyph/internal/textfile"
)

// Link returns the address that text consists of, if it is one.
func Link(text string) (string, bool) {
	text = strings.TrimSpace(text)
	_, ok := parseLink(text)
	return text, ok && !strings.ContainsFunc(text, unicode.IsSpace)
}

// unmangled gives back a dropped link, which the toolkit takes for a relative path and puts below the working folder.
func unmangled(path string) string {
	found := regexp.MustCompile(`/(?:([a-z][a-z0-9+.-]+):/(.+)|((?:mailto|spotify):.+))`).FindStringSubmatch(path)
	if found == nil {
		return path
	}
	if _, err := os.Lstat(path); err == nil {
		return path
	}
	return cmp.Or(found[3], found[1]+"://"+found[2])
}

// parseLink also takes a dropped link, in which the toolkit has already undone the percent signs.
func parseLink(text string) (*url.URL, bool) {
	if !regexp.MustCompile(`^([a-zA-Z][a-zA-Z0-9+.-]+://|mailto:|spotify:).`).MatchString(text) {
		return nil, false
	}
	text = regexp.MustCompile(`%([[:xdigit:]]{2})?|[^!-~]`).ReplaceAllStringFunc(text, func(found string) string {
		if found[0] == '%' && len(found) == 3 || found[0] > unicode.MaxASCII {
			return found
		}
		return url.PathEscape(found)
	})
	link, err := url.Parse(text)
	return link, err == nil && link.Scheme != "file"
}

func linkThing(link *url.URL) Thing {
	name := strings.TrimPrefix(link.Hostname(), "www.")
	if link.Scheme != "http" && link.Scheme != "https" {
		name = cmp.Or(link.Opaque, link.Scheme)
	}
	return Thing{Action: opening(link.String()), Name: name}
}

// internetShortcut reads a .url file, which Windows makes for a web page and Steam for a game.
func internetShortcut(path string) (Thing, error) {
	data, err := readStart(path, 1<<20)
	if err != nil {
		return Thing{}, err
	}
	if text, err := textfile.UTF8(data); err == nil {
		data = text
	}
	value := func(name string) string {
		found := regexp.MustCompile(`(?mi)^` + name + `=(.*)`).FindSubmatch(data)
		if found == nil {
			return ""
		}
		return strings.TrimSpace(strings.ToValidUTF8(string(found[1]), ""))
	}
	if value("URL") == "" {
		return Thing{}, errors.New("this shortcut has no address in it")
	}
	thing := Thing{Action: opening(value("URL")), Name: stem(path)}
	// Reading an icon from another computer would sign in to it.
	if icon := value("IconFile"); filepath.IsAbs(icon) && len(filepath.VolumeName(icon)) <= len("C:") {
		thing.Path = icon
	}
	return thing, nil
}
