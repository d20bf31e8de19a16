package obs

import (
	"encoding/json"
	"time"
)

// The questions that more than one place names.
const (
	getScenes      = "GetSceneList"
	getItems       = "GetSceneItemList"
	getGroupItems  = "GetGroupSceneItemList"
	getFilters     = "GetSourceFilterList"
	getMute        = "GetInputMute"
	getVolume      = "GetInputVolume"
	getStudioMode  = "GetStudioModeEnabled"
	getCollections = "GetSceneCollectionList"
)

// outdates lists the questions whose answers each event makes stale.
var outdates = map[string][]string{
	// OBS announces the new scene only once the transition is over, but names it from the start if asked.
	"SceneTransitionStarted":         {getScenes},
	"CurrentProgramSceneChanged":     {getScenes},
	"CurrentPreviewSceneChanged":     {getScenes},
	"SceneListChanged":               {getScenes},
	"StudioModeStateChanged":         {getScenes, getStudioMode},
	"SceneItemCreated":               {getItems, getGroupItems},
	"SceneItemRemoved":               {getItems, getGroupItems},
	"SceneItemListReindexed":         {getItems, getGroupItems},
	"SceneItemEnableStateChanged":    {getItems, getGroupItems},
	"SourceFilterCreated":            {getFilters},
	"SourceFilterRemoved":            {getFilters},
	"SourceFilterEnableStateChanged": {getFilters},
	"InputMuteStateChanged":          {getMute},
	"InputVolumeChanged":             {getVolume},
	"SceneCollectionListChanged":     {getCollections},
}

// Rename says that a source or a filter has a new name. Scenes are sources too, and no two sources share a name.
type Rename struct {
	Old, New string
	// FilterOf is the source that has the filter, or empty if a source was renamed.
	FilterOf string
}

// hear takes in an event. It runs on the goroutine that reads the connection.
func (s *Session) hear(e event) {
	var data struct {
		OldSceneName, SceneName   string
		OldInputName, InputName   string
		OldFilterName, FilterName string
		SourceName, OutputState   string
	}
	_ = json.Unmarshal(e.Data, &data) // Some events have no data.
	output, isOutput := outputOfEvent(e.Type)
	switch e.Type {
	case "ExitStarted":
		s.conn.end(ErrNotRunning)
	case "CurrentSceneCollectionChanging":
		s.setLoading(time.Now())
		return
	case "CurrentSceneCollectionChanged":
		s.setLoading(time.Time{})
		s.forgetAll()
	case "SceneNameChanged":
		s.rename(Rename{Old: data.OldSceneName, New: data.SceneName})
	case "InputNameChanged":
		s.rename(Rename{Old: data.OldInputName, New: data.InputName})
	case "SourceFilterNameChanged":
		s.rename(Rename{Old: data.OldFilterName, New: data.FilterName, FilterOf: data.SourceName})
	case "SceneCreated", "SceneRemoved", "InputCreated", "InputRemoved", "CurrentProfileChanged":
		s.forgetAll()
	default:
		if isOutput {
			s.hearOutput(output, data.OutputState)
		} else if outdates[e.Type] == nil {
			return
		}
		s.forget(outdates[e.Type]...)
	}
	s.changed()
}

func (s *Session) rename(r Rename) {
	s.forgetAll()
	if r.Old != "" && r.New != "" && !s.isLoading() {
		s.renamed(r)
	}
}

func (s *Session) forgetAll() {
	s.mu.Lock()
	defer s.mu.Unlock()
	clear(s.answers)
}

func (s *Session) setLoading(since time.Time) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.loadingSince = since
	if since.IsZero() {
		clear(s.outputs) // OBS sends no events about them while it loads.
	}
}
