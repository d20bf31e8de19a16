package cli

import (
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"deskglyph/devices"
	"deskglyph/internal/engine"
	"deskglyph/internal/oled"
	"deskglyph/internal/profile"
)

func (in *invocation) oledCommand() *cobra.Command {
	return family("oled", "Show a picture, text or scene on a keyboard",
		command("show FILE", "Show a picture or animation, as a scene named after the file", in.editing(engine.AnyOLED, showFile)),
		command("text TEXT", `Show text, as the scene "Text"`, in.editing(engine.AnyOLED, showText)),
		command("scene NAME", "Show a scene from the gallery", in.editing(engine.AnyOLED, showScene)),
		in.screenCommand(engine.AnyOLED, devices.Logo, "Show the keyboard's own logo"),
		in.screenCommand(engine.AnyOLED, devices.Profile, "Show the keyboard's own profile screen"),
		in.screenCommand(engine.AnyOLED, devices.Actuation, "Show the keyboard's own actuation screen"))
}

func showFile(c *call, args []string) error {
	path, err := c.file(args[0])
	if err != nil {
		return err
	}
	frames, err := oled.FramesFromFile(path)
	if err != nil {
		return err
	}
	name := strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
	return c.engine.ShowFrames(c.device.ID, strings.ToValidUTF8(name, "?"), frames)
}

func showText(c *call, args []string) error {
	return c.engine.ShowFrames(c.device.ID, "Text", []profile.Frame{oled.TextFrame(args[0])})
}

func showScene(c *call, args []string) error {
	scene, err := c.engine.Document().SceneNamed(args[0])
	if err != nil {
		return err
	}
	return c.engine.ShowScene(c.device.ID, scene.ID)
}
