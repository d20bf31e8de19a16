package actionedit

import (
	"fyne.io/fyne/v2"

	"deskglyph/internal/kinds"
	"deskglyph/internal/profile"
	"deskglyph/ui/internal/kit"
)

type option = kit.Option[string]

// newFolder is the option that makes a folder. No ID has a space.
const newFolder = "new folder"

// choiceInput picks one of a kind's own choices, or a page, folder, profile or scene.
func (f *form) choiceInput(kind kinds.Field) (fyne.CanvasObject, func(profile.Action)) {
	var own []option
	for _, choice := range kind.Choices {
		own = append(own, option{Value: choice.Value, Text: choice.Title, Icon: kit.Icon(choice.Icon)})
	}
	choice := kit.NewSelect(func(value string) {
		if value != newFolder {
			f.setValue(value)
			return
		}
		f.edit("Add folder", "", func(d draft) { setMain(d.action, d.profile.AddFolder("Folder").ID) })
	})
	return choice, func(a profile.Action) {
		if choice.Placeholder = "Choose…"; kinds.Value(a) != "" {
			choice.Placeholder = "Gone: choose another"
		}
		choice.SetOptions(kinds.Value(a), append(own[:len(own):len(own)], f.targets(kind.Type)...))
	}
}

func (f *form) targets(input kinds.Type) []option {
	layout, document := f.editor.layout, f.editor.panel.env.Client.Document()
	var options []option
	pages := func(pages []profile.Page) {
		for _, page := range pages {
			options = append(options, option{Value: page.ID, Text: layout.Title(page.ID)})
		}
	}
	switch input {
	case kinds.PageLink:
		pages(layout.Tabs())
	case kinds.FolderLink:
		pages(layout.Folders())
		options = append(options, option{Value: newFolder, Text: "New folder"})
	case kinds.ProfileLink:
		for _, other := range document.Profiles {
			options = append(options, option{Value: other.ID, Text: other.Name})
		}
	case kinds.SceneLink:
		for _, scene := range document.Scenes {
			options = append(options, option{Value: scene.ID, Text: scene.Name})
		}
	}
	return options
}
