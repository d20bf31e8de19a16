package form

import (
	"cmp"

	"fyne.io/fyne/v2"

	"deskglyph/internal/kinds"
	"deskglyph/internal/profile"
	"deskglyph/ui/internal/kit"
)

type option = kit.Option[string]

// NewFolder is the option that makes a folder. No ID has a space.
const NewFolder = "new folder"

// choiceInput picks one of a field's own choices, or a page, folder, profile or scene.
func (r *row) choiceInput() fyne.CanvasObject {
	own := r.ownOptions()
	choice := kit.NewSelect(func(value string) {
		if value != NewFolder || r.field.Type != kinds.FolderLink {
			r.set(value)
			return
		}
		r.edit("Add folder", "", func(d Draft) { d.Action.Settings = r.field.Set(d.Action.Settings, d.Profile.AddFolder("Folder").ID) })
	})
	r.update = func() {
		choice.Placeholder = "Choose…"
		if r.value() != "" {
			choice.Placeholder = "Gone: choose another"
		}
		choice.SetOptions(r.filled(), append(own[:len(own):len(own)], r.targets()...))
	}
	return choice
}

// ownOptions are the field's choices, after the choice of none if it may be left empty.
func (r *row) ownOptions() (options []option) {
	if r.field.Missing == "" && r.field.Default == "" {
		options = append(options, option{Text: cmp.Or(r.field.Hint, "None")})
	}
	return append(options, optionsOf(r.field.Choices)...)
}

func optionsOf(choices []kinds.Choice) (options []option) {
	for _, choice := range choices {
		o := option{Value: choice.Value, Text: cmp.Or(choice.Title, choice.Value)}
		if choice.Icon != "" {
			o.Icon = kit.Icon(choice.Icon)
		}
		options = append(options, o)
	}
	return options
}

// targets lists what in the document a link can lead to.
func (r *row) targets() (options []option) {
	document := r.site.Env.Client.Document()
	layout := document.Profile(r.subject.Profile)
	pages := func(pages []profile.Page) {
		for _, page := range pages {
			options = append(options, option{Value: page.ID, Text: layout.Title(page.ID)})
		}
	}
	switch link := r.field.Type; {
	case link == kinds.PageLink && layout != nil:
		pages(layout.Tabs())
	case link == kinds.FolderLink && layout != nil:
		pages(layout.Folders())
		options = append(options, option{Value: NewFolder, Text: "New folder"})
	case link == kinds.ProfileLink:
		for _, other := range document.Profiles {
			options = append(options, option{Value: other.ID, Text: other.Name})
		}
	case link == kinds.SceneLink:
		for _, scene := range document.Scenes {
			options = append(options, option{Value: scene.ID, Text: scene.Name})
		}
	}
	return options
}
