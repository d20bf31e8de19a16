package client

import (
	"bytes"
	"context"
	"fmt"
	"image"
	"sync"
	"time"

	"deskglyph/imaging"
	"deskglyph/internal/api"
	"deskglyph/internal/atomicfile"
	"deskglyph/internal/paint"
	"deskglyph/internal/pictures"
	"deskglyph/internal/profile"
	"deskglyph/internal/render"
)

// Pictures is the data folder's pictures, which a client reads and adds to by itself.
func (c *Client) Pictures() pictures.Folder { return pictures.In(c.Home(), atomicfile.System{}) }

// AddPicture decodes a file and keeps a copy, no larger than its use needs.
func (c *Client) AddPicture(ctx context.Context, path string, use pictures.Use, progress pictures.Progress) (pictures.Picture, error) {
	return c.addPicture(func() (pictures.Picture, error) { return c.Pictures().Add(ctx, path, use, progress) })
}

// AddPictureData is AddPicture for the content of a file.
func (c *Client) AddPictureData(ctx context.Context, data []byte, use pictures.Use) (pictures.Picture, error) {
	return c.addPicture(func() (pictures.Picture, error) { return c.Pictures().AddData(ctx, data, use) })
}

func (c *Client) addPicture(add func() (pictures.Picture, error)) (pictures.Picture, error) {
	if err := c.About().ReadOnly.Err(); err != nil {
		return pictures.Picture{}, err
	}
	picture, err := add()
	if err != nil {
		return pictures.Picture{}, err
	}
	return picture, c.do(api.PictureAdded{Name: picture.Name})
}

// StoreScreensaver writes a picture into an XL's own memory.
func (c *Client) StoreScreensaver(ctx context.Context, id, path string) error {
	device, _ := c.Device(id)
	if !device.Model.Screensaver {
		return fmt.Errorf("the %s cannot store a screensaver", device.Model.Name)
	}
	picture, err := imaging.LoadAny(ctx, path, imaging.Options{Cover: device.Model.LCD, FirstFrame: true}, nil)
	if err != nil {
		return err
	}
	var file bytes.Buffer
	if err := imaging.EncodePNG(&file, picture.Frames); err != nil {
		return err
	}
	return c.wait(ctx, api.StoreScreensaver{Device: id, PNG: file.Bytes()})
}

// Preview draws a slot of the page on show as the deck does, but upright, at any size and also
// during sleep. The strip comes with the dials' parts on it. It blocks. While nothing changes it
// returns the very same image; if next is not 0, ask again after that long.
func (c *Client) Preview(id string, slot profile.Slot, size image.Point) (img image.Image, next time.Duration) {
	deck, _ := c.Deck(id)
	face, known := deck.Faces[slot]
	switch {
	case !known:
		return c.RenderLook(profile.Look{}, size), 0
	case slot.Kind == profile.StripKind && len(deck.Strip) > 0:
		return c.previews.get(c).Strip(deck.Strip, deck.Window, size)
	}
	return c.previews.get(c).Face(face, size)
}

// RenderLook draws any look as a still. It blocks.
func (c *Client) RenderLook(look profile.Look, size image.Point) image.Image {
	return c.previews.get(c).Look(look, size)
}

// previews are made when first wanted, which for a command is never.
type previews struct {
	mu   sync.Mutex
	made *paint.Previews
}

func (p *previews) get(c *Client) *paint.Previews {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.made == nil {
		// The resident finds the same pictures unreadable, and tells the user.
		p.made = paint.NewPreviews(paint.Options{Home: c.Home(), Pictures: c.Pictures(), Epoch: c.About().Epoch, Unreadable: func(*render.PictureError) {}})
	}
	return p.made
}

func (p *previews) forget() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.made != nil {
		p.made.Forget()
	}
}

func (p *previews) close() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.made != nil {
		p.made.Close()
	}
	p.made = nil
}
