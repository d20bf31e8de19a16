package match

import (
	"cmp"
	"strings"

	"deskglyph/internal/kinds"
	"deskglyph/internal/profile"
)

func obs(it Item) Match {
	name, ok := strings.CutPrefix(it.UUID, "com.elgato.obsstudio.")
	if !ok {
		return Match{}
	}
	var m Match
	switch name {
	case "scene":
		m = as(kinds.OBSScene, "scene", it.obsName("scene", "sceneId"), "target", it.text("target"))
	case "source":
		m = as("obs.source", "source", it.obsName("sceneitemname", "sourceId"),
			"scene", cmp.Or(it.text("sceneitemscene"), it.obsName("scene", "sceneId")), "mode", it.mode())
	case "filter.state":
		m = as("obs.filter", "source", it.text("source"), "filter", it.text("filter"), "mode", it.mode())
	case "scenecollection":
		m = as("obs.collection", "collection", it.text("collection"))
	case "mixeraudio":
		return obsMixer(it)
	case "mixeraudio.volume":
		return as(kinds.OBSVolume, "source", it.text("source"), "step", clamped(it.number("step", 2), 1, 20))
	default:
		m = obsControl(it, name)
	}
	m.ActiveFirst = true
	return m
}

// obsControl matches the actions that name nothing, which OBS and Streamlabs share.
func obsControl(it Item, name string) Match {
	switch name {
	case "replaybuffer.save":
		return as("obs.save-replay")
	case "transitionstudio":
		return as("obs.transition")
	}
	kind := map[string]profile.ActionKind{
		"stream": "obs.stream", "record": "obs.record", "record.pause": "obs.pause",
		"replaybuffer": "obs.replay", "virtualcam": "obs.camera", "studiomode": "obs.studio",
	}[name]
	if kind == "" {
		return Match{}
	}
	m := as(kind, "mode", it.mode())
	m.Hold = it.Settings.Bool("longpress")
	return m
}

func obsMixer(it Item) Match {
	source := it.obsName("source", "sourceId")
	if source == "" { // Here that would mean the microphone.
		return Match{}
	}
	switch it.text("type") {
	case "", "mute":
		mode := map[string]string{"mute": "cough", "talk": "talk", "setmute": "on", "setunmute": "off"}[it.text("mode")]
		m := as("obs.mute", "source", source, "mode", cmp.Or(mode, it.mode()))
		m.ActiveFirst = mode == "talk"
		return m
	case "adjust":
		step := it.number("step", 1)
		if step < 0 {
			return as(kinds.OBSVolume, "source", source, "step", clamped(-step, 1, 20), "press", "down")
		}
		// The plugin's scale has no zero.
		return as(kinds.OBSVolume, "source", source, "step", clamped(step+1, 1, 20), "press", "up")
	}
	return Match{}
}

// obsName reads a name from its setting or from an old one, which has the scene collection's name in front.
func (it Item) obsName(setting, old string) string {
	return cmp.Or(it.text(setting), strings.TrimPrefix(it.text(old), it.text("sceneCollection")))
}

func (it Item) mode() string { return map[int]string{1: "on", 2: "off"}[it.Sets] }

// streamlabs points the keys of Streamlabs at OBS. They name things by IDs that only Streamlabs knows, so titles stand in.
func streamlabs(it Item) Match {
	name, ok := strings.CutPrefix(it.UUID, "com.elgato.streamdeck.streamlabsobs.")
	if !ok {
		return Match{}
	}
	title := strings.Join(strings.Fields(it.Title), " ")
	var m Match
	switch source := it.text("sourceId"); {
	case name == "scene":
		m = as(kinds.OBSScene, "scene", title)
	case name == "source":
		m = as("obs.source", "source", title, "mode", it.mode())
	case name != "mixeraudio":
		m = obsControl(it, name)
	case strings.Contains(source, "_input_capture"):
		m = as("obs.mute", "mode", it.mode())
	case strings.Contains(source, "_output_capture"):
		m = as("obs.mute", "source", "Desktop Audio", "mode", it.mode())
	case title != "":
		m = as("obs.mute", "source", title, "mode", it.mode())
	}
	m.ActiveFirst = name != "mixeraudio"
	m.Note = "A Streamlabs key now works OBS. Its scene or source is a guess from its title, so check it"
	return m
}
