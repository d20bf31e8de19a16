package kinds

import (
	"slices"
	"sync"

	"deskglyph/internal/profile"
)

// The groups of the list, in order.
const (
	GroupLaunch   = "Launch"
	GroupKeyboard = "Keyboard and mouse"
	GroupMedia    = "Media"
	GroupAudio    = "Audio"
	GroupOBS      = "OBS"
	GroupWeb      = "Web"
	GroupNavigate = "Navigate"
	GroupDeck     = "Deck"
	GroupCombine  = "Combine"
	GroupTiles    = "Live tiles"
)

// Groups lists the groups in order. Those of plugins come last.
func Groups() []string { return append(builtInGroups(), fromPlugins().groups...) }

func builtInGroups() []string {
	return []string{GroupLaunch, GroupKeyboard, GroupMedia, GroupAudio, GroupOBS, GroupWeb, GroupNavigate, GroupDeck, GroupCombine, GroupTiles}
}

func builtIn() []Kind {
	return []Kind{
		runCommand(), openApp(), closeApp(), openTarget(), commandsDial(),

		hotkey(), typeText(), hotkeysDial(), mouseClick(), mouseWheel(),

		mediaKey(), tracksDial(), volumeKeysDial(),

		audioMute(), audioTalk(), audioVolume(), audioDefault(), playSound(), stopSounds(), audioLevel(), audioMuted(), audioSpectrum(),

		obsScene(), obsSource(), obsFilter(), obsMute(), obsVolume(), obsStream(), obsRecord(), obsPause(),
		obsReplay(), obsSaveReplay(), obsVirtualCamera(), obsStudioMode(), obsTransition(), obsCollection(), obsStatus(),
		obsLive(), obsRecording(),

		webRequest(), webValue(),

		openFolder(), goToPage(), goBack(), switchProfile(), pagesDial(),
		setBrightness(), sleep(), showScene(), brightnessDial(),
		sequence(), delay(), dialStack(), commandState(), appFocused(),
		timer(), clock(), date(), cpuLoad(), memory(), network(), temperature(), graphicsCard(), diskSpace(), batteryCharge(),
		nowPlaying(), commandOutput(), label(),
	}
}

type registry struct {
	all  []*Kind
	byID map[profile.ActionKind]*Kind
}

// registered is set in init, since a row of steps looks its kinds up and is itself one of them.
var registered func() registry

func init() {
	registered = sync.OnceValue(func() registry {
		r := registry{byID: map[profile.ActionKind]*Kind{}}
		for _, kind := range builtIn() {
			r.all = append(r.all, &kind)
			r.byID[kind.ID] = &kind
		}
		return r
	})
}

// All lists every kind, group by group. Do not change them.
func All() []*Kind { return slices.Concat(registered().all, fromPlugins().all) }

const unknownIcon = "help-outline"

// none is the kind of no action and no tile. It is shared because every paint asks for it several times a key.
var none = &Kind{Icon: unknownIcon}

// Of finds a kind. For one that is unknown it returns a kind that can do nothing and is not harmless.
func Of(id profile.ActionKind) (kind *Kind, known bool) {
	if id == "" {
		return none, false
	}
	kind, known = registered().byID[id]
	if !known {
		kind, known = fromPlugins().byID[foldID(id)]
	}
	switch {
	case known:
	case IsPluginID(id):
		kind = &Kind{ID: id, Title: Printable(string(id)), Icon: PluginIcon}
	default:
		kind = &Kind{ID: id, Title: Printable(string(id)), Icon: unknownIcon}
	}
	return kind, known
}

// New returns an action of a kind with its main setting made.
func New(id profile.ActionKind, value string) profile.Action {
	a := profile.Action{Kind: id}
	if kind, _ := Of(id); len(kind.Fields) > 0 {
		a.Settings = kind.Fields[0].Set("", value)
	}
	return a
}

// NewTile is New for a tile.
func NewTile(id profile.ActionKind, value string) profile.Tile {
	return profile.Tile{Kind: id, Settings: New(id, value).Settings}
}

// Value returns an action's main setting.
func Value(a profile.Action) string {
	if kind, _ := Of(a.Kind); len(kind.Fields) > 0 {
		return a.Settings.Get(kind.Fields[0].Name)
	}
	return ""
}
