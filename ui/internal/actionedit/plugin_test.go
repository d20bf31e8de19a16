package actionedit

import (
	"testing"

	"deskglyph/internal/plugin/pack/packtest"
	"deskglyph/internal/profile"
	"deskglyph/ui/internal/kit"
)

func TestAPluginsStepNamesItsPluginAndIsEditedAsJSON(t *testing.T) {
	b := openKey(t)
	step := profile.Action{Kind: packtest.Add, Settings: profile.ValuesOf("by", "1"), Origin: profile.Origin{Plugin: "Counter"}}
	b.put(profile.Key{Untrusted: true}.With(profile.Press, profile.Action{Kind: profile.Sequence, Steps: []profile.Action{step}}))
	b.See("needs the plugin “Counter”")
	if err := b.Client.InstallPlugin(t.Context(), packtest.Package(t)); err != nil {
		t.Fatal(err)
	}
	b.Tap("JSON…")
	b.See(`"by": "1"`)
	text := b.Env.Window.Canvas().Focused().(*kit.Entry)
	text.SetText("{\n\"by\": ")
	b.See("not JSON yet")
	text.SetText("[1]")
	b.See("must be an object")
	text.SetText(`{"by": 5}`)
	b.Tap("Save")
	if key := b.key(); key.Actions[profile.Press].Steps[0].Settings != `{"by":5}` || !key.Untrusted {
		t.Errorf("got %+v, want the step's new settings on a key that is still unaccepted", key)
	}
}
