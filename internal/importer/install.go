package importer

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"slices"

	"deskglyph/internal/action"
	"deskglyph/internal/api"
	"deskglyph/internal/engine"
	"deskglyph/internal/importer/internal/plan"
	"deskglyph/internal/pictures"
	"deskglyph/internal/profile"
)

// install stores a plan's pictures, then adds the rest in one edit.
func install(e *engine.Engine, p *plan.Plan, o Options) (*Result, error) {
	added, err := storePictures(e, p)
	if err != nil {
		return nil, err
	}
	result, listed := &Result{Profiles: []Summary{}}, e.Devices()
	e.Document().Preload() // so that the edit never waits for the disk
	err = e.Edit(api.Edit{Name: "Import"}, func(d *profile.Document) error {
		isNew := !slices.ContainsFunc(d.Profiles, func(p profile.Profile) bool { return !isBlank(&p) })
		ids := addScenes(d, p.Scenes, result, o)
		for _, draft := range p.Drafts {
			ids[draft.ID] = profile.NewID()
		}
		for _, draft := range p.Drafts {
			draft.ID, draft.Wallpaper = ids[draft.ID], added[draft.Wallpaper].Name
			draft.MapKeys(func(k profile.Key) profile.Key { return finishKey(k, added, ids, o) })
			if p.Settings != nil {
				dropBlankNamesake(d, draft.Name, result)
			}
			result.addProfile(d.AddProfile(draft.Profile), draft.Counts)
		}
		if p.Settings != nil && isNew {
			d.Settings.Theme, d.Settings.ShowWhenLocked = p.Settings.Theme, p.Settings.ShowWhenLocked
			d.Settings.RunWhenLocked = d.Settings.RunWhenLocked || p.Settings.RunWhenLocked && o.Trust
		}
		setUpDevices(d, listed, p, ids, isNew)
		return nil
	})
	if err != nil {
		return nil, err
	}
	result.Notes = p.Notes()
	return result, e.Saved()
}

// storePictures returns the stored pictures by token. One that cannot be read costs only its own key.
func storePictures(e *engine.Engine, p *plan.Plan) (map[string]pictures.Picture, error) {
	stored := map[string]pictures.Picture{}
	for _, picture := range p.Pictures {
		use := pictures.ForKey
		if picture.Backdrop {
			use = pictures.ForBackdrop
		}
		data, err := picture.Read(picture.File)
		if err == nil {
			if stored[picture.Token], err = e.AddPictureData(context.Background(), data, use); isDiskFailure(err) {
				return nil, err
			}
		}
		name := plan.Name(path.Base(picture.File))
		switch warning := stored[picture.Token].Warning; {
		case errors.Is(err, fs.ErrNotExist):
			p.Note(fmt.Sprintf("The picture %s is missing", name))
		case err != nil:
			p.Note(fmt.Sprintf("The picture %s was left out: %v", name, err))
		case warning != "":
			p.Note(fmt.Sprintf("In %s, %s", name, warning))
		}
	}
	return stored, nil
}

func isDiskFailure(err error) bool {
	_, onFile := errors.AsType[*fs.PathError](err)
	_, onRename := errors.AsType[*os.LinkError](err)
	return onFile || onRename
}

// finishKey gives a key its stored pictures and the new IDs of what it leads to, and decides its trust afresh.
func finishKey(k profile.Key, added map[string]pictures.Picture, ids map[string]string, o Options) profile.Key {
	k = mapLooks(k, func(look profile.Look) profile.Look {
		picture, had := added[look.Picture], look.Picture != ""
		look.Picture = picture.Name
		if picture.NeedsTint {
			look = picture.On(look)
		} else if had && picture.Name == "" && look.Icon == "" {
			look.Icon = "broken-image"
			if press, ok := k.Actions[profile.Press]; ok {
				look.Icon = action.Icon(press)
			}
		}
		return look
	})
	actions := k.Actions
	if len(actions) > 0 {
		k.Actions = map[profile.Trigger]profile.Action{}
	}
	for _, trigger := range profile.Triggers() {
		if a, ok := actions[trigger]; ok {
			k.Actions[trigger] = relink(a, ids)
		}
	}
	k.Untrusted = !o.Trust && len(k.Commands()) > 0
	return k
}

func mapLooks(k profile.Key, change func(profile.Look) profile.Look) profile.Key {
	if k.Look = change(k.Look); k.Toggled != nil {
		k.Toggled = new(change(*k.Toggled))
	}
	return k
}

func relink(a profile.Action, ids map[string]string) profile.Action {
	if a.Kind == profile.SwitchProfile || a.Kind == profile.ShowScene {
		a.Value = cmp.Or(ids[a.Value], a.Value)
	}
	a.Steps = slices.Clone(a.Steps)
	for i, step := range a.Steps {
		a.Steps[i] = relink(step, ids)
	}
	return a
}
