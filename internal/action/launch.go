package action

import (
	"context"

	"deskglyph/internal/profile"
)

func runCommand() Kind {
	return Kind{
		Name: profile.RunCommand, Title: "Run command", Hint: "notify-send hello && date >> ~/log",
		Input: CommandInput, icon: "code", missing: "type a command", perform: launching(Desktop.Run),
	}
}

func openApp() Kind {
	return Kind{
		Name: profile.OpenApp, Title: "Open application",
		Input: AppInput, icon: "apps", missing: "choose an application", perform: launching(Desktop.Launch),
	}
}

func openTarget() Kind {
	return Kind{
		Name: profile.OpenTarget, Title: "Open file or URL", Hint: "https://example.com",
		Input: TargetInput, icon: "open-in-new", missing: "give a file, a folder or a URL", perform: launching(Desktop.Open),
	}
}

func launching(start func(Desktop, string) (func() error, error)) func(context.Context, Env, profile.Action) error {
	return func(_ context.Context, env Env, a profile.Action) error {
		wait, err := start(env.Desktop, a.Value)
		if err == nil {
			env.Launched(wait)
		}
		return err
	}
}
