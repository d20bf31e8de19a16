package shell

import (
	"os"
	"path/filepath"
	"testing"

	"fyne.io/fyne/v2"

	"deskglyph/internal/importer"
)

func (b *bench) keepSetUp() {
	path := filepath.Join(b.t.TempDir(), "Studio.json")
	b.check(os.WriteFile(path, []byte(`{"keys":{"0x0":{"states":{"0":{"labels":{"top":{"text":"Hi"}}}}}}}`), 0o600))
	b.shell.options.Desktop.SetUps = func() []importer.SetUp {
		return []importer.SetUp{{App: "StreamController", Path: path, Detail: "1 page, 1 key"}}
	}
}

func TestTheFirstWindowOffersASetUpForOneClick(t *testing.T) {
	b := open(t, "mini")
	b.keepSetUp()
	b.shell.OfferSetUps()
	b.See("Bring your set-up along")
	b.Tap("Import")
	b.See("What came over")
	if got := b.Client.Document().Profile(b.device().Settings.Profile).Name; got != "Studio" {
		t.Errorf("the deck shows %q, want Studio", got)
	}
}

func TestALaterWindowLooksForSetUpsOnlyWhenAsked(t *testing.T) {
	b := open(t, "mini")
	looks := make(chan bool, 2)
	b.shell.options.Left.Size = fyne.NewSize(1000, 700)
	b.shell.options.Desktop.SetUps = func() []importer.SetUp {
		looks <- true
		return nil
	}
	b.shell.OfferSetUps()
	b.menu("File", "Import from another app…")
	b.See("No set-up was found")
	if len(looks) != 1 {
		t.Errorf("it looked %d times, want once", len(looks))
	}
}
