package kinds

import (
	"context"

	"deskglyph/internal/live"
	"deskglyph/internal/profile"
	"deskglyph/internal/service/obs"
)

func obsSceneNames(ctx context.Context, session *obs.Session, _ profile.Values) ([]string, error) {
	scenes, err := session.Scenes(ctx)
	return scenes.Names, err
}

func obsScene() Kind {
	return Kind{
		ID: OBSScene, Title: "OBS scene", Icon: "movie", Group: GroupOBS, Uses: Anywhere, Keywords: "switch program preview",
		Note: "The key is red while its scene is on air, and green while it is in the preview.",
		Fields: []Field{
			{Name: "scene", Title: "Scene", Type: Name, Missing: "choose a scene", Ask: askOBS(obsSceneNames)},
			{Name: "target", Title: "Studio mode", Type: OneOf, Default: "preview", Choices: []Choice{
				{Value: "preview", Title: "Put it in the preview"}, {Value: "program", Title: "Put it on air"},
			}},
		},
		LookFor: func(settings profile.Values) (look, active profile.Look) {
			icon := sceneIcon(settings.Get("scene"))
			return obsSlate.resting(icon, ""), obsSlate.active(icon, "")
		},
		Perform: doInOBS(func(ctx context.Context, session *obs.Session, settings profile.Values) error {
			return session.SwitchScene(ctx, settings.Get("scene"), settings.Get("target") == "preview")
		}),
		Watch: watchOBS("scene", func(ctx context.Context, session *obs.Session, settings profile.Values) (live.Reading, error) {
			scenes, err := session.Scenes(ctx)
			if err != nil {
				return live.Reading{}, err
			}
			name := settings.Get("scene")
			reading := obsState(scenes.Program == name)
			if scenes.Preview == name && !reading.On {
				reading.Art = previewArt()
			}
			return reading, scenes.Check(name)
		}),
	}
}

func readStudioMode(ctx context.Context, session *obs.Session, _ profile.Values) (live.Reading, error) {
	on, err := session.StudioMode(ctx)
	return obsState(on), err
}

func obsStudioMode() Kind {
	return Kind{
		ID: "obs.studio", Title: "OBS studio mode", Icon: "flip", Group: GroupOBS, Uses: Anywhere, Keywords: "preview program",
		Fields: []Field{obsMode("Turns it on or off", "Turns it on", "Turns it off")},
		Look:   obsBlue.resting("flip", "Studio"), Active: obsBlue.active("flip", "Studio"),
		Perform: doInOBS(func(ctx context.Context, session *obs.Session, settings profile.Values) error {
			on, err := session.StudioMode(ctx)
			if err != nil {
				return err
			}
			return session.SetStudioMode(ctx, obsWanted(settings, on))
		}),
		Watch: watchOBS("", readStudioMode),
	}
}

func obsTransition() Kind {
	return Kind{
		ID: "obs.transition", Title: "OBS transition", Icon: "swap-horiz", Group: GroupOBS, Uses: Anywhere, Keywords: "studio mode take cut preview",
		Note: "It puts the preview on air, and is lit while OBS is in studio mode.",
		Look: obsGreen.resting("swap-horiz", "Transition"), Active: obsGreen.active("swap-horiz", "Transition"),
		Perform: doInOBS(func(ctx context.Context, session *obs.Session, _ profile.Values) error {
			return session.Transition(ctx)
		}),
		Watch: watchOBS("", readStudioMode),
	}
}

func obsCollection() Kind {
	names := func(ctx context.Context, session *obs.Session, _ profile.Values) ([]string, error) {
		collections, err := session.Collections(ctx)
		return collections.Names, err
	}
	return Kind{
		ID: "obs.collection", Title: "OBS collection", Icon: "video-library", Group: GroupOBS, Uses: Anywhere, Keywords: "scene load switch show",
		Fields: []Field{{Name: "collection", Title: "Collection", Type: Name, Missing: "choose a scene collection", Ask: askOBS(names)}},
		Look:   obsBlue.resting("video-library", ""), Active: obsBlue.active("video-library", ""),
		Perform: doInOBS(func(ctx context.Context, session *obs.Session, settings profile.Values) error {
			return session.SwitchCollection(ctx, settings.Get("collection"))
		}),
		Watch: watchOBS("collection", func(ctx context.Context, session *obs.Session, settings profile.Values) (live.Reading, error) {
			collections, err := session.Collections(ctx)
			if err != nil {
				return live.Reading{}, err
			}
			name := settings.Get("collection")
			return obsState(collections.Current == name), collections.Check(name)
		}),
	}
}

// obsStatus is also what the Settings page watches to tell whether OBS can be reached.
func obsStatus() Kind {
	return Kind{
		ID: OBSStatus, Title: "OBS scene on air", Icon: "live-tv", Group: GroupOBS, Uses: AsValue, Keywords: "current status widget",
		Look: obsSlate.resting("", ""),
		Watch: watchOBS("", func(ctx context.Context, session *obs.Session, _ profile.Values) (live.Reading, error) {
			scenes, err := session.Scenes(ctx)
			return live.Reading{Text: scenes.Program, Detail: "On air"}, err
		}),
	}
}
