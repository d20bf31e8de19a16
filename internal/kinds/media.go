package kinds

import (
	"context"

	"deskglyph/internal/profile"
)

// MediaKey plays, pauses, skips or changes the volume.
const MediaKey profile.ActionKind = "media"

func mediaKey() Kind {
	key := Field{Name: "key", Title: "Key", Type: OneOf, Missing: "choose a media key", Choices: []Choice{
		{"playpause", "Play or pause", "play-arrow"},
		{"nexttrack", "Next track", "skip-next"},
		{"previoustrack", "Previous track", "skip-previous"},
		{"stop", "Stop", "stop"},
		{"volumeup", "Volume up", "volume-up"},
		{"volumedown", "Volume down", "volume-down"},
		{"mute", "Mute", "volume-off"},
	}}
	return Kind{
		ID: MediaKey, Title: "Media key", Icon: "music-note", Group: GroupMedia, Keywords: "music sound audio", Uses: Anywhere,
		Fields: []Field{key}, Variants: variantsOf(key), Harmless: true, Perform: pressMediaKey,
	}
}

// variantsOf gives an entry in the list for each of a field's choices.
func variantsOf(f Field) (variants []Variant) {
	for _, choice := range f.Choices {
		variants = append(variants, Variant{Title: choice.Title, Settings: f.Set("", choice.Value)})
	}
	return variants
}

// pressMediaKey speaks to a player where there is one, since one with no window hears no keys.
func pressMediaKey(ctx context.Context, env Env, a profile.Action) error {
	if handled, err := env.Desktop.Media(Value(a)); handled || err != nil {
		return err
	}
	return holdChord(ctx, env, a)
}
