package label

import (
	"slices"

	"golang.org/x/text/unicode/bidi"
)

// level is how deeply a rune is nested in changes of direction. The odd levels run from right to left.
type level uint8

func classOf(r rune) bidi.Class {
	properties, _ := bidi.LookupRune(r)
	return properties.Class()
}

func isRightToLeft(r rune) bool {
	class := classOf(r)
	return class == bidi.R || class == bidi.AL
}

// levelsOf gives each rune its level. That depends on the whole paragraph, so it comes before wrapping.
func levelsOf(text []rune) []level {
	levels := make([]level, len(text))
	for start := 0; start < len(text); {
		length := slices.IndexFunc(text[start:], func(r rune) bool { return classOf(r) == bidi.B })
		if length < 0 {
			length = len(text) - start
		}
		resolveParagraph(text[start:start+length], levels[start:start+length])
		start += length + 1
		if length > 0 && start <= len(text) {
			levels[start-1] = levels[start-2] // An ellipsis can take the place of the line's end.
		}
	}
	return levels
}

// resolveParagraph fills in the levels. Package bidi tells only the direction of each run.
func resolveParagraph(text []rune, levels []level) {
	first := slices.IndexFunc(text, isRightToLeft)
	if first < 0 {
		return
	}
	fromLeft := slices.ContainsFunc(text[:first], func(r rune) bool { return classOf(r) == bidi.L })
	var paragraph bidi.Paragraph
	_, _ = paragraph.SetString(string(text)) // It fails only on text that is not UTF-8.
	order, err := paragraph.Order()
	if err != nil {
		return
	}
	for i := range order.NumRuns() {
		run := order.Run(i)
		start, last := run.Pos()
		end, depth := last+1, level(2)
		switch {
		case run.Direction() == bidi.RightToLeft:
			depth = 1
		case fromLeft && i == 0:
			continue
		case fromLeft: // A number belongs to the right-to-left words before it.
			end = start + numberLength(text[start:end])
		}
		for j := start; j < end; j++ {
			levels[j] = depth
		}
	}
}

// numberLength is the length of the number, such as $1,200 or 50%, with which a text begins.
func numberLength(text []rune) (length int) {
	for i, r := range text {
		switch classOf(r) {
		case bidi.EN, bidi.AN:
			length = i + 1
		case bidi.ET, bidi.NSM:
			if length > 0 && length == i {
				length++
			}
		case bidi.CS, bidi.ES:
		default:
			return length
		}
	}
	return length
}

// reorder puts runs that are in the order of reading into their order from the left.
func reorder(runs []run) {
	for depth := level(2); depth > 0; depth-- {
		for start := 0; start < len(runs); start++ {
			end := start
			for end < len(runs) && runs[end].level >= depth {
				end++
			}
			slices.Reverse(runs[start:end])
			start = end
		}
	}
}
