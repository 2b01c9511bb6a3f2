package report

import (
	"example.com/rematch/assign"
	"example.com/rematch/internal/job"
)

// heatMap shows the costs as a picture, as tables of numbers, or at middling sizes as both.
type heatMap struct {
	Picture *picture
	Bands   []band
	Scale   scale // of the bands
}

// newHeatMap returns nil where there is nothing to show, as for an empty side or for points.
func newHeatMap(costs *job.Problem, pairs []job.Pair) (*heatMap, error) {
	if len(costs.Rows.Names) == 0 || len(costs.Cols.Names) == 0 || costs.Points() != nil {
		return nil, nil
	}
	chosen := make([]position, len(pairs))
	for k, pair := range pairs {
		chosen[k] = position{pair.RowIndex, pair.ColIndex}
	}
	if costs.Ints != nil {
		return mapNumbers(costs, costs.Ints, chosen)
	}
	return mapNumbers(costs, costs.Floats, chosen)
}

func mapNumbers[T int64 | float64](costs *job.Problem, numbers *job.Numbers[T], chosen []position) (*heatMap, error) {
	rows, cols := costs.Rows.Names, costs.Cols.Names
	withGrid := wantsGrid(len(rows), len(cols))
	withPicture := wantsPicture(len(rows), len(cols)) && costs.Choices == nil // choices have the chart of ranks instead
	if !withGrid && !withPicture {
		return nil, nil
	}
	problem, err := numbers.Problem()
	if err != nil {
		return nil, err
	}
	var m heatMap
	if withGrid {
		m.Bands, m.Scale = costGrid(problem, rows, cols, chosen)
	}
	if withPicture {
		b := newBlocks(rows, cols)
		for edge := range problem.Edges() {
			b.add(edge.Row, edge.Col, float64(edge.Cost))
		}
		m.Picture, err = b.draw(chosen)
	}
	return &m, err
}

func costGrid[T int64 | float64](problem assign.Problem[T], rows, cols []string, chosen []position) ([]band, scale) {
	var values []float64
	for edge := range problem.Edges() {
		values = append(values, float64(edge.Cost))
	}
	s := newScale(values)
	marks := map[position]mark{}
	for _, at := range chosen {
		marks[at] = markChosen
	}
	cells := map[position]cell{}
	for edge := range problem.Edges() {
		at := position{edge.Row, edge.Col}
		cells[at] = cell{number(edge.Cost), s.shadeOf(float64(edge.Cost)), marks[at]}
	}
	return newGrid(rows, cols, func(i, j int) cell {
		if c, allowed := cells[position{i, j}]; allowed {
			return c
		}
		return cell{Text: "×", Mark: markForbidden}
	}), s
}
