package chromium

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"sync"
	"time"

	"deskglyph/internal/plugin/host/tether"
)

// answerWithin allows for a browser's first start on a slow disk.
const answerWithin = 30 * time.Second

// Headless is a browser that runs only while it has a page open. The zero value is ready, and is safe for concurrent use.
type Headless struct {
	mu      sync.Mutex
	browser *browser
}

// browser is one run of the program, steered through a pair of pipes so that it opens no port.
type browser struct {
	process          *tether.Process
	commands, output *os.File
	answers          chan answer
	lastID, pages    int
}

type answer struct {
	ID     int
	Result struct{ BrowserContextID string }
	Error  struct{ Message string }
}

// Page is an open page, which shares no storage with any other.
type Page struct {
	headless *Headless
	browser  *browser
	context  string
}

// Open loads a page, starting the browser if need be.
func (h *Headless) Open(ctx context.Context, address string) (*Page, error) {
	h.mu.Lock()
	defer h.mu.Unlock()
	if h.browser == nil || h.browser.hasEnded() {
		fresh, err := startBrowser()
		if err != nil {
			return nil, err
		}
		h.browser = fresh
	}
	page := &Page{headless: h, browser: h.browser}
	page.browser.pages++
	made, err := page.browser.call(ctx, "Target.createBrowserContext", map[string]string{})
	if err == nil {
		page.context = made.Result.BrowserContextID
		_, err = page.browser.call(ctx, "Target.createTarget", map[string]string{"url": address, "browserContextId": page.context})
	}
	if err != nil {
		page.closeLocked()
		return nil, err
	}
	return page, nil
}

// Ended closes if the browser ends.
func (p *Page) Ended() <-chan struct{} { return p.browser.process.Ended() }

// Kill closes the page, and the browser with its last page. Call it once.
func (p *Page) Kill() error {
	p.headless.mu.Lock()
	defer p.headless.mu.Unlock()
	p.closeLocked()
	return nil
}

func (p *Page) closeLocked() {
	b := p.browser
	b.pages--
	if b.pages > 0 {
		// If this fails, the page has lost its socket anyway, and goes with the browser.
		_, _ = b.call(context.Background(), "Target.disposeBrowserContext", map[string]string{"browserContextId": p.context})
		return
	}
	_ = b.process.Kill() // It ends by that signal.
	closeAll(b.commands, b.output)
}

func startBrowser() (*browser, error) {
	theirInput, commands, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	output, theirOutput, err := os.Pipe()
	if err != nil {
		closeAll(theirInput, commands)
		return nil, err
	}
	defer closeAll(theirInput, theirOutput)
	b := &browser{commands: commands, output: output, answers: make(chan answer, 16)}
	// Elgato's app lets a plugin's page call any server, and plugins rely on that.
	cmd, scratch, err := command("--headless", "--remote-debugging-pipe", "--no-startup-window", "--disable-gpu", "--disable-web-security",
		"--disable-background-timer-throttling", "--disable-renderer-backgrounding", "--disable-backgrounding-occluded-windows",
		"--autoplay-policy=no-user-gesture-required")
	if err == nil {
		handOver(cmd, theirInput, theirOutput)
		b.process, err = tether.Start(cmd, tether.Options{Scratch: scratch})
	}
	if err != nil {
		closeAll(commands, output)
		return nil, err
	}
	go b.keepReading()
	return b, nil
}

func closeAll(pipes ...*os.File) {
	for _, pipe := range pipes {
		_ = pipe.Close() // Nothing is buffered.
	}
}

func (b *browser) hasEnded() bool {
	select {
	case <-b.process.Ended():
		return true
	default:
		return false
	}
}

func (b *browser) keepReading() {
	reader := bufio.NewReader(b.output)
	for {
		message, err := reader.ReadBytes(0)
		if err != nil {
			return
		}
		var a answer
		if json.Unmarshal(message[:len(message)-1], &a) != nil || a.ID == 0 {
			continue
		}
		select {
		case b.answers <- a:
		default:
		}
	}
}

// call sends one command of the DevTools protocol, and waits for its answer.
func (b *browser) call(ctx context.Context, method string, params map[string]string) (answer, error) {
	b.lastID++
	message, _ := json.Marshal(map[string]any{"id": b.lastID, "method": method, "params": params}) // It holds only strings.
	_, _ = b.commands.Write(append(message, 0))                                                    // A browser that has ended is noticed below.
	for limit := time.After(answerWithin); ; {
		select {
		case a := <-b.answers:
			if a.ID == b.lastID && a.Error.Message != "" {
				return a, fmt.Errorf("the browser refused its page: %s", a.Error.Message)
			}
			if a.ID == b.lastID {
				return a, nil
			}
		case <-b.process.Ended():
			return answer{}, errors.New("the browser ended as it started")
		case <-limit:
			return answer{}, errors.New("the browser does not answer")
		case <-ctx.Done():
			return answer{}, ctx.Err()
		}
	}
}
