package cli

import (
	"bufio"
	"io"
	"os"
	"testing"

	"deskglyph/internal/desktop/desktoptest"
)

func TestWatchEndsWithItsReaderThoughNothingHappens(t *testing.T) {
	b := newBench(t, "pedal")
	b.start("--headless")
	b.run("devices")
	output, input, err := os.Pipe()
	desktoptest.Must(t, err)
	ended := make(chan error, 1)
	go func() {
		in := &invocation{app: b.app, args: []string{"watch"}, stdout: input, stderr: io.Discard}
		ended <- in.execute(t.Context())
	}()
	lines := bufio.NewScanner(output)
	for range 2 { // The device and its page are all that there is to tell.
		lines.Scan()
	}
	desktoptest.Must(t, output.Close())
	desktoptest.Eventually(t, "watch has ended", func() bool { return len(ended) > 0 })
	desktoptest.Must(t, <-ended)
	desktoptest.Must(t, input.Close())
}
