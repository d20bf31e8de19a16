package svg

import (
	"cmp"
	"strconv"
	"strings"

	"deskglyph/imaging/internal/label"
)

const defaultFontSize = 16

// resolveFont spells out the font shorthand, and turns a relative size into pixels so that it can be inherited.
func (s style) resolveFont(parent style) {
	words := strings.Fields(s["font"])
	for i, word := range words {
		size, _, _ := strings.Cut(word, "/")
		if _, bare := strconv.Atoi(size); bare != nil && leadingNumber(size) != "" {
			s["font-size"] = cmp.Or(s["font-size"], size)
			s["font-family"] = cmp.Or(s["font-family"], strings.Join(words[i+1:], " "))
			break
		}
		if word == "italic" || word == "oblique" {
			s["font-style"] = cmp.Or(s["font-style"], word)
		} else if word != "normal" {
			s["font-weight"] = cmp.Or(s["font-weight"], word)
		}
	}
	if size, own := s["font-size"]; own {
		s["font-size"] = strconv.FormatFloat(min(max(fontSize(size, parent.fontSize()), 0), farthest), 'f', -1, 64)
	}
}

func fontSize(text string, inherited float64) float64 {
	if leadingNumber(text) != "" {
		return textLength(text, inherited, inherited)
	}
	named := map[string]float64{
		"xx-small": 9, "x-small": 10, "small": 13, "medium": 16, "large": 18, "x-large": 24, "xx-large": 32,
		"smaller": inherited / 1.2, "larger": inherited * 1.2,
	}
	return cmp.Or(named[text], inherited)
}

func (s style) fontSize() float64 { return lengthOr(s["font-size"], 0, defaultFontSize) }

// textLength is a length in which an em is that of the text.
func textLength(text string, whole, em float64) float64 {
	for unit, size := range map[string]float64{"rem": defaultFontSize, "em": em, "ex": em / 2} {
		if number, ok := strings.CutSuffix(text, unit); ok && leadingNumber(number) == number {
			return lengthOr(number, 0, 0) * size
		}
	}
	return lengthOr(text, whole, 0)
}

// font picks the nearest built-in font. The plain one is as wide as Arial, which is what most drawings ask for.
func (s style) font() label.Font {
	weight := lengthOr(s["font-weight"], 0, 400)
	bold := weight >= 600 || strings.HasPrefix(s["font-weight"], "bold")
	family := strings.ToLower(s["font-family"])
	mono := strings.Contains(family, "mono") || strings.Contains(family, "courier") || strings.Contains(family, "consol")
	switch {
	case mono && bold:
		return label.MonoBold
	case mono:
		return label.Mono
	case bold:
		return label.Bold
	case weight >= 500:
		return label.Medium
	}
	return label.Regular
}

// baselineDrop is how far below the given position the letters stand, in user units.
func (s style) baselineDrop() float64 {
	var drop float64
	switch cmp.Or(s["alignment-baseline"], s["dominant-baseline"]) {
	case "middle":
		drop = 0.265
	case "central":
		drop = 0.35
	case "mathematical":
		drop = 0.45
	case "hanging":
		drop = 0.73
	case "text-before-edge", "before-edge", "text-top":
		drop = 0.91
	case "text-after-edge", "after-edge", "text-bottom", "ideographic":
		drop = -0.21
	}
	size := s.fontSize()
	switch shift := s["baseline-shift"]; shift {
	case "":
		return drop * size
	case "super":
		return (drop - 0.5) * size
	case "sub":
		return (drop + 0.3) * size
	default:
		return drop*size - textLength(shift, size, size)
	}
}
