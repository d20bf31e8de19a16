package layout

import (
	"deskglyph/ui/internal/gather"
)

// pasteForeign takes what another program has copied, as a drop would. text is the clipboard's.
func (e *Editor) pasteForeign(text string) {
	if paths := gather.Pasted(text); len(paths) > 0 {
		e.place(thingsIn(paths), e.selection())
		return
	}
	copiedPicture := e.env.CopiedPicture
	e.place(func() ([]gather.Thing, []error) {
		// A browser may copy a picture's address along with it, so the picture comes first.
		data, err := copiedPicture()
		link, isLink := gather.Link(text)
		switch {
		case data != nil:
			return []gather.Thing{{Data: data}}, nil
		case isLink:
			return gather.Things([]string{link})
		case err != nil:
			return nil, []error{err}
		}
		e.env.Do(func() {
			e.env.Toast("There is nothing to paste. First copy some keys, a picture, a link, or files in your file manager.")
		})
		return nil, nil
	}, e.selection())
}
