package obs

import (
	"context"
	"fmt"
	"slices"
	"strings"
)

// Item is a source in its place in a scene.
type Item struct {
	Name    string `json:"sourceName"`
	Visible bool   `json:"sceneItemEnabled"`
	ID      int    `json:"sceneItemId"`
	IsGroup bool   `json:"isGroup"`
	// Parent is the scene or the group that holds it.
	Parent string `json:"-"`
}

// Items lists the sources of a scene from the top down, with those in its groups. An empty name is the scene on air.
func (s *Session) Items(ctx context.Context, scene string) ([]Item, error) {
	if scene == "" {
		scenes, err := s.Scenes(ctx)
		if err != nil {
			return nil, err
		}
		scene = scenes.Program
	}
	top, err := s.itemsOf(ctx, getItems, scene)
	if err != nil {
		return nil, orMissing(err, "scene", scene)
	}
	var all []Item
	for _, item := range top {
		all = append(all, item)
		if !item.IsGroup {
			continue
		}
		inner, err := s.itemsOf(ctx, getGroupItems, item.Name)
		if err != nil {
			return nil, err
		}
		all = append(all, inner...)
	}
	return all, nil
}

func (s *Session) itemsOf(ctx context.Context, request, parent string) ([]Item, error) {
	list, err := ask[struct{ SceneItems []Item }](ctx, s, request, fields{"sceneName": parent})
	slices.Reverse(list.SceneItems)
	for i := range list.SceneItems {
		list.SceneItems[i].Parent = parent
	}
	return list.SceneItems, err
}

// Item finds the topmost use of a source in a scene. An empty scene is the one on air.
func (s *Session) Item(ctx context.Context, scene, source string) (Item, error) {
	items, err := s.Items(ctx, scene)
	if err != nil {
		return Item{}, err
	}
	at := slices.IndexFunc(items, func(item Item) bool { return item.Name == source })
	switch {
	case at >= 0:
		return items[at], nil
	case source == "":
		return Item{}, missing("source", source)
	case scene == "":
		return Item{}, &Problem{"Not in scene", fmt.Sprintf("the scene on air has no source called “%s”", source)}
	}
	return Item{}, &Problem{"No such source", fmt.Sprintf("the scene “%s” has no source called “%s”", scene, source)}
}

// SetVisible shows or hides a source.
func (s *Session) SetVisible(ctx context.Context, item Item, visible bool) error {
	data := fields{"sceneName": item.Parent, "sceneItemId": item.ID, "sceneItemEnabled": visible}
	return s.tell(ctx, "SetSceneItemEnabled", data, getItems, getGroupItems)
}

type input struct {
	Name string `json:"inputName"`
	Kind string `json:"inputKind"`
}

func (s *Session) inputs(ctx context.Context) ([]input, error) {
	list, err := ask[struct{ Inputs []input }](ctx, s, "GetInputList", nil)
	slices.SortFunc(list.Inputs, func(a, b input) int { return strings.Compare(a.Name, b.Name) })
	return list.Inputs, err
}

// Inputs lists the sources that are not scenes or groups, by name.
func (s *Session) Inputs(ctx context.Context) ([]string, error) {
	inputs, err := s.inputs(ctx)
	var names []string
	for _, input := range inputs {
		names = append(names, input.Name)
	}
	return names, err
}

// Filter is an effect on a source or a scene.
type Filter struct {
	Name    string `json:"filterName"`
	Enabled bool   `json:"filterEnabled"`
}

// Filters lists the filters of a source or a scene.
func (s *Session) Filters(ctx context.Context, source string) ([]Filter, error) {
	if source == "" {
		return nil, missing("source", source)
	}
	list, err := ask[struct{ Filters []Filter }](ctx, s, getFilters, fields{"sourceName": source})
	return list.Filters, orMissing(err, "source", source)
}

// FilterEnabled reports whether a filter is on.
func (s *Session) FilterEnabled(ctx context.Context, source, name string) (bool, error) {
	filters, err := s.Filters(ctx, source)
	if err != nil {
		return false, err
	}
	at := slices.IndexFunc(filters, func(f Filter) bool { return f.Name == name })
	if at < 0 {
		return false, missing("filter", name)
	}
	return filters[at].Enabled, nil
}

// SetFilterEnabled turns a filter on or off.
func (s *Session) SetFilterEnabled(ctx context.Context, source, name string, on bool) error {
	return s.tell(ctx, "SetSourceFilterEnabled", fields{"sourceName": source, "filterName": name, "filterEnabled": on}, getFilters)
}
