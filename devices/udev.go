package devices

import (
	"fmt"
	"strings"

	"deskglyph/devices/apex"
	"deskglyph/devices/streamdeck"
)

// UdevRules returns the Linux rules that let the user at the screen open the supported devices, and nothing else.
func UdevRules() string {
	var rules strings.Builder
	rules.WriteString(`# Deskglyph: lets the user at the screen open Stream Decks and the OLED of Apex keyboards.
# The file's name must sort before 73-seat-late.rules, which acts on the uaccess tag.
ACTION=="remove", GOTO="deskglyph_end"
SUBSYSTEM!="hidraw", GOTO="deskglyph_end"

`)
	for _, model := range streamdeck.Models() {
		for _, product := range model.Products {
			fmt.Fprintf(&rules, "# %s\nATTRS{idVendor}==\"%04x\", ATTRS{idProduct}==\"%04x\", TAG+=\"uaccess\"\n",
				product.Name, streamdeck.VendorID, product.ID)
		}
	}
	// All the ATTRS of a rule must match on one parent, and only the interface's modalias has both IDs and its number.
	rules.WriteString("\n# Only the OLED's interface: the others carry what is typed.\n")
	for _, model := range apex.Models() {
		fmt.Fprintf(&rules, "# %s\nSUBSYSTEMS==\"usb\", ATTRS{modalias}==\"usb:v%04Xp%04X*\", ATTRS{bInterfaceNumber}==\"%02x\", TAG+=\"uaccess\"\n",
			model.Name, apex.VendorID, model.ProductID, model.Interface)
	}
	rules.WriteString("\nLABEL=\"deskglyph_end\"\n")
	return rules.String()
}
