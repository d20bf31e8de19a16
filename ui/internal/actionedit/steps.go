package actionedit

import (
	"fmt"
	"slices"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"deskglyph/internal/kinds"
	"deskglyph/internal/profile"
	"deskglyph/ui/internal/kit"
)

// stepsInput is a list of forms, one for each step.
func (f *form) stepsInput() (fyne.CanvasObject, func(profile.Action)) {
	var steps []*form
	list, add := kit.Column(6), kit.NewButton("Add a step", kit.Icon("add"), nil)
	appendStep := func(kind profile.ActionKind) {
		f.editSteps("Add step", func(steps []profile.Action) []profile.Action { return append(steps, fresh(kind)) })
	}
	add.OnTapped = func() {
		var items []*fyne.MenuItem
		for _, kind := range kindOptions("") {
			items = append(items, &fyne.MenuItem{Label: kind.Text, Icon: kind.Icon, Action: func() { appendStep(kind.Value) }})
		}
		kit.ShowMenu(add, items...)
	}
	wait := kit.NewButton("Add a wait", kit.Icon("hourglass-empty"), func() { appendStep(kinds.Delay) })
	return kit.Column(6, list, kit.Row(6, kit.Grow(add), kit.Grow(wait))), func(a profile.Action) {
		if len(steps) != len(a.Steps) {
			steps = nil
			var cards []fyne.CanvasObject
			for i := range a.Steps {
				step, card := f.newStep(i, len(a.Steps))
				steps, cards = append(steps, step), append(cards, card)
			}
			f.editor.panel.replace(list, cards...)
		}
		for i, step := range steps {
			step.show(a.Steps[i])
		}
		kit.Shown(list, len(steps) > 0)
	}
}

// editSteps hands change a copy of the steps, since the originals belong to the undo history.
func (f *form) editSteps(name string, change func([]profile.Action) []profile.Action) {
	f.edit(name, "", func(d draft) { d.action.Steps = change(slices.Clone(d.action.Steps)) })
}

func (f *form) newStep(index, count int) (*form, fyne.CanvasObject) {
	step := newForm(f.editor, fmt.Sprint(f.name, " step ", index), "", func(name, merge string, change func(draft)) {
		f.edit(name, merge, func(d draft) {
			if index < len(d.action.Steps) {
				d.action.Steps = slices.Clone(d.action.Steps)
				d.action = &d.action.Steps[index]
				change(d)
			}
		})
	})
	tool := func(icon, tip string, enabled bool, change func([]profile.Action) []profile.Action) fyne.CanvasObject {
		b := kit.NewIconButton(kit.Icon(icon), tip, func() {
			f.editSteps(tip, func(steps []profile.Action) []profile.Action {
				if len(steps) != count {
					return steps // changed from elsewhere since these buttons were made
				}
				return change(steps)
			})
		})
		b.SetEnabled(enabled)
		return kit.Sized(22, 0, b)
	}
	swapWith := func(other int) func([]profile.Action) []profile.Action {
		return func(steps []profile.Action) []profile.Action {
			steps[index], steps[other] = steps[other], steps[index]
			return steps
		}
	}
	tools := kit.Row(0,
		tool("expand-less", "Move step up", index > 0, swapWith(index-1)),
		tool("expand-more", "Move step down", index < count-1, swapWith(index+1)),
		tool("close", "Remove step", true, func(steps []profile.Action) []profile.Action { return slices.Delete(steps, index, index+1) }))
	number := kit.Caption(strconv.Itoa(index + 1)).Fitted(kit.Whole)
	outline := kit.NewSurface("", kit.Radius+2)
	outline.Border = kit.ColorLine
	return step, container.NewStack(outline, kit.Inset(6, 6, kit.Column(6, kit.Row(4, kit.Inset(2, 0, number), kit.Grow(step.kind), tools), step.body)))
}
