package host

import (
	"cmp"
	"encoding/json"
	"maps"
	"runtime"

	"deskglyph/internal/plugin/host/gate"
	"deskglyph/internal/plugin/pack"
	"deskglyph/internal/profile"
)

// appVersion is the release of Elgato's app whose protocol this is. The SDK turns its features on by it.
const appVersion = "7.1.0"

// object is a JSON object on its way out.
type object = map[string]any

// event is a message to a plugin or its settings page.
type event struct {
	Event      string          `json:"event,omitempty"`
	Action     string          `json:"action,omitempty"`
	Context    string          `json:"context,omitempty"`
	Device     string          `json:"device,omitempty"`
	DeviceInfo object          `json:"deviceInfo,omitempty"`
	ID         json.RawMessage `json:"id,omitempty"` // of the request that it answers
	Payload    any             `json:"payload,omitempty"`
}

func encode(value any) []byte {
	data, _ := json.Marshal(value) // It holds only plain values, and JSON that has been checked.
	return data
}

// sendLocked drops an event for a plugin that is not connected, which is told how things stand when it registers.
func (p *plugin) sendLocked(e event) {
	if p.session != nil && p.session.conn != nil {
		p.session.conn.Send(encode(e))
	}
}

func (h *Host) broadcastLocked(e event) {
	for _, p := range h.plugins {
		p.sendLocked(e)
	}
}

// tellBothLocked tells a plugin and its settings page of a change, but never the one that made it.
// With an instance, the page is told only if it is that one's.
func (h *Host) tellBothLocked(p *plugin, in *instance, writer *gate.Conn, e event) {
	if p.session != nil && p.session.conn != writer {
		p.sendLocked(e)
	}
	page := h.inspector
	if page != nil && page.conn != nil && page.conn != writer && page.instance.plugin == p && (in == nil || in == page.instance) {
		page.conn.Send(encode(e))
	}
}

// bareEvent is an event about the action, with no payload.
func (in *instance) bareEvent(name string) event {
	return event{Event: name, Action: in.action.UUID, Context: in.context, Device: in.Device}
}

// event is an event with the payload that most have, and more.
func (in *instance) event(name string, more object) event {
	payload := object{
		"settings": in.settings, "resources": in.plugin.saved.resources(in.context),
		"controller": "Keypad", "isInMultiAction": in.InSteps, "state": in.state,
	}
	if in.OnDial {
		payload["controller"] = "Encoder"
	}
	if !in.InSteps {
		payload["coordinates"] = object{"column": in.Cell.X, "row": in.Cell.Y}
	}
	maps.Copy(payload, more)
	e := in.bareEvent(name)
	e.Payload = payload
	return e
}

func (in *instance) titleEvent() event {
	style := in.action.States[in.state]
	return in.event("titleParametersDidChange", object{"title": cmp.Or(in.Label, style.Title), "titleParameters": object{
		"fontFamily": style.FontFamily, "fontSize": cmp.Or(style.FontSize, profile.DefaultLabelSize), "fontStyle": style.FontStyle,
		"fontUnderline": style.FontUnderline, "showTitle": style.ShowTitle, "titleAlignment": style.TitleAlignment,
		"titleColor": cmp.Or(style.TitleColor, "#ffffff"),
	}})
}

// DeviceType is Elgato's number for a model. Those with 15 keys are 0.
func DeviceType(model string) int {
	return map[string]int{"mini": 1, "xl": 2, "pedal": 5, "plus": 7, "neo": 9, "studio": 10, "plus-xl": 13}[model]
}

func (d Deck) describe() object {
	return object{"name": d.Name, "type": DeviceType(d.Model), "size": object{"columns": d.Grid.X, "rows": d.Grid.Y}}
}

func (d Deck) event(name string) event {
	return event{Event: name, Device: d.ID, DeviceInfo: d.describe()}
}

// platformFor is the system that a plugin is told it runs on.
func platformFor(runs pack.Runtime) string {
	switch {
	case runs == pack.Wine:
		return "windows"
	case runtime.GOOS == "darwin":
		return "mac"
	}
	return runtime.GOOS
}

// info is what a plugin or a page is told of the app as it starts.
func (p *plugin) info(platform string) string {
	p.host.mu.Lock()
	defer p.host.mu.Unlock()
	devices := []object{}
	for _, deck := range p.host.decks {
		device := deck.describe()
		device["id"] = deck.ID
		devices = append(devices, device)
	}
	return string(encode(object{
		"application": object{"font": "sans-serif", "language": "en", "platform": platform, "platformVersion": "10.0.0", "version": appVersion},
		"plugin":      object{"uuid": p.ID, "version": p.Version},
		"devices":     devices, "devicePixelRatio": 2,
		"colors": object{
			"buttonMouseOverBackgroundColor": "#464646FF", "buttonPressedBackgroundColor": "#303030FF", "buttonPressedBorderColor": "#646464FF",
			"buttonPressedTextColor": "#969696FF", "disabledColor": "#007AFF7F", "highlightColor": "#007AFFFF", "mouseDownColor": "#2EA8FFFF",
		},
	}))
}
