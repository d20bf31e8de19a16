package desktop

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

// iconIndex maps an icon's name to its best file.
type iconIndex map[string]iconFile

type iconFile struct {
	path string
	rank int
}

// indexIcons looks through the theme in which applications put their own icons, and through the
// desktops' stock themes, which hold generic ones such as "utilities-terminal".
func indexIcons() iconIndex {
	index := iconIndex{}
	for _, data := range dataFolders() {
		index.addFolder(filepath.Join(data, "pixmaps"), 1)
		for _, theme := range []string{"hicolor", "Adwaita", "AdwaitaLegacy", "breeze", "Yaru", "Mint-Y", "gnome"} {
			root := filepath.Join(data, "icons", theme)
			for _, pattern := range []string{"*/apps", "*/legacy", "*/categories", "apps/*"} {
				folders, _ := filepath.Glob(filepath.Join(root, pattern))
				for _, folder := range folders {
					rank := sizeRank(strings.TrimPrefix(folder, root))
					if theme == "hicolor" {
						rank += 1000
					}
					index.addFolder(folder, rank)
				}
			}
		}
	}
	return index
}

// sizeRank prefers a raster that is big enough for any key, since it draws faithfully; then a scalable icon.
func sizeRank(folder string) int {
	numbers := strings.FieldsFunc(folder, func(r rune) bool { return r < '0' || r > '9' })
	if len(numbers) == 0 {
		return 100
	}
	size, _ := strconv.Atoi(numbers[0])
	if size > 256 {
		return 200
	}
	return size
}

func (index iconIndex) addFolder(folder string, rank int) {
	files, _ := os.ReadDir(folder)
	for _, file := range files {
		extension := filepath.Ext(file.Name())
		name := strings.TrimSuffix(file.Name(), extension)
		if extension == ".xpm" && index[name].path == "" {
			index[name] = iconFile{path: filepath.Join(folder, file.Name())} // Any other format is better.
		}
		if (extension == ".png" || extension == ".svg") && rank > index[name].rank {
			index[name] = iconFile{filepath.Join(folder, file.Name()), rank}
		}
	}
}

// find returns the file for the value of an Icon key, or "".
func (index iconIndex) find(icon string) string {
	if filepath.IsAbs(icon) && exists(icon) {
		return icon
	}
	icon = filepath.Base(icon)
	for _, extension := range []string{".png", ".svg", ".xpm"} {
		icon = strings.TrimSuffix(icon, extension)
	}
	return index[icon].path
}
