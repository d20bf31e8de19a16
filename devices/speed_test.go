package devices

import (
	"context"
	"image"
	"image/color"
	"runtime"
	"slices"
	"testing"
	"time"
)

// These tests run on synctest's clock, so their times count transfers and not the computer's speed.
const transfer = time.Millisecond

// shades returns plain pictures, each one transfer, whose red channel is their index.
func shades(m Model) (list [256]*Image) {
	for i := range list {
		list[i] = m.EncodeKey(image.NewUniform(color.RGBA{byte(i), 0, 0, 255}))
	}
	return list
}

func TestPicturesGoBeforeGetters(t *testing.T) {
	onBench(t, Options{}, func(b *bench) {
		d, hardware := b.plug("xl")
		b.bus.Pace(hardware, transfer)
		d.Show(State{Keys: everyKey(d.Info().Model, image.White), Brightness: 70})
		pass(33 * transfer)
		if n := hardware.Stats().Pictures; n != 32 {
			b.Errorf("%d keys are lit after the brightness and 32 more transfers", n)
		}
	})
}

func TestASlowLinkIsSharedFairly(t *testing.T) {
	onBench(t, Options{}, func(b *bench) {
		d, hardware := b.plug("xl")
		b.bus.Pace(hardware, transfer)
		shade := shades(d.Info().Model)
		for frame := range 200 { // eight times what the link can carry
			d.Show(State{Keys: slices.Repeat(shade[frame:frame+1], 32), Background: true})
			pass(4 * transfer)
		}
		for key := range 32 {
			if frame := hardware.Key(key).Pix[0]; frame < 199-9 {
				b.Errorf("key %d is still at frame %d", key, frame)
			}
		}
		if n := hardware.Stats().Pictures; n < 790 || d.Info().Details.Firmware == "" {
			b.Errorf("800 transfers carried %d pictures and the details %+v", n, d.Info().Details)
		}
	})
}

func TestAPressOvertakesAnimation(t *testing.T) {
	onBench(t, Options{}, func(b *bench) {
		d, hardware := b.lit("xl")
		b.bus.Pace(hardware, transfer)
		shade := shades(d.Info().Model)
		for pressed := range 32 {
			keys := slices.Repeat(shade[pressed:pressed+1], 32)
			d.Show(State{Keys: keys, Background: true})
			pass(transfer * 5 / 2)
			keys[pressed] = shade[255]
			d.Show(State{Keys: keys})
			d.Show(State{Keys: keys, Background: true}) // the next frame must not take its place in the queue
			pass(2 * transfer)
			if hardware.Key(pressed).Pix[0] != 255 {
				b.Errorf("key %d waits behind more than the picture under way", pressed)
			}
		}
	})
}

func TestFlushEndsDuringAnimation(t *testing.T) {
	for _, model := range []string{"xl", "apex-gen3"} {
		onBench(t, Options{}, func(b *bench) {
			d, hardware := b.lit(model)
			b.bus.Pace(hardware, transfer)
			shade := shades(d.Info().Model)
			ctx, cancel := context.WithTimeout(b.Context(), time.Second)
			defer cancel()
			go func() {
				for frame := byte(0); ctx.Err() == nil; frame++ {
					s := State{Keys: slices.Repeat([]*Image{shade[frame]}, 32), Background: true}
					s.Frame[0] = frame
					d.Show(s)
					time.Sleep(transfer)
				}
			}()
			pass(10 * transfer)
			b.check(d.Flush(ctx))
		})
	}
}

func TestOLEDSkipsToTheNewestFrame(t *testing.T) {
	onBench(t, Options{}, func(b *bench) {
		d, hardware := b.plug("apex-gen3")
		var s State
		for i := range 199 {
			s.Frame[i] = 0xFF
			d.Show(s)
			pass(5 * time.Millisecond)
		}
		if n := hardware.Stats().Pictures; n != 30 {
			b.Errorf("a second of drawing sent %d frames", n)
		}
		pass(time.Second / 30)
		if hardware.Frame() != s.Frame {
			b.Error("the last stroke did not arrive")
		}
	})
}

func TestReplugsLeaveNothingBehind(t *testing.T) {
	onBench(t, Options{}, func(b *bench) {
		d, hardware := b.lit("xl")
		s := testState(d.Info().Model)
		replug := func(times int) (goroutines int, heap uint64) {
			for range times {
				b.bus.Unplug(hardware)
				b.show(b.connect(hardware), s)
			}
			pass(time.Minute)
			runtime.GC()
			runtime.GC() // the second empties pools
			var memory runtime.MemStats
			runtime.ReadMemStats(&memory)
			return runtime.NumGoroutine(), memory.HeapAlloc
		}
		goroutines, heap := replug(10)
		goroutinesAfter, heapAfter := replug(500)
		if goroutinesAfter > goroutines || heapAfter > heap+256<<10 || hardware.Stats().Open != 1 || len(b.Devices()) != 1 {
			b.Errorf("goroutines went from %d to %d and the heap from %d to %d, with %d handles open",
				goroutines, goroutinesAfter, heap, heapAfter, hardware.Stats().Open)
		}
	})
}

func BenchmarkPageChange(b *testing.B) {
	manager := NewManager(Options{})
	defer manager.Close()
	d, err := manager.AddVirtual("xl")
	if err != nil {
		b.Fatal(err)
	}
	m := d.Info().Model
	pages := [2]State{testState(m), {Keys: everyKey(m, corners(image.Pt(50, 96)))}}
	b.ReportAllocs()
	for i := 0; b.Loop(); i++ {
		d.Show(pages[i%2])
		if err := d.Flush(b.Context()); err != nil {
			b.Fatal(err)
		}
	}
}
