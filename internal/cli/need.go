package cli

import (
	"deskglyph/devices"
	"deskglyph/internal/api"
)

// need is the device that a command is for.
type need struct {
	kind api.Need
	// meant picks among several of that kind, so that --device is needed only when several really fit. It may be nil.
	meant func(devices.Model) bool
}

func anyDeck() need        { return need{kind: api.AnyDeck} }
func anyKeyboard() need    { return need{kind: api.AnyOLED} }
func deckWithScreen() need { return need{api.AnyDeck, devices.Model.HasKeyScreens} }

// likelyDeck is the need of a command that suits any device but is mostly meant for a deck.
func likelyDeck() need { return need{api.AnyDevice, devices.Model.HasKeyScreens} }

// find returns the device that --device names, or the only one that fits.
func (c *call) find(n need) (api.Device, error) {
	device, err := c.client.Find(c.selector, n.kind)
	if err == nil || c.selector != "" || n.meant == nil {
		return device, err
	}
	meant := api.Only(c.client.Devices(), func(d api.Device) bool { return d.Status != devices.Unsupported && n.meant(d.Model) })
	present := api.Only(meant, func(d api.Device) bool { return d.Status != api.Unplugged })
	hardware := api.Only(present, func(d api.Device) bool { return !d.Virtual })
	for _, choice := range [][]api.Device{hardware, present, meant} {
		if len(choice) == 1 {
			return choice[0], nil
		}
	}
	return device, err
}
