package pixel

import (
	"slices"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"deskglyph/imaging/mono"
	"deskglyph/internal/profile"
	"deskglyph/ui/internal/kit"
)

func dragCard(s *strip, from, to int) {
	s.MouseDown(&desktop.MouseEvent{Button: desktop.MouseButtonPrimary, PointEvent: fyne.PointEvent{Position: fyne.NewPos(float32(from*cardPitch+20), 10)}})
	s.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{AbsolutePosition: kit.PositionOf(s).AddXY(float32(to*cardPitch+40), 10)}})
	s.DragEnd()
}

func TestFramesAreAddedReorderedTimedAndDeleted(t *testing.T) {
	b := open(t)
	b.drag(1, 1)
	b.Tap("Duplicate frame (Shift+N)")
	b.drag(2, 2)
	b.Tap("Frame")
	b.drag(3, 3)
	b.enter(b.e.frames.delay, "254")
	dragCard(b.e.frames.strip, 2, 0)
	want := []profile.Frame{{Pixels: dots(3, 3), Delay: 250 * time.Millisecond}, {Pixels: dots(1, 1)}, {Pixels: dots(1, 1, 2, 2)}}
	if !slices.Equal(b.saved().Frames(), want) {
		t.Fatal("the frames are not as arranged")
	}
	b.enter(b.e.frames.delay, "soon")
	b.See("A delay is a number")
	b.Tap("All")
	b.Tap("Delete frame")
	if got := b.saved(); got.FrameCount() != 2 || got.Frame(1).Delay != 250*time.Millisecond {
		t.Errorf("%d frames, the last of %v", got.FrameCount(), got.Frame(1).Delay)
	}
	b.wantOnKeyboard("the current frame", dots(1, 1))
}

func TestUndoGoesToTheFrameThatItChanges(t *testing.T) {
	b := open(t)
	b.fillWithFrames(60)
	b.e.goToFrame(40)
	b.drag(9, 9)
	b.keys(fyne.KeyHome)
	b.e.Do(kit.Undo)
	b.See("Frame 41 of 60")
	b.want("undone", dots(40, 0))
}

func TestOnionSkinShowsThePreviousFrameOnTheCanvasOnly(t *testing.T) {
	b := open(t)
	b.drag(5, 5)
	b.typed("no")
	if b.e.board.view.picture.shown.onion != dots(5, 5) {
		t.Error("the canvas has no onion skin")
	}
	b.wantOnKeyboard("the empty frame", mono.Bitmap{})
}

func TestALongStripHasCardsOnlyForWhatIsInView(t *testing.T) {
	b := open(t)
	b.fillWithFrames(1000)
	b.keys(fyne.KeyEnd)
	s := b.e.frames.strip
	last := s.cards[999%len(s.cards)]
	if len(s.cards) > 10 || last.picture.shown.lit != dots(999%mono.Width, 7) || s.scroll.Offset.X+s.scroll.Size().Width < 999*cardPitch+cardWidth {
		t.Errorf("%d cards, scrolled to %v, the last labelled %q", len(s.cards), s.scroll.Offset.X, last.label.Text)
	}
}

func TestPlayingStopsWhileHidden(t *testing.T) {
	b := open(t)
	b.fillWithFrames(3)
	b.keys(fyne.KeySpace)
	b.See("Frame 3 of 3")
	b.choose(b.e.widgetMenu(), "CPU")
	b.e.SetVisible(false)
	shown := b.e.board.view.picture.shown
	b.e.editScene("Change", "", func(s *profile.Scene) { s.Widgets = nil })
	b.wantOnKeyboard("the engine's own playback", dots(1, 0))
	b.wantOnKeyboard("its next frame", dots(2, 0))
	if p := b.e.player; p.timer != nil || len(p.watches) > 0 || b.e.board.view.picture.shown != shown {
		t.Error("a hidden editor still has a timer, a source or a changing canvas")
	}
}
