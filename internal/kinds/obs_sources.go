package kinds

import (
	"context"
	"slices"

	"deskglyph/internal/live"
	"deskglyph/internal/profile"
	"deskglyph/internal/service/obs"
)

func obsSource() Kind {
	item := func(ctx context.Context, session *obs.Session, settings profile.Values) (obs.Item, error) {
		return session.Item(ctx, settings.Get("scene"), settings.Get("source"))
	}
	return Kind{
		ID: "obs.source", Title: "OBS source", Icon: "visibility", Group: GroupOBS, Uses: Anywhere, Keywords: "show hide visible camera overlay",
		Fields: []Field{
			{Name: "source", Title: "Source", Type: Name, Missing: "choose a source", Ask: askOBS(obsItemNames)},
			{Name: "scene", Title: "In the scene", Type: Name, Hint: "Whichever is on air", Ask: askOBS(obsSceneNames)},
			obsMode("Shows or hides it", "Shows it", "Hides it"),
		},
		Look: obsTeal.resting("visibility-off", ""), Active: obsTeal.active("visibility", ""),
		Perform: doInOBS(func(ctx context.Context, session *obs.Session, settings profile.Values) error {
			found, err := item(ctx, session, settings)
			if err != nil {
				return err
			}
			return session.SetVisible(ctx, found, obsWanted(settings, found.Visible))
		}),
		Watch: watchOBS("source", func(ctx context.Context, session *obs.Session, settings profile.Values) (live.Reading, error) {
			found, err := item(ctx, session, settings)
			return obsState(found.Visible), err
		}),
	}
}

// obsItemNames lists the sources of the chosen scene, or with none chosen those of every scene.
func obsItemNames(ctx context.Context, session *obs.Session, settings profile.Values) ([]string, error) {
	scenes := []string{settings.Get("scene")}
	if scenes[0] == "" {
		all, err := session.Scenes(ctx)
		if err != nil {
			return nil, err
		}
		scenes = all.Names
	}
	var names []string
	for _, scene := range scenes {
		items, err := session.Items(ctx, scene)
		if err != nil {
			return nil, err
		}
		for _, item := range items {
			if !slices.Contains(names, item.Name) {
				names = append(names, item.Name)
			}
		}
	}
	return names, nil
}

func obsFilter() Kind {
	enabled := func(ctx context.Context, session *obs.Session, settings profile.Values) (bool, error) {
		return session.FilterEnabled(ctx, settings.Get("source"), settings.Get("filter"))
	}
	return Kind{
		ID: "obs.filter", Title: "OBS filter", Icon: "photo-filter", Group: GroupOBS, Uses: Anywhere, Keywords: "effect blur colour voice",
		Fields: []Field{
			{Name: "source", Title: "Source", Type: Name, Missing: "choose a source", Ask: askOBS(obsFilteredNames)},
			{Name: "filter", Title: "Filter", Type: Name, Missing: "choose a filter", Ask: askOBS(obsFilterNames)},
			obsMode("Turns it on or off", "Turns it on", "Turns it off"),
		},
		Look: obsPurple.resting("photo-filter", ""), Active: obsPurple.active("photo-filter", ""),
		Perform: doInOBS(func(ctx context.Context, session *obs.Session, settings profile.Values) error {
			on, err := enabled(ctx, session, settings)
			if err != nil {
				return err
			}
			return session.SetFilterEnabled(ctx, settings.Get("source"), settings.Get("filter"), obsWanted(settings, on))
		}),
		Watch: watchOBS("filter", func(ctx context.Context, session *obs.Session, settings profile.Values) (live.Reading, error) {
			on, err := enabled(ctx, session, settings)
			return obsState(on), err
		}),
	}
}

// obsFilteredNames lists the sources and scenes that have a filter.
func obsFilteredNames(ctx context.Context, session *obs.Session, _ profile.Values) ([]string, error) {
	inputs, err := session.Inputs(ctx)
	if err != nil {
		return nil, err
	}
	scenes, err := session.Scenes(ctx)
	if err != nil {
		return nil, err
	}
	var names []string
	for _, name := range slices.Concat(inputs, scenes.Names) {
		filters, err := session.Filters(ctx, name)
		if err != nil {
			return nil, err
		}
		if len(filters) > 0 {
			names = append(names, name)
		}
	}
	return names, nil
}

func obsFilterNames(ctx context.Context, session *obs.Session, settings profile.Values) ([]string, error) {
	if settings.Get("source") == "" {
		return nil, nil
	}
	filters, err := session.Filters(ctx, settings.Get("source"))
	var names []string
	for _, filter := range filters {
		names = append(names, filter.Name)
	}
	return names, err
}
