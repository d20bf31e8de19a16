package obs

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
)

// quietest is the foot of OBS's meters, in decibels. A step down from it is silence.
const quietest = -60.0

// Volume is the setting of a fader, in decibels. Silence is minus infinity.
type Volume float64

// Position is where OBS's mixer draws the fader, from 0 to 1. Its scale is logarithmic from -96 dB to 0 dB.
func (v Volume) Position() float64 {
	position := math.Log(102/(6-min(float64(v), 0))) / math.Log(102.0/6)
	return max(position, 0)
}

func (v Volume) String() string {
	if math.IsInf(float64(v), -1) {
		return "Silent"
	}
	tenths := math.Round(float64(v) * 10)
	if tenths == 0 {
		return "0 dB"
	}
	return fmt.Sprintf("%g dB", tenths/10)
}

// Plus is the volume some decibels up or down. It never rises beyond 0 dB, but keeps a gain that was set in OBS.
func (v Volume) Plus(decibels float64) Volume {
	if math.IsInf(float64(v), -1) && decibels > 0 {
		return quietest
	}
	next := min(v+Volume(decibels), max(v, 0))
	// The margin is for OBS's rounding to single precision.
	if next < quietest-0.01 && decibels < 0 {
		return Volume(math.Inf(-1))
	}
	return next
}

// AudioInputs lists the sources that have sound, with OBS's microphone first.
func (s *Session) AudioInputs(ctx context.Context) ([]string, error) {
	inputs, err := s.Inputs(ctx)
	if err != nil {
		return nil, err
	}
	microphone, _ := s.audioInput(ctx, "") // Having none is no fault here.
	var names []string
	for _, name := range inputs {
		_, err := ask[struct{}](ctx, s, getMute, fields{"inputName": name})
		switch {
		case refusedWith(err, statusUnavailable), refusedWith(err, statusNotFound):
		case err != nil:
			return nil, err
		case name == microphone:
			names = slices.Insert(names, 0, name)
		default:
			names = append(names, name)
		}
	}
	return names, nil
}

// audioInput returns name, or for an empty one the microphone: that of OBS's audio settings, or else one in a scene.
func (s *Session) audioInput(ctx context.Context, name string) (string, error) {
	if name != "" {
		return name, nil
	}
	special, err := ask[struct{ Mic1 string }](ctx, s, "GetSpecialInputs", nil)
	if err != nil || special.Mic1 != "" {
		return special.Mic1, err
	}
	inputs, err := s.inputs(ctx)
	if err != nil {
		return "", err
	}
	for _, input := range inputs {
		if strings.HasSuffix(input.Kind, "_input_capture") {
			return input.Name, nil
		}
	}
	return "", &Problem{"No mic in OBS", "OBS has no microphone, so choose a source for this key"}
}

// Audio is a source's strip in OBS's mixer.
type Audio struct {
	Name   string
	Muted  bool
	Volume Volume
}

// Audio reads a source's mute and volume. An empty name is OBS's microphone.
func (s *Session) Audio(ctx context.Context, input string) (Audio, error) {
	name, err := s.audioInput(ctx, input)
	if err != nil {
		return Audio{}, err
	}
	mute, err := ask[struct{ InputMuted bool }](ctx, s, getMute, fields{"inputName": name})
	if refusedWith(err, statusUnavailable) {
		return Audio{}, &Problem{"No sound", fmt.Sprintf("the source “%s” has no sound", name)}
	}
	if err != nil {
		return Audio{}, orMissing(err, "source", name)
	}
	volume, err := ask[struct{ InputVolumeMul float64 }](ctx, s, getVolume, fields{"inputName": name})
	return Audio{name, mute.InputMuted, Volume(20 * math.Log10(volume.InputVolumeMul))}, orMissing(err, "source", name)
}

// ChangeMute mutes a source or lets it be heard, as wanted says given how it is now.
func (s *Session) ChangeMute(ctx context.Context, input string, wanted func(muted bool) bool) error {
	s.editing.Lock()
	defer s.editing.Unlock()
	audio, err := s.Audio(ctx, input)
	if err != nil {
		return err
	}
	return s.tell(ctx, "SetInputMute", fields{"inputName": audio.Name, "inputMuted": wanted(audio.Muted)}, getMute)
}

// StepVolume moves a source's fader by some decibels.
func (s *Session) StepVolume(ctx context.Context, input string, decibels float64) error {
	s.editing.Lock()
	defer s.editing.Unlock()
	audio, err := s.Audio(ctx, input)
	if err != nil {
		return err
	}
	factor := math.Pow(10, float64(audio.Volume.Plus(decibels))/20)
	return s.tell(ctx, "SetInputVolume", fields{"inputName": audio.Name, "inputVolumeMul": factor}, getVolume)
}
