package words

import (
	"slices"
	"testing"
)

func TestSplit(t *testing.T) {
	for _, c := range []struct {
		syntax Syntax
		line   string
		want   []string
	}{
		{Shell, " \t\n", nil},
		{Shell, `a  "b c"d '' e\ f`, []string{"a", "b cd", "", "e f"}},
		{Shell, `"\$x \" \\ \n" '\$x'`, []string{`$x " \ \n`, `\$x`}},
		{Shell, "a\u00a0b 'left open", []string{"a\u00a0b", "left open"}},
		{Shlex, `"\$x \"" \$x`, []string{`\$x "`, "$x"}},
		{Windows, `"C:\Program Files\a.exe" it's C:\`, []string{`C:\Program Files\a.exe`, "it's", `C:\`}},
	} {
		if got := c.syntax.Split(c.line); !slices.Equal(got, c.want) {
			t.Errorf("%s gave %q; want %q", c.line, got, c.want)
		}
	}
}
