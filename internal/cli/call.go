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
	"deskglyph/internal/api"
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
	device api.Device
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
		if slices.ContainsFunc(in.app.engine.Devices(), func(d api.Device) bool { return d.Virtual && d.Model.ID == model }) {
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
	err = cmp.Or(err, e.Leave())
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

// editing makes a command that changes what is stored for a device, which need not be plugged in.
// It succeeds only once the change is on disk.
func (in *invocation) editing(need need, work func(c *call, args []string) error) runner {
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
		if why := c.absence(); why != "" {
			c.warn("saved; " + why + ", and will show it when it is back")
		} else if err := c.painted(); err != nil {
			return fmt.Errorf("saved, but %w", err)
		}
		return nil
	})
}

// driving makes a command that acts on a device now, and so needs it present.
func (in *invocation) driving(need need, work func(c *call, args []string) error) runner {
	return in.withEngine(func(c *call, args []string) (err error) {
		if c.device, err = c.find(need); err != nil {
			return err
		}
		if why := c.absence(); why != "" {
			return errors.New(why)
		}
		if err := work(c, args); errors.Is(err, devices.ErrUnavailable) {
			return c.explain(err)
		} else if err != nil {
			return err
		}
		return c.painted()
	})
}

// absence says why the device cannot show anything now, where that is the user's own doing.
func (c *call) absence() string {
	switch c.device.Status {
	case api.Unplugged:
		return fmt.Sprintf("the %s is unplugged", c.device.Name)
	case devices.Released:
		return fmt.Sprintf("the %s is released to other programs (see its Device page)", c.device.Name)
	}
	return ""
}

// painted waits until the device shows the command's effect.
func (c *call) painted() error {
	ctx, cancel := context.WithTimeout(c.ctx, deviceLimit)
	defer cancel()
	return c.explain(c.engine.Painted(ctx, c.device.ID))
}

// explain puts a failure of the device in the user's terms.
func (c *call) explain(err error) error {
	switch now, _ := c.engine.Device(c.device.ID); {
	case err == nil || errors.Is(err, context.Canceled):
		return err
	case now.Status == devices.NeedsPermission:
		return fmt.Errorf("there is no permission to open the %s; `deskglyph doctor` shows how to get it", c.device.Name)
	case errors.Is(err, context.DeadlineExceeded):
		return fmt.Errorf("the %s does not answer; unplug it and plug it in again", c.device.Name)
	case now.Status == devices.Failing:
		return fmt.Errorf("the %s is failing (%s); unplug it and plug it in again", c.device.Name, now.Problem)
	}
	return fmt.Errorf("the %s could not be reached: %w", c.device.Name, err)
}
