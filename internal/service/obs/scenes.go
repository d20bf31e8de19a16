package obs

import (
	"context"
	"slices"
)

// Scenes are those of the current scene collection.
type Scenes struct {
	// Names are in the order of OBS's list.
	Names []string
	// Program is on air. Preview is empty outside studio mode.
	Program, Preview string
}

// Check returns an error if there is no such scene.
func (s Scenes) Check(name string) error {
	if !slices.Contains(s.Names, name) {
		return missing("scene", name)
	}
	return nil
}

// Scenes lists the scenes.
func (s *Session) Scenes(ctx context.Context) (Scenes, error) {
	list, err := ask[struct {
		CurrentProgramSceneName, CurrentPreviewSceneName string
		Scenes                                           []struct{ SceneName string }
	}](ctx, s, getScenes, nil)
	scenes := Scenes{Program: list.CurrentProgramSceneName, Preview: list.CurrentPreviewSceneName}
	for _, scene := range slices.Backward(list.Scenes) {
		scenes.Names = append(scenes.Names, scene.SceneName)
	}
	return scenes, err
}

// SwitchScene puts a scene on air. With preview, and in studio mode, it puts it in the preview instead.
func (s *Session) SwitchScene(ctx context.Context, name string, preview bool) error {
	scenes, err := s.Scenes(ctx)
	if err != nil {
		return err
	}
	if name == "" {
		return missing("scene", name)
	}
	request := "SetCurrentProgramScene"
	if preview && scenes.Preview != "" {
		request = "SetCurrentPreviewScene"
	}
	return orMissing(s.tell(ctx, request, fields{"sceneName": name}, getScenes), "scene", name)
}

// StudioMode reports whether OBS shows a preview beside the program.
func (s *Session) StudioMode(ctx context.Context) (bool, error) {
	mode, err := ask[struct{ StudioModeEnabled bool }](ctx, s, getStudioMode, nil)
	return mode.StudioModeEnabled, err
}

// SetStudioMode turns studio mode on or off.
func (s *Session) SetStudioMode(ctx context.Context, on bool) error {
	return s.tell(ctx, "SetStudioModeEnabled", fields{"studioModeEnabled": on}, getStudioMode, getScenes)
}

// Transition puts the preview on air.
func (s *Session) Transition(ctx context.Context) error {
	on, err := s.StudioMode(ctx)
	if err != nil {
		return err
	}
	if !on {
		return &Problem{"Not in studio mode", "OBS is not in studio mode, so there is no preview to put on air"}
	}
	return s.tell(ctx, "TriggerStudioModeTransition", nil, getScenes)
}

// Collections are the sets of scenes that OBS can load.
type Collections struct {
	Names   []string `json:"sceneCollections"`
	Current string   `json:"currentSceneCollectionName"`
}

// Check returns an error if there is no such collection.
func (c Collections) Check(name string) error {
	if !slices.Contains(c.Names, name) {
		return missing("collection", name)
	}
	return nil
}

// Collections lists the scene collections.
func (s *Session) Collections(ctx context.Context) (Collections, error) {
	collections, err := ask[Collections](ctx, s, getCollections, nil)
	// OBS lists them by their files, and that of the current one is gone for a moment at each save.
	if err == nil && !slices.Contains(collections.Names, collections.Current) {
		collections.Names = append(collections.Names, collections.Current)
	}
	return collections, err
}

// SwitchCollection loads a scene collection.
func (s *Session) SwitchCollection(ctx context.Context, name string) error {
	if name == "" {
		return missing("collection", name)
	}
	_, err := s.send(ctx, "SetCurrentSceneCollection", fields{"sceneCollectionName": name}, loadLimit)
	s.forgetAll()
	return orMissing(err, "collection", name)
}
