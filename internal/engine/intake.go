package engine

import (
	"context"
	"fmt"
	"maps"

	"deskglyph/imaging"
	"deskglyph/internal/pictures"
)

// AddPicture decodes a file and keeps a copy, no larger than its use needs. It blocks.
func (e *Engine) AddPicture(ctx context.Context, path string, use pictures.Use, progress pictures.Progress) (pictures.Picture, error) {
	if err := e.store.ReadOnly(); err != nil {
		return pictures.Picture{}, err
	}
	picture, err := e.pictures.Add(ctx, path, use, progress)
	e.pictureMended(picture.Name)
	return picture, err
}

// AddPictureData is AddPicture for the content of a file.
func (e *Engine) AddPictureData(ctx context.Context, data []byte, use pictures.Use) (pictures.Picture, error) {
	if err := e.store.ReadOnly(); err != nil {
		return pictures.Picture{}, err
	}
	picture, err := e.pictures.AddData(ctx, data, use)
	e.pictureMended(picture.Name)
	return picture, err
}

// pictureMended redraws the keys that lacked a picture which has been dropped again.
func (e *Engine) pictureMended(name string) {
	e.mu.Lock()
	defer e.mu.Unlock()
	if e.badPictures[name] == "" {
		return
	}
	e.badPictures = maps.Clone(e.badPictures)
	delete(e.badPictures, name)
	e.forgetPictures()
	for _, u := range e.units {
		e.redraw(u)
	}
}

func (e *Engine) forgetPictures() {
	e.studio.Forget()
	e.previews.Forget()
}

// PicturePath is the file of a stored picture.
func (e *Engine) PicturePath(name string) string { return e.pictures.Path(name) }

// StoreScreensaver writes a picture into an XL's own memory. It blocks.
func (e *Engine) StoreScreensaver(ctx context.Context, id, path string) error {
	link, err := e.linkOf(id)
	if err != nil {
		return err
	}
	model := link.Info().Model
	if !model.Screensaver {
		return fmt.Errorf("the %s cannot store a screensaver", model.Name)
	}
	picture, err := imaging.Load(path, imaging.Options{Cover: model.LCD, FirstFrame: true})
	if err != nil {
		return err
	}
	return link.StoreScreensaver(ctx, picture.Frames[0].Image)
}
