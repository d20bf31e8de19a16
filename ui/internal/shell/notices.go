package shell

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"deskglyph/internal/api"
	"deskglyph/internal/wording"
	"deskglyph/ui/internal/kit"
)

// notices shows each of the engine's notices in a note, and keeps them in the sidebar until dismissed.
type notices struct {
	env   *kit.Env
	link  *row
	known []api.Notice
}

func newNotices(env *kit.Env) *notices {
	n := &notices{env: env}
	n.link = newLink("warning", "", n.list)
	n.link.Hide()
	return n
}

func (n *notices) show() {
	all := n.env.Client.Notices()
	for _, notice := range all {
		if !slices.Contains(n.known, notice) {
			n.env.Notify(kit.Warning, notice.Text)
		}
	}
	n.known = all
	n.link.set(rowLook{icon: "warning", title: wording.Count(len(all), "notice"), state: state{shade: theme.ColorNameWarning}})
	kit.Shown(n.link, len(all) > 0)
}

func (n *notices) list() {
	listed := n.known
	var messages []fyne.CanvasObject
	for _, notice := range slices.Backward(listed) {
		text := kit.Sentence(notice.Text)
		if d, ok := n.env.Client.Device(notice.Device); ok {
			text = d.Name + "\n" + text
		}
		message := kit.NewMessage()
		message.Set(kit.Warning, text)
		messages = append(messages, message)
	}
	kit.Sheet(n.env.Window, "Notices", 520, kit.Column(8, messages...), kit.NewButton("Keep", nil, nil), kit.NewButton("Dismiss", nil, func() {
		for _, notice := range listed {
			n.env.Client.Dismiss(notice.ID)
		}
	}).As(kit.Primary))
}
