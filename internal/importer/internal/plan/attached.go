package plan

import (
	"path"
	"runtime"
	"strings"

	"deskglyph/internal/profile"
)

// SecretSetting holds the token of an action's Secret until that is stored. The secret's own
// setting would not do, since every imported key loses what it has there.
const SecretSetting = "imported secret"

// Secret is the text of a setting that must stay out of the document.
type Secret struct{ Token, Setting, Text string }

// Sound is a file to be copied into the data folder.
type Sound struct {
	Token, Name string
	Read        func() ([]byte, error)
}

// WithSecret returns an action that gets a secret as one of its settings when it is added.
func (p *Plan) WithSecret(a profile.Action, setting, text string) profile.Action {
	if text == "" {
		return a
	}
	token, isNew := p.token("secret " + setting + " " + text)
	if isNew {
		p.Secrets = append(p.Secrets, Secret{token, setting, text})
	}
	a.Settings = a.Settings.With(SecretSetting, token)
	return a
}

// Sound returns the token that stands for the path of a sound until it is stored under the last part of file.
func (p *Plan) Sound(file string, read func() ([]byte, error)) string {
	token, isNew := p.token("sound " + file)
	if isNew {
		p.Sounds = append(p.Sounds, Sound{token, Base(file), read})
	}
	return token
}

// token is random, so that nothing in a file can pass for one.
func (p *Plan) token(key string) (token string, isNew bool) {
	if p.tokens == nil {
		p.tokens = map[string]string{}
	}
	isNew = p.tokens[key] == ""
	if isNew {
		p.tokens[key] = profile.NewID()
	}
	return p.tokens[key], isNew
}

// Base is the last part of a path from any system, bare or in quotes.
func Base(file string) string {
	file = strings.TrimRight(strings.ReplaceAll(strings.Trim(file, `" `), `\`, "/"), "/")
	return file[strings.LastIndexByte(file, '/')+1:]
}

// Program is the name that the application at a path from any system most likely has here.
func Program(file string) string {
	name := Base(file)
	if ending := path.Ext(name); strings.EqualFold(ending, ".exe") || strings.EqualFold(ending, ".app") {
		name = strings.TrimSuffix(name, ending)
	}
	onLinux := map[string]string{
		"google chrome": "google-chrome", "microsoft edge": "microsoft-edge", "msedge": "microsoft-edge", "visual studio code": "code", "obs64": "obs",
	}[strings.ToLower(name)]
	if onLinux != "" && runtime.GOOS == "linux" {
		return onLinux
	}
	return Name(name)
}
