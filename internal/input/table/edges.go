package table

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"example.com/rematch/internal/input/grid"
	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/setting"
)

// edgeList reads a table with a row, a column and a number on each line.
type edgeList struct {
	*reader
	from, to, cost        *column // cost is nil for bare pairs
	isHeaded, mayBeHeaded bool

	needed, end    int // the cells that a line must have, and may have
	firstAt        source.Place
	rowSet, colSet grid.Side
}

func (e *edgeList) read() error {
	if e.names == nil {
		e.names = []int{e.from.at}
	}
	used := append(slices.Clone(e.names), e.to.at)
	if e.cost != nil {
		used = append(used, e.cost.at)
	} else if err := e.checkBarePairs(); err != nil {
		return err
	}
	e.firstAt = e.scanner.first.At
	e.needed = slices.Max(used) + 1
	e.end = max(e.needed, slices.Max(append(e.leftOut, 0))+1)
	if e.isHeaded || e.EdgeColumns != "" {
		e.end = max(e.end, e.width)
	}
	if e.EdgeColumns == "" {
		if e.isHeaded && e.cost != nil && e.cost.at < e.from.at && e.from.heading.last() != "row" {
			e.file.Noticef("the rows are taken from %s, and the columns from %s", e.from, source.Quote(e.to.heading.text))
		}
		e.leaveOut(filter(e.columns, func(c *column) bool { return c.at < e.end && !slices.Contains(used, c.at) }))
	}
	if e.isHeaded {
		e.grid.Headings = job.Headings{Row: e.from.heading.text, Col: e.to.heading.text}
		if e.cost != nil {
			e.grid.Headings.Cost = e.cost.heading.text
		}
		e.scanner.sample = e.scanner.sample[1:]
	}
	if err := e.reserve(); err != nil {
		return err
	}
	if e.cost != nil {
		e.observe(e.cost.at)
	}
	if err := e.scanner.each(e.addEdge, nil); err != nil {
		return err
	}
	if err := e.checkSizeLine(); err != nil {
		return err
	}
	return cmp.Or(e.grid.FinishPairs(&e.rowSet, &e.colSet, e.file), e.checkPercentages())
}

// reserve refuses a list that is clearly past the limit before it takes memory for it.
func (e *edgeList) reserve() error {
	lines := e.scanner.Count(e.needed)
	if err := e.file.Limits.CheckCells(lines - titlesAndNotes); err != nil {
		return fmt.Errorf("by a count of its lines, %w", err)
	}
	e.grid.ReservePairs(int(min(int64(lines), e.file.Limits.Cells)))
	return nil
}

func (e *edgeList) checkBarePairs() error {
	first := e.scanner.first.At
	if !e.Use.Forbids() || e.EdgeColumns == "" && e.to.heading.isCost() && e.to.numbers > 0 {
		return first.Errorf("an edge has 3 cells, a row, a column and a number, and this has 2")
	}
	e.file.Noticef("the pairs have no costs, so each costs 0")
	if e.mayBeHeaded {
		e.file.Noticef("%s is read as a pair", first).If("it is a header", setting.Labels.Is("cols"))
	}
	return nil
}

func (e *edgeList) addEdge(r *row) error {
	if len(r.cell(e.to.at)) == 0 && isTotal(string(r.cell(e.from.at))) {
		e.file.Noticef("%s is taken as a total and left out", r.At)
		return nil
	}
	if r.afterGap && r.isNote() {
		e.noticeNote(r)
		return nil
	}
	if err := cmp.Or(e.checkShape(r), e.checkMargin(&r.Record)); err != nil {
		return err
	}
	from, fromErr := nameIn(&r.Record, e.names)
	to, toErr := nameIn(&r.Record, []int{e.to.at})
	row, rowErr := e.rowSet.Intern(from, r.At.Cell(e.from.at))
	col, colErr := e.colSet.Intern(to, r.At.Cell(e.to.at))
	v, valueErr := e.costIn(r)
	e.grid.AddPair(row, col, v, r.At)
	limits := e.file.Limits
	return cmp.Or(fromErr, toErr, rowErr, colErr, valueErr,
		limits.CheckCells(len(e.grid.Pairs)), limits.CheckSides(len(e.rowSet.Names), len(e.colSet.Names)))
}

func (e *edgeList) costIn(r *row) (number.Value, error) {
	if e.cost == nil {
		return number.OfInt(0), nil
	}
	v, err := e.value(&r.Record, e.cost.at)
	if err == nil {
		return v, nil
	}
	if !errors.Is(err, number.ErrNotNumber) {
		return v, refuse(err, decimalRemedies(err)...)
	}
	var remedies []remedy
	if r.At == e.firstAt && e.cost.numbers > 0 {
		remedies = append(remedies, withLabels("the line is a header", "cols"))
	}
	remedies = append(remedies, e.wordRemedies(r.cell(e.cost.at), []*column{e.cost})...)
	if e.cost.numbers == 0 {
		remedies = append(remedies, remedy{"the pairs have no costs", job.Reading{EdgeColumns: e.formatColumns(e.from, e.to)}})
	}
	return v, refuse(err, remedies...)
}

func (e *edgeList) checkShape(r *row) error {
	cells := r.used()
	if cells <= e.end {
		cells = len(r.Cells)
		if cells >= e.needed {
			return nil
		}
	}
	if r.At != e.firstAt || e.cost == nil {
		return ragged(r.At, cells, e.firstAt, e.end)
	}
	return refuse(r.At.Errorf("an edge has 3 cells, a row, a column and a number, and this has %d", cells-e.margin),
		remedy{"they are the first three", job.Reading{EdgeColumns: e.formatColumns(e.from, e.to, e.cost)}})
}

// checkSizeLine refuses a first edge that reads as the size of the rest, as a Matrix
// Market file that has lost its banner begins.
func (e *edgeList) checkSizeLine() error {
	if e.isHeaded || e.Labels != "" || e.cost == nil || len(e.grid.Pairs) < 3 || e.grid.Cells.At(0).Float() != float64(len(e.grid.Pairs)-1) {
		return nil
	}
	for _, side := range [][]string{e.rowSet.Names, e.colSet.Names} {
		size, _ := number.Count([]byte(side[0]))
		if slices.ContainsFunc(side, func(name string) bool {
			n, isNumber := number.Count([]byte(name))
			return !isNumber || n > size
		}) {
			return nil
		}
	}
	return refuseAmbiguous(fmt.Errorf("%s is ambiguous", e.firstAt),
		withLabels("it gives the numbers of rows, columns and edges", "cols"), withLabels("it is an edge", "none"))
}
