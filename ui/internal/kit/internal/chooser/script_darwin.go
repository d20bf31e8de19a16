package chooser

import (
	"os/exec"
	"strings"
)

// script takes the title and the suggested name as arguments, so that neither is ever read as code.
// It prints each path on a line, and nothing if the user cancels (error -128).
const script = `on run {question, suggestion}
	activate
	try
		set picked to (CHOOSE) as list
	on error number -128
		return ""
	end try
	set found to ""
	repeat with one in picked
		set found to found & POSIX path of one & linefeed
	end repeat
	return found
end run`

// ask leaves the filter out, since this chooser could not offer all files beside it.
func ask(request Request) ([]string, error) {
	choose := "choose file with prompt question"
	switch {
	case request.Folder:
		choose = "choose folder with prompt question"
	case request.SaveAs != "":
		choose = "choose file name with prompt question default name suggestion"
	case request.Several:
		choose += " with multiple selections allowed"
	}
	said, err := exec.Command("osascript", "-e", strings.Replace(script, "CHOOSE", choose, 1), "--", request.Title, request.SaveAs).Output()
	if err != nil {
		return nil, err
	}
	return strings.FieldsFunc(string(said), func(r rune) bool { return r == '\n' }), nil
}
