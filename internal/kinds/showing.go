package kinds

import (
	"deskglyph/internal/live"
	"deskglyph/internal/profile"
)

// Leading is the action that a key is known by: a dial's turn, or else the press.
func Leading(k profile.Key) profile.Action {
	if turn, ok := k.Actions[profile.TurnRight]; ok {
		return turn
	}
	return k.Actions[profile.Press]
}

// StateSource is what tells a key how things stand in the world, if anything does: what it follows, or its leading action.
func StateSource(k profile.Key) (live.Spec, bool) {
	if k.Follows.Kind != "" {
		return live.Spec(k.Follows), true
	}
	a := Leading(k)
	kind, _ := Of(a.Kind)
	if kind.Watch == nil || kind.WatchWhen != nil && !kind.WatchWhen(kind.Filled(a.Settings)) {
		return live.Spec{}, false
	}
	return live.Spec{Kind: a.Kind, Settings: a.Settings}, true
}

// MayWatch reports whether a source may run, given whether it is still unaccepted and whether a lock bars actions.
func MayWatch(spec live.Spec, untrusted, barred bool) bool {
	kind, _ := Of(spec.Kind)
	forbidden := untrusted && !kind.Harmless || barred && kind.Probes
	return !forbidden
}
