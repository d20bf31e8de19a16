package kit

import (
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"
)

func TestTheBuiltInSaveDialogClosesAndLeavesNoCaretBlinking(t *testing.T) {
	for how, leave := range map[string]func(*Env, *widget.Entry){
		"Escape": func(e *Env, _ *widget.Entry) { e.CloseChooser() },
		"Enter":  func(_ *Env, name *widget.Entry) { name.TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn}) },
	} {
		e := &Env{Window: test.NewTempApp(t).NewWindow("")}
		fyne.CurrentApp().Preferences().SetString("fyne:fileDialogLastFolder", "file://"+t.TempDir())
		e.chooseInWindow(FileRequest{SaveAs: "a.txt"}, func([]string) {})
		name := e.Window.Canvas().Focused().(*widget.Entry)
		looksFocused := func() bool {
			return slices.ContainsFunc(test.WidgetRenderer(name).Objects(), func(object fyne.CanvasObject) bool {
				edge, ok := object.(*canvas.Rectangle)
				return ok && edge.StrokeColor == Color(ColorAccent)
			})
		}
		if !looksFocused() {
			t.Fatal("the name's field does not begin with the keyboard")
		}
		leave(e, name)
		if e.Window.Canvas().Overlays().Top() != nil || e.CloseChooser() {
			t.Errorf("%s left it open", how)
		}
		if looksFocused() {
			t.Errorf("%s left the field thinking that it has the keyboard", how)
		}
	}
}
