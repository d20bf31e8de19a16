package kinds

import (
	"context"
	"errors"
	"strings"

	"deskglyph/internal/profile"
	"deskglyph/internal/service/focus"
)

// CloseApp asks an application to close.
const CloseApp profile.ActionKind = "app.close"

func closeApp() Kind {
	return Kind{
		ID: CloseApp, Title: "Close application", Icon: "highlight-off", Group: GroupLaunch, Keywords: "quit exit window program", Uses: Anywhere,
		Note: "It asks the application's windows to close, so the application can still ask about unsaved work.",
		Fields: []Field{{
			Name: "app", Title: "Application", Type: Name, Hint: "firefox", Missing: "choose a running application",
			Ask: runningApps, Check: notOurselves,
		}},
		Confirms: true, LookFor: closeLook,
		Perform: func(ctx context.Context, _ Env, a profile.Action) error { return focus.Close(ctx, Value(a)) },
	}
}

func runningApps(ctx context.Context, _ *Services, _ profile.Values) (choices []Choice, err error) {
	apps, err := focus.Running(ctx)
	for _, app := range apps {
		choices = append(choices, Choice{Value: app.Name(), Title: app.Name()})
	}
	return choices, err
}

func notOurselves(name string) error {
	if focus.IsOwn(name) {
		return errors.New("a key cannot close Deskglyph itself")
	}
	return nil
}

// closeLook is labelled with the name, or only with the end of one such as "org.gnome.Nautilus".
func closeLook(settings profile.Values) (look, active profile.Look) {
	label := strings.TrimSpace(settings.Get("app"))
	if parts := strings.Split(label, "."); len(parts) > 2 {
		label = parts[len(parts)-1]
	}
	if label == "" {
		label = "Close"
	}
	return profile.Look{Icon: "highlight-off", Label: label, Background: "#3a161a", Tint: "#ff7b7b", NoOutline: true}, active
}
