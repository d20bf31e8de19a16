package gather

import (
	"path/filepath"
	"slices"
	"strings"
)

const (
	// HEIC and JPEG XL cannot be read, but whoever drops one means a picture and should be told so.
	pictureEndings = ".png .apng .jpg .jpeg .jfif .gif .webp .bmp .ico .icns .xpm .tif .tiff .svg .svgz .avif .heic .heif .jxl"
	videoEndings   = ".mp4 .m4v .mov .webm .mkv .avi .wmv .flv .ogv .mpg .mpeg"
	soundEndings   = ".wav .mp3 .ogg .oga .opus .flac .m4a .aac .aif .aiff .wma"
	scriptEndings  = ".sh .py .bat .cmd .ps1 .vbs .ahk .command .scpt .applescript"
	zippedEndings  = ".docx .docm .dotx .xlsx .xlsm .pptx .ppsx .odt .ods .odp .odg .epub .pages .numbers .key .kra .ora .xmind .3mf .jar"
)

func hasEnding(path, endings string) bool {
	return slices.Contains(strings.Fields(endings), strings.ToLower(filepath.Ext(path)))
}

// IsDocument reports whether a file is a document of a kind that is a zip archive inside, and so looks like something to import.
func IsDocument(path string) bool { return hasEnding(path, zippedEndings) }
