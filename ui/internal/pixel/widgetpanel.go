package pixel

import (
	"cmp"
	"fmt"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"deskglyph/imaging/mono"
	"deskglyph/internal/kinds"
	"deskglyph/internal/oled"
	"deskglyph/internal/profile"
	"deskglyph/ui/internal/kit"
)

// widgetPanel takes the place of the frames while the widget tool is chosen.
type widgetPanel struct {
	e                *Editor
	box, form, empty *fyne.Container
	argBox, everyBox *fyne.Container
	fontBox, capBox  *fyne.Container

	which           *kit.Select[int]
	arg             *kit.Entry
	presets, accept *kit.Button
	every           *kit.Select[time.Duration]
	style, align    *kit.Segmented[string]
	font            *kit.Select[string]
	caption         *kit.Switch
	note            *kit.Text

	shown widgetState
	run   string // merges typing and nudges on one widget
}

// widgetState is all that the form's look depends on.
type widgetState struct {
	scene        string
	index, count int
	widget       profile.Widget
	problem      string
}

func newWidgetPanel(e *Editor) *widgetPanel {
	p := &widgetPanel{e: e, arg: kit.NewEntry(""), note: kit.Caption("")}
	set := func(change func(*profile.Widget)) { e.editWidget("Change widget", "", change) }
	p.which = kit.NewSelect(func(index int) {
		e.widget = index
		e.sync()
	})
	p.arg.OnChanged = func(text string) {
		if p.shown.widget.Kind != kinds.CommandOutput { // half a command must never run
			p.setArg(text)
		}
	}
	p.arg.OnCommit = p.setArg
	p.arg.OnSubmitted = func(string) { e.env.Window.Canvas().Unfocus() }
	p.presets = kit.NewIconButton(kit.Icon("expand-more"), "Choose", p.showPresets).As(kit.Plain)
	p.every = kit.NewSelect(func(every time.Duration) {
		set(func(w *profile.Widget) { w.Settings = w.Settings.With("every", kinds.ShortDuration(every)) })
	})
	p.style = kit.NewSegmented(func(style string) { set(func(w *profile.Widget) { w.Style = style }) },
		option("", "Number"), option(oled.Bar, "Bar"), option(oled.Graph, "Graph"))
	p.align = kit.NewSegmented(func(align string) { set(func(w *profile.Widget) { w.Align = align }) },
		kit.Option[string]{Value: "left", Icon: kit.Icon("format-align-left"), Tip: "Left"},
		kit.Option[string]{Icon: kit.Icon("format-align-center"), Tip: "Centre"},
		kit.Option[string]{Value: "right", Icon: kit.Icon("format-align-right"), Tip: "Right"})
	fonts := []kit.Option[string]{option("", "Size to fit")}
	for f, name := range oled.FontNames() {
		fonts = append(fonts, option(name, fontTitle(mono.Font(f))))
	}
	p.font = kit.NewSelect(func(font string) { set(func(w *profile.Widget) { w.Font = font }) }, fonts...)
	p.caption = kit.NewSwitch("Caption", func(on bool) { set(func(w *profile.Widget) { w.Caption = on }) })
	p.accept = kit.NewButton("Accept…", nil, p.askToAccept).As(kit.Primary)

	p.argBox, p.everyBox = kit.Row(4, kit.Grow(p.arg), p.presets), kit.Row(6, small("Run every"), kit.Sized(112, 0, p.every))
	p.fontBox, p.capBox = kit.Row(8, kit.Sized(126, 0, p.font), p.align), kit.Sized(96, 0, p.caption)
	p.form = kit.Column(6,
		kit.Row(8, kit.Sized(168, 0, p.which), kit.Grow(p.argBox), p.accept, kit.Row(0,
			kit.NewIconButton(kit.Icon("content-copy"), "Duplicate widget", func() { e.Do(kit.Duplicate) }),
			kit.NewIconButton(kit.Icon("delete"), "Delete widget", e.deleteWidget))),
		kit.Row(12, p.style, p.fontBox, p.capBox),
		kit.Row(12, kit.Grow(p.note), p.everyBox))
	p.empty = kit.Column(6, kit.Caption("Widgets show live values over the drawing. Add one, or click one on the canvas."), p.palette())
	p.box = container.NewStack(p.form, p.empty)
	return p
}

func (p *widgetPanel) palette() fyne.CanvasObject {
	rows := []*fyne.Container{kit.Row(6), kit.Row(6)}
	sources := widgetSources()
	for i, source := range sources {
		rows[i*2/len(sources)].Add(kit.Grow(kit.NewButton(source.Title, kit.Icon(source.Icon), func() { p.e.newWidget(source) })))
	}
	return kit.Column(6, rows[0], rows[1])
}

func (p *widgetPanel) update() {
	e := p.e
	w, selected := e.selectedWidget()
	kit.Shown(p.box, e.brush.tool == widgetTool && e.incoming == nil)
	kit.Shown(p.form, selected)
	kit.Shown(p.empty, !selected)
	now := widgetState{e.scene.ID, e.widget, len(e.scene.Widgets), w, e.problem(w)}
	if !selected || now == p.shown {
		return
	}
	if now.scene != p.shown.scene || now.index != p.shown.index || now.count != p.shown.count {
		p.run = e.newRun()
		p.arg.Reset(kinds.Value(w.Action()))
	}
	p.shown = now
	source := sourceOf(w)
	var names []kit.Option[int]
	for i, other := range e.scene.Widgets {
		names = append(names, option(i, fmt.Sprintf("%d  %s", i+1, sourceOf(other).Title)))
	}
	p.which.SetOptions(e.widget, names)
	p.arg.PlaceHolder = mainField(w).Title
	if len(mainField(w).Choices) > 0 {
		p.arg.PlaceHolder += ": " + mainField(w).Choices[0].Value
	} else if w.Kind == kinds.CommandOutput {
		p.arg.PlaceHolder = "Command, then Enter"
	}
	p.arg.Sync(kinds.Value(w.Action()))
	every, _ := kinds.ParseDuration(source.Filled(w.Settings).Get("every"))
	p.every.SetOptions(every, kit.Durations(every, time.Second, 5*time.Second, 30*time.Second, time.Minute, 10*time.Minute, time.Hour))
	p.style.SetValue(w.Style)
	p.align.SetValue(w.Align)
	p.font.SetValue(w.Font)
	p.caption.SetOn(w.Caption)
	p.note.Text, p.note.Shade = fmt.Sprintf("%d × %d at %d, %d. Arrows move it; Shift+arrows size it.", w.Width, w.Height, w.X, w.Y), kit.ColorMuted
	if now.problem != "" {
		p.note.Text, p.note.Shade = kit.Sentence(fmt.Sprintf("%.140s", now.problem)), theme.ColorNameWarning
	}
	p.argBox.Hidden, p.presets.Hidden = mainField(w).Title == "", len(mainField(w).Choices) == 0
	p.everyBox.Hidden, p.accept.Hidden = w.Kind != kinds.CommandOutput, !w.Untrusted
	p.style.Hidden, p.fontBox.Hidden = !source.Graphs, source.Graphs && w.Style != ""
	p.capBox.Hidden = !source.Graphs && w.Kind != "playing" || w.Kind == kinds.CommandOutput && w.Style == ""
	p.form.Refresh()
}

// setArg leaves an imported command untrusted, even when edited: only Accept turns it on.
func (p *widgetPanel) setArg(text string) {
	if p.shown.scene == p.e.scene.ID && p.shown.index == p.e.widget {
		p.e.editWidget("Change widget", p.run, func(w *profile.Widget) { w.Settings = mainField(*w).Set(w.Settings, text) })
	}
}

func (p *widgetPanel) focusArg() {
	p.e.env.Window.Canvas().Focus(p.arg)
	p.arg.TypedShortcut(&fyne.ShortcutSelectAll{})
}

// showPresets lists the source's choices; clocks show each as it would look.
func (p *widgetPanel) showPresets() {
	w := p.shown.widget
	var items []*fyne.MenuItem
	choices := mainField(w).Choices
	for _, offered := range choices {
		choice, label := offered.Value, offered.Title
		items = append(items, &fyne.MenuItem{Label: label, Checked: choice == cmp.Or(kinds.Value(w.Action()), choices[0].Value), Action: func() { p.setArg(choice) }})
	}
	kit.ShowMenu(p.argBox, items...)
}

// askToAccept shows the whole command, and trusts only that very command.
func (p *widgetPanel) askToAccept() {
	e, asked := p.e, p.shown.widget
	command := kit.Paragraph(kinds.Describe(asked.Action()))
	command.Style.Monospace = true
	accept := kit.NewButton("Accept and run", nil, func() {
		e.editWidget("Accept command", "", func(w *profile.Widget) { w.Untrusted = w.Untrusted && *w != asked })
	})
	kit.Sheet(e.env.Window, "Run this imported command?", 480,
		kit.Column(12, kit.Paragraph("It will run as you, over and over, whenever this scene is on show."), kit.Card(kit.Inset(10, 8, command))),
		kit.NewButton("Leave it off", nil, nil), accept.As(kit.Primary))
}
