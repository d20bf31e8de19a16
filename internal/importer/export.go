package importer

import (
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"time"

	"deskglyph/internal/api"
	"deskglyph/internal/engine"
	"deskglyph/internal/importer/internal/archive"
	"deskglyph/internal/importer/internal/plan"
	"deskglyph/internal/profile"
)

// Export writes the profiles, scenes, pictures and settings to one file, or on an error leaves that file as it was. It blocks.
func Export(e *engine.Engine, file string) error {
	temp, err := os.CreateTemp(filepath.Dir(file), ".exporting-*")
	if err == nil {
		if err = errors.Join(writeExport(temp, e), temp.Sync(), temp.Close()); err == nil {
			err = replace(file, temp.Name())
		}
		_ = os.Remove(temp.Name()) // it is gone already if all went well
	}
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		err = failure.Err // the temporary name would only puzzle
	}
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", file, err)
	}
	return nil
}

func replace(file, with string) error {
	if info, err := os.Stat(file); err == nil && !info.Mode().IsRegular() {
		return errors.New("it is a folder or a device; name a file, such as backup" + ExportExtension)
	}
	return os.Rename(with, file)
}

func writeExport(w io.Writer, e *engine.Engine) error {
	d := e.Document().Clone()
	d.Devices, d.Awaited, d.Settings.ToldNoTray = anonymous(d, e.Devices()), nil, false
	files, err := d.Files()
	if err != nil {
		return err
	}
	out := zip.NewWriter(w)
	add := func(name string, method uint16, data []byte) error {
		entry, err := out.CreateHeader(&zip.FileHeader{Name: name, Method: method, Modified: time.Now()})
		if err == nil {
			_, err = entry.Write(data)
		}
		return err
	}
	for _, name := range slices.Sorted(maps.Keys(files)) {
		if err := add(name, zip.Deflate, files[name]); err != nil {
			return err
		}
	}
	for _, name := range d.Pictures() {
		data, err := os.ReadFile(e.PicturePath(name))
		if err == nil {
			err = add(path.Join(profile.PicturesDir, path.Base(name)), zip.Store, data)
		}
		if err != nil && !errors.Is(err, fs.ErrNotExist) { // a missing picture costs only its own key
			return err
		}
	}
	return out.Close()
}

// anonymous keeps the settings of each device, known or awaited, under its model alone. The hardware that is
// plugged in sorts first, so that a deck long put away does not take its place in a restore.
func anonymous(d *profile.Document, listed []api.Device) map[string]profile.Device {
	present, absent := map[string]profile.Device{}, maps.Clone(d.Devices)
	for _, here := range listed {
		if device, known := absent[here.ID]; known && here.Status != api.Unplugged {
			present[here.ID] = device
			delete(absent, here.ID)
		}
	}
	devices := map[string]profile.Device{}
	for i, device := range slices.Concat(inOrder(present), d.Awaited, inOrder(absent)) {
		kind := "device"
		if device.Serial, device.Released = "", false; device.Virtual {
			kind = "virtual"
		}
		devices[fmt.Sprintf("%s %02d", kind, i+1)] = device
	}
	return devices
}

func inOrder(byID map[string]profile.Device) (devices []profile.Device) {
	for _, id := range slices.Sorted(maps.Keys(byID)) {
		devices = append(devices, byID[id])
	}
	return devices
}

func readExport(files *archive.Archive, dir string) (*plan.Plan, error) {
	within, err := fs.Sub(files, dir)
	if err != nil {
		return nil, err
	}
	d, err := profile.Read(within)
	if err != nil {
		return nil, err
	}
	if len(d.Profiles) > plan.MaxProfiles {
		return nil, plan.ErrTooManyProfiles
	}
	p := &plan.Plan{Scenes: d.Scenes, Devices: inOrder(d.Devices), Settings: &d.Settings}
	picture := func(name string, backdrop bool) string {
		if name == "" {
			return ""
		}
		return p.Picture(path.Join(dir, profile.PicturesDir, path.Base(name)), backdrop, files.ReadFile)
	}
	for _, own := range d.Profiles {
		if len(own.Pages) > profile.MaxPages {
			return nil, fmt.Errorf("a profile has more than the limit of %d pages and folders", profile.MaxPages)
		}
		own.Name, own.Wallpaper = plan.Name(own.Name), picture(own.Wallpaper, true)
		// Stored pictures are already as small as their use needs, and the larger use shrinks none of them again.
		own.MapKeys(func(k profile.Key) profile.Key {
			return mapLooks(k, func(look profile.Look) profile.Look { look.Picture = picture(look.Picture, true); return look })
		})
		p.Drafts = append(p.Drafts, plan.Draft{Profile: own, Counts: plan.Count(&own)})
	}
	return p, nil
}
