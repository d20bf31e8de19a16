package actionedit

import (
	"fyne.io/fyne/v2"

	"deskglyph/internal/action"
	"deskglyph/internal/profile"
	"deskglyph/ui/internal/kit"
)

type option = kit.Option[string]

// newFolder is the option that makes a folder. No ID has a space.
const newFolder = "new folder"

// choiceInput picks one of a kind's own choices, or a page, folder, profile or scene.
func (f *form) choiceInput(kind action.Kind) (fyne.CanvasObject, func(profile.Action)) {
	var own []option
	for _, choice := range kind.Choices {
		own = append(own, option{Value: choice.Value, Text: choice.Title, Icon: kit.Icon(choice.Icon)})
	}
	choice := kit.NewSelect(func(value string) {
		if value != newFolder {
			f.setValue(value)
			return
		}
		f.edit("Add folder", "", func(d draft) { d.action.Value = d.profile.AddFolder("Folder").ID })
	})
	return choice, func(a profile.Action) {
		if choice.Placeholder = "Choose…"; a.Value != "" {
			choice.Placeholder = "Gone: choose another"
		}
		choice.SetOptions(a.Value, append(own[:len(own):len(own)], f.targets(kind.Input)...))
	}
}

func (f *form) targets(input action.Input) []option {
	layout, document := f.editor.layout, f.editor.panel.env.Client.Document()
	var options []option
	pages := func(pages []profile.Page) {
		for _, page := range pages {
			options = append(options, option{Value: page.ID, Text: layout.Title(page.ID)})
		}
	}
	switch input {
	case action.PageInput:
		pages(layout.Tabs())
	case action.FolderInput:
		pages(layout.Folders())
		options = append(options, option{Value: newFolder, Text: "New folder"})
	case action.ProfileInput:
		for _, other := range document.Profiles {
			options = append(options, option{Value: other.ID, Text: other.Name})
		}
	case action.SceneInput:
		for _, scene := range document.Scenes {
			options = append(options, option{Value: scene.ID, Text: scene.Name})
		}
	}
	return options
}
