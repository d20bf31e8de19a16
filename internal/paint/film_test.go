package paint

import (
	"image"
	"image/color"
	"image/draw"
	"slices"
	"testing"
	"time"

	"deskglyph/imaging"
	"deskglyph/internal/profile"
	"deskglyph/internal/render"
)

// filmFrames is enough for a film on the 15 keys of an MK.2.
const filmFrames = mostFine/15 + 1

// launchFilm shows a grey wallpaper whose frames have been changed by edit, under keys of which the last is a live tile.
func (d *desk) launchFilm(edit func(number int, frame *image.NRGBA)) {
	var frames []imaging.Frame
	for number := range filmFrames {
		frame := plain(color.NRGBA{100, 100, 100, 255})
		edit(number, frame)
		frames = append(frames, imaging.Frame{Image: frame, Delay: frameTime})
	}
	wallpaper := d.storeFrames(frames)
	var faces []render.Face
	for key := range 15 {
		face := over(wallpaper, d.face(profile.Look{}))
		face.Layers[render.WallpaperLayer].Box = image.Rect(-key, 0, 72, 72) // Each key gets a reel of its own.
		faces = append(faces, face)
	}
	faces[14].Value.Text = "."
	d.launch(faces...)
	pass(frameTime / 2)
}

func TestFilmSendsOnlyChangesThatShowAndKeepsTheirTime(t *testing.T) {
	onDesk(t, func(d *desk) {
		d.launchFilm(func(number int, frame *image.NRGBA) {
			shade := color.NRGBA{100, 100 + uint8(number%2*3), 100, 255}
			if number == 5 || number == 6 || number == filmFrames-1 {
				shade = red
			}
			draw.Draw(frame, frame.Rect, image.NewUniform(shade), image.Point{}, draw.Src)
		})
		var changes []int
		for number := 1; number <= filmFrames; number++ {
			before := d.twin.Stats().Reports
			pass(frameTime)
			if d.twin.Stats().Reports > before {
				changes = append(changes, number)
			}
			if number == 6 {
				d.wantColour(d.twin.Key(0), 4, 4, red)
				d.wantColour(d.twin.Key(14), 4, 4, red)
			}
		}
		if want := []int{5, 7, filmFrames - 1, filmFrames}; !slices.Equal(changes, want) {
			t.Errorf("got reports at frames %v, want them at %v", changes, want)
		}
	})
}

func TestSlowFadeInAFilmIsNeverLeftBehind(t *testing.T) {
	onDesk(t, func(d *desk) {
		d.launchFilm(func(number int, frame *image.NRGBA) {
			draw.Draw(frame, frame.Rect, image.NewUniform(color.Gray{uint8(number / 2)}), image.Point{}, draw.Src)
		})
		for range filmFrames {
			want := int(time.Since(d.options.Epoch) / frameTime / 2)
			if got := int(d.twin.Key(0).RGBAAt(4, 4).G); got > want || got < want-4 {
				t.Fatalf("got level %d, want at most 4 under %d", got, want)
			}
			pass(frameTime)
		}
	})
}

func TestSmallThingThatMovesIsAChangeAnywhereOnAKey(t *testing.T) {
	still := image.NewRGBA(image.Rect(0, 0, 21, 13))
	for y := range 13 {
		for x := range 21 {
			spark := image.NewRGBA(still.Rect)
			spark.SetRGBA(x, y, color.RGBA{40, 40, 40, 40})
			if looksAlike(still, spark) {
				t.Errorf("a dim pixel at %d, %d was missed, want it seen", x, y)
			}
		}
	}
}
