package pixel

import (
	"slices"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"deskglyph/internal/kinds"
	"deskglyph/internal/oled"
	"deskglyph/internal/profile"
	"deskglyph/ui/internal/kit"
)

// moveOn shows the first scene as the rotation, a key or a command does, and has the editor hear of it.
func (b *bench) moveOn() (first profile.Scene) {
	b.t.Helper()
	first = b.Client.Document().Scenes[0]
	if err := b.Client.ShowScene(b.e.device, first.ID); err != nil {
		b.t.Fatal(err)
	}
	b.e.sync()
	return first
}

// deleteFromOutside deletes a scene behind the editor's back.
func (b *bench) deleteFromOutside(id string) {
	b.e.save("Delete", "", func(d *profile.Document) error {
		d.DeleteScene(id)
		return nil
	})
	b.e.sync()
}

func (b *bench) sceneNames() (names []string) {
	for _, scene := range b.Client.Document().Scenes {
		names = append(names, scene.Name)
	}
	return names
}

func TestAMenuDeletesTheSceneThatItOpenedOn(t *testing.T) {
	b := open(t)
	before := b.sceneNames()
	b.Tap("Rename, duplicate or delete this scene")
	first := b.moveOn()
	b.ClickMenu("Delete")
	if got, want := b.sceneNames(), before[:len(before)-1]; !slices.Equal(got, want) {
		t.Errorf("got the scenes %q, want %q", got, want)
	}
	if got := b.saved(); got.ID != first.ID {
		t.Errorf("the keyboard shows %q, want %q", got.Name, first.Name)
	}
}

func TestWorkStaysWithItsSceneAndTheEditorThenFollows(t *testing.T) {
	for name, c := range map[string]struct {
		begin, finish func(*bench)
		landed        func(*profile.Scene) bool
	}{
		"a delay": {
			func(b *bench) { b.Env.Window.Canvas().Focus(b.e.frames.delay) },
			func(b *bench) { b.enter(b.e.frames.delay, "500") },
			func(s *profile.Scene) bool { return s.Frame(0).Duration().Milliseconds() == 500 },
		},
		"a widget's command": {
			func(b *bench) { b.choose(b.e.widgetMenu(), "Command output") },
			func(b *bench) { b.enter(b.mainSetting(), "true") },
			func(s *profile.Scene) bool {
				return len(s.Widgets) == 1 && kinds.Value(s.Widgets[0].Action()) == "true"
			},
		},
		"the menu of widgets": {
			func(b *bench) { b.Tap("Widget") },
			func(b *bench) { b.ClickMenu("Clock") },
			func(s *profile.Scene) bool { return len(s.Widgets) == 1 },
		},
		"text on the canvas": {
			func(b *bench) {
				b.typed("t")
				b.drag(5, 5)
			},
			func(b *bench) {
				b.typed("in") // as shortcuts these would invert the scene and add a frame
				b.keys(fyne.KeyReturn)
			},
			func(s *profile.Scene) bool { return s.Frame(0).Pixels != dots() },
		},
		"a stroke": {
			func(b *bench) { b.press(desktop.MouseButtonPrimary, 1, 1) },
			func(b *bench) {
				b.moveTo(2, 1)
				b.release()
			},
			func(s *profile.Scene) bool { return s.Frame(0).Pixels == dots(1, 1, 2, 1) },
		},
		"an import": {
			func(b *bench) { b.e.Drop(fyne.Position{}, []string{file(t, t.TempDir(), "a.png", dots(7, 7))}) },
			func(b *bench) { b.Tap("Use in this scene") },
			func(s *profile.Scene) bool { return s.Frame(0).Pixels == dots(7, 7) },
		},
	} {
		t.Run(name, func(t *testing.T) {
			b := open(t)
			own := b.e.scene.ID
			c.begin(b)
			first := b.moveOn()
			c.finish(b)
			if got := b.Client.Document().Scene(own); !c.landed(got) {
				t.Errorf("its own scene is %+v, want the edit in it", got)
			}
			got := b.Client.Document().Scene(first.ID)
			if !slices.Equal(got.Frames(), first.Frames()) || !slices.Equal(got.Widgets, first.Widgets) {
				t.Errorf("the other scene is %+v, want %+v", got, first)
			}
			b.Until("the editor follow the keyboard", func() bool { return b.e.scene.ID == first.ID })
		})
	}
}

func TestTheMenuOfADeletedSceneCloses(t *testing.T) {
	b := open(t)
	b.Tap("Rename, duplicate or delete this scene")
	b.deleteFromOutside(b.e.scene.ID)
	if top := b.Env.Window.Canvas().Overlays().Top(); top != nil {
		t.Errorf("got %T over the window, want nothing", top)
	}
}

func TestADraggedSceneIsTheOneThatMovesThoughTheListChanges(t *testing.T) {
	b := open(t)
	s := b.e.gallery.strip
	before := b.sceneNames()
	s.MouseDown(&desktop.MouseEvent{Button: desktop.MouseButtonPrimary, PointEvent: fyne.PointEvent{Position: fyne.NewPos(2*cardPitch+20, 10)}})
	b.deleteFromOutside(b.moveOn().ID)
	s.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{AbsolutePosition: kit.PositionOf(s.scroll).AddXY(-1000, 10)}})
	s.DragEnd()
	if got, want := b.sceneNames(), append([]string{before[2], before[1]}, before[3:]...); !slices.Equal(got, want) {
		t.Errorf("got the scenes %q, want %q", got, want)
	}
}

func TestAnOpenMenuKeepsAPlayingSceneOnItsFrame(t *testing.T) {
	b := open(t)
	b.fillWithFrames(3)
	b.keys(fyne.KeySpace)
	kit.ShowMenu(b.e.frames.play, b.e.frames.menu()...)
	want := slices.Delete(b.saved().Frames(), b.e.frame, b.e.frame+1)
	b.e.player.clock = oled.Clock{} // It began a frame ago, so the next one is due.
	b.e.player.clock.Advance(time.Now().Add(-profile.DefaultDelay), new(0), b.e.scene)
	b.e.show()
	b.ClickMenu("Delete frames")
	if got := b.saved().Frames(); !slices.Equal(got, want) {
		t.Errorf("got the frames %v, want %v", got, want)
	}
}
