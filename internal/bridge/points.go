package bridge

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"example.com/rematch/assign"
	headings "example.com/rematch/internal/input/table"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/output"
)

var earthAxes = []string{headings.Latitude, headings.Longitude}

// pointProblem returns the problem between two tables in which a line is a point.
func pointProblem(tables *[2]table, m memory, space job.Space) (*job.Problem, [2]*side, error) {
	both := table{Shape: [2]int{tables[0].Shape[0], tables[1].Shape[0]}, Names: [2][]string{tables[0].Names[0], tables[1].Names[0]}}
	sides, err := both.sides("row", "column")
	if err != nil {
		return nil, sides, err
	}
	rowAxes, colAxes := tables[0].axes(), tables[1].axes()
	if isOnEarth(rowAxes) || isOnEarth(colAxes) {
		space.Metric = cmp.Or(space.Metric, job.Earth)
	}
	space.Metric = cmp.Or(space.Metric, job.Metrics[assign.Euclidean])
	places := [2][]int{tables[0].placesOf(rowAxes, rowAxes), tables[1].placesOf(colAxes, rowAxes)}
	points := &job.Points{Space: space}
	points.Dims, err = sharedDims(tables, places)
	if err != nil {
		return nil, sides, err
	}
	for k, t := range tables {
		for point := range slices.Chunk(view[float64](m, t.Cells), max(t.Shape[1], 1)) {
			for _, at := range places[k] {
				points.Coordinates[k] = append(points.Coordinates[k], point[at])
			}
		}
	}
	if err := space.Validate(); err != nil {
		return nil, sides, err
	}
	p := problemOf(sides)
	p.Costs = points.Costs()
	return p, sides, checkPoints(p)
}

// axes returns the headings in their usual spelling, or nil if there are none.
func (t *table) axes() (axes []string) {
	for _, heading := range t.Names[1] {
		axes = append(axes, headings.AxisName(heading))
	}
	return axes
}

// spareColumns tells which columns of a frame stand beside a latitude and a longitude, and so need hold no numbers.
func spareColumns(_ context.Context, r *request) (reply, error) {
	var result reply
	axes := (&table{Names: [2][]string{1: r.Headings}}).axes()
	if !isOnEarth(axes) {
		return result, nil
	}
	for at, axis := range axes {
		if !slices.Contains(earthAxes, axis) {
			result.Spare = append(result.Spare, at)
		}
	}
	return result, nil
}

func isOnEarth(axes []string) bool {
	return slices.Contains(axes, headings.Latitude) && slices.Contains(axes, headings.Longitude)
}

// placesOf returns the columns of the coordinates, in the order wanted if there are headings to go by.
// It returns nil if the headings do not tell which they are.
func (t *table) placesOf(axes, wanted []string) (places []int) {
	switch {
	case isOnEarth(axes) && (wanted == nil || isOnEarth(wanted)):
		wanted = earthAxes
	case axes == nil || wanted == nil:
		for at := range t.Shape[1] {
			places = append(places, at)
		}
		return places
	case isOnEarth(wanted) || len(axes) != len(wanted):
		return nil
	}
	for _, axis := range wanted {
		at := slices.Index(axes, axis)
		if at < 0 || slices.Contains(axes[at+1:], axis) {
			return nil
		}
		places = append(places, at)
	}
	return places
}

// sharedDims returns the number of coordinates. A side that has neither points nor columns goes along with any.
func sharedDims(tables *[2]table, places [2][]int) (int, error) {
	const usual = 2
	dims := max(len(places[0]), len(places[1]))
	for k, t := range tables {
		if t.Shape != [2]int{} && (places[k] == nil || len(places[k]) != dims) {
			return 0, fmt.Errorf("the rows' points have %s, and the columns' %s; both need the same coordinates, each once",
				tables[0].describeAxes(), tables[1].describeAxes())
		}
	}
	return cmp.Or(dims, usual), nil
}

func (t *table) describeAxes() string {
	if t.Names[1] != nil {
		return fmt.Sprintf("the coordinates %q", t.Names[1])
	}
	return output.Count(t.Shape[1], "coordinate")
}

func checkPoints(p *job.Problem) error {
	points := p.Points()
	if points.Metric == job.Earth && points.Dims != 2 {
		return fmt.Errorf("a point on the earth has a latitude and a longitude, not %s", output.Count(points.Dims, "coordinate"))
	}
	for side := range points.Coordinates {
		if i, err := points.FindUnfit(side); err != nil {
			at := [2]int{-1, -1}
			at[side] = i
			return fmt.Errorf("%s%w", p.Place(at[0], at[1]), err)
		}
	}
	return nil
}
