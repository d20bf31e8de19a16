package kinds

import (
	"cmp"
	"context"
	"time"

	"deskglyph/internal/live"
	"deskglyph/internal/profile"
	"deskglyph/internal/service/obs"
)

// obsReleaseLimit bounds the end of a push-to-talk, which goes ahead even when its run has been stopped.
const obsReleaseLimit = 5 * time.Second

func obsSoundField() Field {
	names := func(ctx context.Context, session *obs.Session, _ profile.Values) ([]string, error) {
		return session.AudioInputs(ctx)
	}
	return Field{Name: "source", Title: "Source", Type: Name, Hint: "OBS's microphone", Ask: askOBS(names)}
}

func obsMute() Kind {
	mode := obsMode("Mutes or unmutes", "Mutes", "Unmutes")
	mode.Choices = append(mode.Choices, Choice{Value: "talk", Title: "Unmutes while held"}, Choice{Value: "cough", Title: "Mutes while held"})
	return Kind{
		ID: "obs.mute", Title: "OBS mute", Icon: "mic-off", Group: GroupOBS, Uses: Anywhere, Keywords: "microphone audio sound push to talk cough",
		Fields:   []Field{obsSoundField(), mode},
		Variants: []Variant{{Title: "OBS mute"}, {Title: "OBS push-to-talk", Settings: profile.ValuesOf("mode", "talk")}},
		LookFor: func(settings profile.Values) (look, active profile.Look) {
			heard, muted := soundIcons(settings.Get("source"))
			if settings.Get("mode") == "talk" {
				return obsGreen.resting(muted, ""), obsGreen.active("record-voice-over", "")
			}
			return obsGreen.resting(heard, ""), obsRed.active(muted, "")
		},
		Perform: performOBSMute,
		Watch: watchOBS("source", func(ctx context.Context, session *obs.Session, settings profile.Values) (live.Reading, error) {
			audio, err := session.Audio(ctx, settings.Get("source"))
			reading := live.Reading{Title: audio.Name, HasState: true, On: audio.Muted}
			if settings.Get("mode") == "talk" { // Muted is this key's rest, so it is the talking that lights it.
				reading.On = !audio.Muted
			}
			return reading, err
		}),
	}
}

func performOBSMute(ctx context.Context, env Env, a profile.Action) error {
	set := func(ctx context.Context, wanted func(muted bool) bool) error {
		return env.Services.OBS.Do(ctx, func(session *obs.Session) error {
			return session.ChangeMute(ctx, a.Settings.Get("source"), wanted)
		})
	}
	mode := a.Settings.Get("mode")
	if mode != "talk" && mode != "cough" {
		return set(ctx, func(muted bool) bool { return obsWanted(a.Settings, muted) })
	}
	endsMuted := true
	err := set(ctx, func(muted bool) bool {
		endsMuted = muted || mode == "talk" // A cough must not open a microphone that was muted.
		return mode == "cough"
	})
	if err == nil {
		env.WhileHeld(ctx)
	} else if mode == "cough" {
		return err
	}
	// A lock, an unplug or an answer that got lost must not leave the microphone open.
	ending, cancel := context.WithTimeout(context.WithoutCancel(ctx), obsReleaseLimit)
	defer cancel()
	endErr := set(ending, func(bool) bool { return endsMuted })
	return cmp.Or(err, endErr)
}

func obsVolume() Kind {
	return Kind{
		ID: OBSVolume, Title: "OBS volume", Icon: "volume-up", Group: GroupOBS, Uses: Anywhere | OnDial, Keywords: "mixer fader audio sound level",
		Fields: []Field{
			obsSoundField(),
			{Name: "step", Title: "Step", Type: Number, Min: 1, Max: 20, Unit: "dB", Default: "2"},
			{Name: "press", Title: "A press", Type: OneOf, Default: "mute", Choices: []Choice{
				{Value: "mute", Title: "Mutes or unmutes"}, {Value: "up", Title: "Turns it up"}, {Value: "down", Title: "Turns it down"},
			}},
		},
		Variants: []Variant{
			{Title: "OBS volume dial", OnDial: true},
			{Title: "OBS volume up", Settings: profile.ValuesOf("press", "up")},
			{Title: "OBS volume down", Settings: profile.ValuesOf("press", "down")},
		},
		LookFor: func(settings profile.Values) (look, active profile.Look) {
			heard, muted := soundIcons(settings.Get("source"))
			heard = cmp.Or(map[string]string{"up": "volume-up", "down": "volume-down"}[settings.Get("press")], heard)
			return obsGreen.resting(heard, ""), obsRed.resting(muted, "")
		},
		Perform: func(ctx context.Context, env Env, a profile.Action) error {
			source := a.Settings.Get("source")
			direction := cmp.Or(env.Turn(), map[string]int{"up": 1, "down": -1}[a.Settings.Get("press")])
			return env.Services.OBS.Do(ctx, func(session *obs.Session) error {
				if direction == 0 {
					return session.ChangeMute(ctx, source, func(muted bool) bool { return !muted })
				}
				return session.StepVolume(ctx, source, float64(direction*a.Settings.Int("step")))
			})
		},
		Watch: watchOBS("source", func(ctx context.Context, session *obs.Session, settings profile.Values) (live.Reading, error) {
			audio, err := session.Audio(ctx, settings.Get("source"))
			reading := live.Reading{
				Title: audio.Name + map[string]string{"up": " +", "down": " −"}[settings.Get("press")],
				Text:  audio.Volume.String(), HasLevel: true, Level: audio.Volume.Position(), HasState: true, On: audio.Muted,
			}
			if audio.Muted {
				reading.Text = "Muted"
			}
			return reading, err
		}),
	}
}
