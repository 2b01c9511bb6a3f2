package table

import (
	"bytes"
	"cmp"
	"slices"

	"example.com/rematch/internal/input/grid"
	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
)

// edgeList reads a table with a row, a column and a number on each line.
type edgeList struct {
	*reader
	hasHeader      bool
	row, col, cost int // the cells that hold them
	end            int
	firstAt        source.Place
	rowSet, colSet grid.Side
}

// findEdgeList decides whether the table is an edge list, and which column is which.
func (r *reader) findEdgeList() (*edgeList, bool) {
	rows := r.feed.sample
	first := &rows[0]
	e := &edgeList{reader: r, row: r.margin, col: r.margin + 1, cost: r.margin + 2, end: r.margin + 3, firstAt: first.At}
	headings := first.Cells[r.margin:max(first.used(), r.margin)]
	e.hasHeader = e.startsWithHeader(headings)
	if e.hasHeader {
		rows = rows[1:]
		e.assignColumns(headings)
	}
	switch {
	case r.Layout != "":
		return e, r.Layout == "edges"
	case r.Labels != "" || len(first.cell(r.margin)) == 0 && !isStackedHeader(headings):
		return nil, false
	case len(headings) > 3 && (!e.hasHeader || !isCostHeading(first.cell(e.cost))), len(first.Cells) < r.margin+3:
		return nil, false
	}
	from, to := down(rows, e.row), down(rows, e.col)
	if e.namesPartners(from, to) && !down(rows, e.cost).areNames() {
		return e, true
	}
	return e, e.hasHeader && isEdgeHeader(headings, from.repeats)
}

// namesPartners tells a second column of names from a matrix's first column of
// costs with a typo in it. Rows that repeat rule out a matrix.
func (e *edgeList) namesPartners(from, to strip) bool {
	if from.repeats {
		return to.texts > to.numbers
	}
	oneText := to.texts == 1 || len(to.seen) == 1
	return to.areNames() && to.numbers == 0 && (!oneText || !e.hasHeader || isCostHeading(e.feed.sample[0].cell(e.cost)))
}

func (e *edgeList) startsWithHeader(headings [][]byte) bool {
	if e.Labels == "none" || e.Labels == "cols" {
		return e.Labels == "cols"
	}
	if isStackedHeader(headings) {
		return true
	}
	first, body := &e.feed.sample[0], e.feed.sample[1:]
	line := across(&first.Record, e.margin)
	if len(headings) < 3 || line.numbers > 0 && !isSeriesHeader(headings) {
		return false
	}
	if slices.ContainsFunc(headings, isCostHeading) {
		return true
	}
	// An edge with a mistyped cost, or a cost of 0, is told from a header by names that come again.
	comesAgain := down(body, e.row).seen[string(headings[0])] || down(body, e.col).seen[string(headings[1])]
	if isSeriesHeader(headings) {
		return !comesAgain
	}
	return first.class(e.cost) == number.Text && across(&first.Record, e.cost).mistyped == 0 && !comesAgain
}

// isStackedHeader knows the header that pandas gives a stacked table, with only the numbers named.
func isStackedHeader(headings [][]byte) bool {
	return len(headings) == 3 && len(headings[0]) == 0 && len(headings[1]) == 0
}

// isSeriesHeader knows the header that pandas gives a stacked table whose numbers have no name.
func isSeriesHeader(headings [][]byte) bool {
	isLevel := func(cell []byte) bool { return isNameHeading(cell) || bytes.HasPrefix(cell, []byte("level_")) }
	return len(headings) == 3 && isLevel(headings[0]) && isLevel(headings[1]) && string(headings[2]) == "0"
}

// assignColumns follows headings that put the three in another order, or add more.
func (e *edgeList) assignColumns(headings [][]byte) {
	e.end = e.margin + max(len(headings), 3)
	cost := slices.IndexFunc(headings, isCostHeading)
	if len(headings) < 3 || cost < 0 || isCostHeading(headings[2]) && !isCostHeading(headings[0]) {
		cost = 2
	}
	ends := slices.DeleteFunc([]int{0, 1, 2}, func(i int) bool { return i == cost })
	if len(headings) >= 3 && heading(headings[ends[1]]) == "row" {
		ends[0], ends[1] = ends[1], ends[0]
	}
	e.row, e.col, e.cost = e.margin+ends[0], e.margin+ends[1], e.margin+cost
}

// isEdgeHeader reports whether three headings are those of an edge list, so
// that the numbers under the first two are names.
func isEdgeHeader(headings [][]byte, rowsRepeat bool) bool {
	if len(headings) != 3 {
		return false
	}
	if isSeriesHeader(headings) {
		return true
	}
	ends := slices.DeleteFunc(slices.Clone(headings), isCostHeading)
	switch len(ends) {
	case 2:
		return rowsRepeat || isEndHeading(ends[0]) && isEndHeading(ends[1])
	case 3:
		return rowsRepeat && isEndHeading(ends[0]) && isEndHeading(ends[1]) && !isEndHeading(ends[2])
	}
	return false
}

func (e *edgeList) read() error {
	if e.hasHeader {
		e.noticeColumns(&e.feed.sample[0].Record)
		e.feed.sample = e.feed.sample[1:]
	}
	e.grid.ReservePairs(int(min(int64(e.feed.Count(e.end)), e.file.Limits.Cells)))
	e.observe(e.cost, e.cost+1)
	if err := e.feed.each(e.addEdge, nil); err != nil {
		return err
	}
	return cmp.Or(e.grid.FinishPairs(&e.rowSet, &e.colSet, e.file), e.checkPercentages())
}

func (e *edgeList) noticeColumns(header *Record) {
	if e.cost < e.row && heading(header.cell(e.row)) != "row" {
		e.file.Noticef("the rows are taken from the column %s, and the columns from %s", source.Quote(header.cell(e.row)), source.Quote(header.cell(e.col)))
	}
	for i := e.margin; i < e.end; i++ {
		if i != e.row && i != e.col && i != e.cost {
			e.noticeUnused(header.cell(i))
		}
	}
}

func (e *edgeList) addEdge(r *row) error {
	if len(r.cell(e.col)) == 0 && isTotal(string(r.cell(e.row))) {
		e.file.Noticef("%s is taken as a total and left out", r.At)
		return nil
	}
	if r.afterGap && r.isNote() {
		e.file.Noticef("%s is taken as a note and left out: %s", r.At, source.Quote(r.Cells[r.lead()]))
		return nil
	}
	if err := cmp.Or(e.checkShape(r), e.checkMargin(&r.Record)); err != nil {
		return err
	}
	row, rowErr := e.rowSet.Intern(r.Cells[e.row], r.At.Cell(e.row))
	col, colErr := e.colSet.Intern(r.Cells[e.col], r.At.Cell(e.col))
	v, valueErr := e.value(&r.Record, e.cost)
	e.grid.AddPair(row, col, v, r.At)
	limits := e.file.Limits
	return cmp.Or(rowErr, colErr, valueErr, limits.CheckCells(len(e.grid.Pairs)), limits.CheckSides(len(e.rowSet.Names), len(e.colSet.Names)))
}

func (e *edgeList) checkShape(r *row) error {
	cells := r.used()
	if cells <= e.end {
		if cells = len(r.Cells); cells > max(e.row, e.col, e.cost) {
			return e.checkComputed(r)
		}
	}
	if r.At == e.firstAt {
		return r.At.Errorf("an edge has 3 cells, a row, a column and a number, and this has %d", cells-e.margin)
	}
	return ragged(r.At, cells, e.firstAt, e.end)
}

func (e *edgeList) checkComputed(r *row) error {
	if i := slices.Index(r.Kinds, Uncomputed); i == e.row || i == e.col {
		return r.At.Cell(i).Errorf("%w", errUncomputed)
	}
	return nil
}
