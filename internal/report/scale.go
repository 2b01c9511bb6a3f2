package report

import (
	"fmt"
	"image/color"
	"slices"
)

// shade is a step of the heat map, with a text colour that can be read on it.
type shade struct {
	fill color.NRGBA
	Ink  string
}

// Fill returns the shade's colour for a style sheet.
func (s shade) Fill() string { return fmt.Sprintf("#%02x%02x%02x", s.fill.R, s.fill.G, s.fill.B) }

// shades run from light to dark.
var shades = [...]shade{
	{color.NRGBA{0xf1, 0xf6, 0xfb, 0xff}, "#000"},
	{color.NRGBA{0xcd, 0xdf, 0xf0, 0xff}, "#000"},
	{color.NRGBA{0xa0, 0xc3, 0xe2, 0xff}, "#000"},
	{color.NRGBA{0x6f, 0xa2, 0xcf, 0xff}, "#000"},
	{color.NRGBA{0x35, 0x70, 0xa8, 0xff}, "#fff"},
	{color.NRGBA{0x1c, 0x48, 0x78, 0xff}, "#fff"},
}

// step is a range of values that share a shade.
type step struct {
	Shade int
	high  float64
	Label string
}

// scale gives each shade about as many of the distinct values, so that one huge cost does not leave
// all the others looking alike.
type scale []step

func newScale(values []float64) scale {
	distinct := slices.Compact(slices.Sorted(slices.Values(values)))
	steps := make(scale, min(len(shades), len(distinct)))
	for k := range steps {
		part := distinct[k*len(distinct)/len(steps) : (k+1)*len(distinct)/len(steps)]
		s := step{Shade: k * (len(shades) - 1) / max(len(steps)-1, 1), high: part[len(part)-1]}
		s.Label = number(part[0])
		if high := number(s.high); high != s.Label {
			s.Label += " to " + high
		}
		steps[k] = s
	}
	return steps
}

// shadeOf returns the shade of one of the values that the scale was made from.
func (s scale) shadeOf(value float64) int {
	return s[slices.IndexFunc(s, func(st step) bool { return value <= st.high })].Shade
}
