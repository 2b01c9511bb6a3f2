package draft

import (
	"errors"

	"example.com/rematch/assign"
	"example.com/rematch/internal/board"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/output"
)

// The largest table that the page draws whole.
const gridRows, gridCols = 60, 30

// View is what the page shows of a draft. Its numbers are text, so that a browser cannot round them.
type View struct {
	Outline
	Cells   [][]string `json:"cells,omitempty"` // of a small table; empty for a forbidden pair
	CanEdit bool       `json:"canEdit"`         // its cells
	Command string     `json:"command"`

	Assignment *assignmentView `json:"assignment,omitempty"`
	Division   *divisionView   `json:"division,omitempty"`
}

// Outline is what is known of a problem before it is solved.
type Outline struct {
	Kind     string    `json:"kind"` // costs, choices, points or values
	Rows     []string  `json:"rows"`
	Cols     []string  `json:"cols"`
	Headings [3]string `json:"headings"` // the file's words for a row, a column and a cost
}

type assignmentView struct {
	Total     string      `json:"total"`
	Maximize  bool        `json:"maximize"`
	Pairs     []Option    `json:"pairs"`
	Pins      [][2]int    `json:"pins"`
	Forbidden [][2]int    `json:"forbidden"`
	Places    []int       `json:"places"` // of each column
	Points    *pointsView `json:"points,omitempty"`
}

type pointsView struct {
	Metric      string       `json:"metric"`
	Coordinates [2][]float64 `json:"coordinates"`
}

// Option is a pair that is made, or could be.
type Option struct {
	Row  int    `json:"row"`
	Col  int    `json:"col"`
	Cost string `json:"cost"`
	Rank int    `json:"rank,omitempty"`
}

// OutlineOf returns the outline of an assignment problem.
func OutlineOf(c *job.Problem) Outline {
	o := Outline{"costs", c.Rows.Names, c.Cols.Names, [3]string{c.Rows.Heading, c.Cols.Heading, c.CostHeading}}
	if c.Choices != nil {
		o.Kind = "choices"
	} else if c.Points() != nil {
		o.Kind = "points"
	}
	return o
}

func (a *assignment) View() View {
	p, found := a.current, a.solution()
	shown := &assignmentView{
		Total: output.Rounded(found.Total), Maximize: p.flags.Maximize, Pairs: make([]Option, len(found.Pairs)),
		Pins: append([][2]int{}, p.flags.Pin...), Forbidden: append([][2]int{}, p.flags.Forbid...), Places: make([]int, len(p.costs.Cols.Names)),
	}
	for k, pair := range found.Pairs {
		shown.Pairs[k] = Option{pair.RowIndex, pair.ColIndex, output.Rounded(pair.Cost), pair.Rank}
	}
	for j := range shown.Places {
		shown.Places[j] = p.flags.ColCapacity.Of(j)
	}
	if points := p.costs.Points(); points != nil && points.Dims == 2 {
		shown.Points = &pointsView{points.Metric, points.Coordinates}
	}
	v := View{Outline: OutlineOf(p.costs), Command: a.Recipe().String(), Assignment: shown}
	if v.CanEdit = v.Kind == "costs"; v.CanEdit && fitsGrid(v.Outline) {
		if costAt, err := p.costReader(); err == nil {
			v.Cells = cellsOf(v.Outline, func(i, j int) string { return output.Rounded(textOf(costAt(i, j))) })
		}
	}
	return v
}

func fitsGrid(o Outline) bool { return len(o.Rows) <= gridRows && len(o.Cols) <= gridCols }

func cellsOf(o Outline, cell func(i, j int) string) [][]string {
	cells := make([][]string, len(o.Rows))
	for i := range cells {
		cells[i] = make([]string, len(o.Cols))
		for j := range cells[i] {
			cells[i][j] = cell(i, j)
		}
	}
	return cells
}

var errNoRow = errors.New("there is no such row")

func (a *assignment) Options(row int) ([]Option, error) {
	c := a.current.costs
	if row < 0 || row >= len(c.Rows.Names) {
		return nil, errNoRow
	}
	costAt, err := a.current.costReader()
	if err != nil {
		return nil, err
	}
	ranks := map[int]int{}
	if c.Choices != nil {
		for _, choice := range c.Choices.Ranks {
			if choice.Row == row {
				ranks[choice.Col] = choice.Cost
			}
		}
	}
	options := []Option{}
	for col := range c.Cols.Names {
		if cost := costAt(row, col); cost.Allowed() {
			options = append(options, Option{row, col, output.Rounded(textOf(cost)), ranks[col]})
		}
	}
	return options, nil
}

// costReader gives the costs whatever their type, and whatever pairs the rules forbid.
func (p problem) costReader() (func(i, j int) board.Cost, error) {
	if p.costs.Ints != nil {
		return readerOf(p.costs.Ints, board.Whole)
	}
	return readerOf(p.costs.Floats, board.Real)
}

func readerOf[T job.Number](numbers *job.Numbers[T], costOf func(T) board.Cost) (func(i, j int) board.Cost, error) {
	p, err := numbers.Problem()
	return func(i, j int) board.Cost {
		if cost := p.At(i, j); cost != assign.Forbidden[T]() {
			return costOf(cost)
		}
		return board.Cost{}
	}, err
}

func textOf(cost board.Cost) string {
	if n, isWhole := cost.Int(); isWhole {
		return output.FormatNumber(n).String()
	} else if cost.Allowed() {
		return output.FormatNumber(cost.Float()).String()
	}
	return ""
}
