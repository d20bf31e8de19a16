package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"deskglyph/devices"
	"deskglyph/internal/engine"
)

// deviceLimit is how long a command waits for a device.
const deviceLimit = 8 * time.Second

// call is a command at work on an engine: the running app's, or one opened for it.
type call struct {
	*invocation
	ctx    context.Context
	engine *engine.Engine
	// device is the one that the command is for, if it is for one.
	device engine.Device
}

type runner = func(cmd *cobra.Command, args []string) error

// withEngine makes a command out of work on the engine.
func (in *invocation) withEngine(work func(c *call, args []string) error) runner {
	return func(cmd *cobra.Command, args []string) error {
		run := func(e *engine.Engine) error {
			return work(&call{invocation: in, ctx: cmd.Context(), engine: e}, args)
		}
		if in.app == nil {
			return in.oneShot(cmd.Context(), run)
		}
		if err := in.addVirtual(); err != nil {
			return err
		}
		return run(in.app.engine)
	}
}

// addVirtual gives the running app the devices that --virtual asks for.
func (in *invocation) addVirtual() error {
	for _, model := range in.virtual {
		if slices.ContainsFunc(in.app.engine.Devices(), func(d engine.Device) bool { return d.Virtual && d.Model.ID == model }) {
			continue
		}
		if _, err := in.app.engine.AddVirtual(model); err != nil {
			return err
		}
	}
	return nil
}

// oneShot runs work on an engine of its own, unless a running app takes the command.
func (in *invocation) oneShot(ctx context.Context, work func(*engine.Engine) error) error {
	home, lock, err := in.claim(ctx)
	if lock == nil {
		return err
	}
	defer lock.Release()
	defer in.openLog(home, nil)()
	options := in.engineOptions(home)
	options.OneShot = true
	e, err := engine.Open(options)
	if err != nil {
		return err
	}
	err = work(e)
	err = cmp.Or(err, e.Leave(ctx))
	// With no window, nothing else would tell of a damaged store or a missing picture.
	for _, notice := range e.Notices() {
		if err == nil || !strings.HasSuffix(notice.Text, rootCause(err).Error()) {
			in.warn(notice.Text)
		}
	}
	return err
}

func rootCause(err error) error {
	for errors.Unwrap(err) != nil {
		err = errors.Unwrap(err)
	}
	return err
}

// likelyDeck is the need of a command that suits any device but is mostly meant for a deck.
const likelyDeck engine.Need = -1

// find returns the device that --device names, or the only one that fits.
func (c *call) find(need engine.Need) (engine.Device, error) {
	if need != likelyDeck {
		return c.engine.Find(c.selector, need)
	}
	device, err := c.engine.Find(c.selector, engine.AnyDevice)
	if err != nil && c.selector == "" {
		if deck, err := c.engine.Find("", engine.AnyDeck); err == nil {
			return deck, nil
		}
	}
	return device, err
}

// editing makes a command that changes what is stored for a device, which need not be plugged in.
// It succeeds only once the change is on disk.
func (in *invocation) editing(need engine.Need, work func(c *call, args []string) error) runner {
	return in.withEngine(func(c *call, args []string) (err error) {
		if c.device, err = c.find(need); err != nil {
			return err
		}
		if err := work(c, args); err != nil {
			return err
		}
		if err := c.engine.Saved(); err != nil {
			return err
		}
		if status := c.device.Status; status == engine.Unplugged || status == devices.Released {
			c.warn(fmt.Sprintf("saved; the %s is %s, and will show it when it is back", c.device.Name, status))
		} else if err := c.painted(); err != nil {
			return fmt.Errorf("saved, but %w", err)
		}
		return nil
	})
}

// driving makes a command that acts on a device now, and so needs it present.
func (in *invocation) driving(need engine.Need, work func(c *call, args []string) error) runner {
	return in.withEngine(func(c *call, args []string) (err error) {
		if c.device, err = c.find(need); err != nil {
			return err
		}
		if status := c.device.Status; status == engine.Unplugged || status == devices.Released {
			return fmt.Errorf("the %s is %s", c.device.Name, status)
		}
		if err := work(c, args); err != nil {
			return err
		}
		return c.painted()
	})
}

// painted waits until the device shows the command's effect.
func (c *call) painted() error {
	ctx, cancel := context.WithTimeout(c.ctx, deviceLimit)
	defer cancel()
	err := c.engine.Painted(ctx, c.device.ID)
	switch now, _ := c.engine.Device(c.device.ID); {
	case err == nil || errors.Is(err, context.Canceled):
		return err
	case now.Status == devices.NeedsPermission:
		return fmt.Errorf("there is no permission to open the %s; `deskglyph doctor` shows how to get it", c.device.Name)
	case errors.Is(err, context.DeadlineExceeded):
		return fmt.Errorf("the %s does not answer; unplug it and plug it in again", c.device.Name)
	}
	return fmt.Errorf("the %s could not be painted: %w", c.device.Name, err)
}
