package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/rematch/internal/job"
)

// pointMap draws the points and their pairs.
type pointMap struct {
	Width, Height int
	Dot           float64
	Pairs         string    // SVG paths, as are the next two
	Matched, Left [2]string // by side
	Labels        []label
	View          string // how the coordinates are laid out
	Stride        int    // one in so many is drawn
}

type label struct {
	X, Y   int
	Name   string
	AtLeft bool // of its point
}

// spot is a point on the page, with y upwards.
type spot struct{ x, y float64 }

// newPointMap returns nil unless there are points.
func newPointMap(costs *job.Problem, pairs []job.Pair) *pointMap {
	const mostDrawn, mostLabels = 10_000, 30
	count := len(costs.Rows.Names) + len(costs.Cols.Names)
	if costs.Points() == nil || count == 0 {
		return nil
	}
	m := &pointMap{Stride: (count + mostDrawn - 1) / mostDrawn, Dot: max(3, min(14, math.Round(200/math.Sqrt(float64(count)))))}
	spots := m.frame(m.project(costs.Points(), count))
	sides := [2][]spot{spots[:len(costs.Rows.Names)], spots[len(costs.Rows.Names):]}
	var lines strings.Builder
	var dots [2][2]strings.Builder
	matched := [2][]bool{make([]bool, len(costs.Rows.Names)), make([]bool, len(costs.Cols.Names))}
	for k, pair := range pairs {
		matched[0][pair.RowIndex], matched[1][pair.ColIndex] = true, true
		if from, to := sides[0][pair.RowIndex], sides[1][pair.ColIndex]; k%m.Stride == 0 {
			fmt.Fprintf(&lines, "M%.1f %.1fL%.1f %.1f", from.x, from.y, to.x, to.y)
			from.mark(&dots[0][0])
			to.mark(&dots[1][0])
		}
	}
	for side, names := range [...][]string{costs.Rows.Names, costs.Cols.Names} {
		for i, at := range sides[side] {
			if !matched[side][i] && i%m.Stride == 0 {
				at.mark(&dots[side][1])
			}
			if count <= mostLabels {
				m.Labels = append(m.Labels, label{int(at.x), int(at.y), names[i], 2*at.x > float64(m.Width)})
			}
		}
		m.Matched[side], m.Left[side] = dots[side][0].String(), dots[side][1].String()
	}
	m.Pairs = lines.String()
	return m
}

func (s spot) mark(path *strings.Builder) { fmt.Fprintf(path, "M%.1f %.1fh0", s.x, s.y) }

// project returns the rows' spots and then the columns'.
func (m *pointMap) project(points *job.Points, count int) []spot {
	spots := make([]spot, 0, count)
	for side, all := range points.Coordinates {
		for at := range slices.Chunk(all, points.Dims) {
			switch {
			case points.Metric == job.Earth:
				spots, m.View = append(spots, spot{math.Mod(at[1]+360, 360), at[0]}), "North is up."
			case points.Dims == 1:
				spots, m.View = append(spots, spot{at[0], float64(1 - side)}), "The coordinate runs to the right, with the rows above the columns."
			default:
				spots, m.View = append(spots, spot{at[0], at[1]}), "The first coordinate runs to the right, and the second upwards."
			}
		}
	}
	if points.Dims > 2 {
		m.View += " The others are not shown, so a pair may look closer than it is."
	}
	switch low, high := corners(spots); {
	case points.Metric == job.Earth:
		flatten(spots, (low.y+high.y)/2)
	case points.Dims == 1 && high.x > low.x:
		for k := range spots {
			spots[k].y *= (high.x - low.x) / 4
		}
	}
	return spots
}

// flatten cuts the globe where the longitudes leave their widest gap, and makes lengths true at a latitude.
func flatten(spots []spot, latitude float64) {
	longitudes := make([]float64, len(spots))
	for k, at := range spots {
		longitudes[k] = at.x
	}
	slices.Sort(longitudes)
	west, widest := longitudes[0], longitudes[0]+360-longitudes[len(longitudes)-1]
	for k := 1; k < len(longitudes); k++ {
		if gap := longitudes[k] - longitudes[k-1]; gap > widest {
			west, widest = longitudes[k], gap
		}
	}
	for k := range spots {
		spots[k].x = math.Mod(spots[k].x-west+360, 360) * max(math.Cos(latitude*math.Pi/180), 0.01)
	}
}

func corners(spots []spot) (low, high spot) {
	low, high = spots[0], spots[0]
	for _, at := range spots {
		low, high = spot{min(low.x, at.x), min(low.y, at.y)}, spot{max(high.x, at.x), max(high.y, at.y)}
	}
	return low, high
}

// frame moves the spots into the picture, at one scale for both axes.
func (m *pointMap) frame(spots []spot) []spot {
	const width, tallest, margin = 800, 600, 30
	low, high := corners(spots)
	unit := max((high.x-low.x)/(width-2*margin), (high.y-low.y)/(tallest-2*margin), math.SmallestNonzeroFloat64)
	m.Width, m.Height = width, int((high.y-low.y)/unit)+2*margin
	for k, at := range spots {
		spots[k] = spot{width/2 + (at.x-(low.x+high.x)/2)/unit, margin + (high.y-at.y)/unit}
	}
	return spots
}
