package table

import (
	"fmt"
	"slices"

	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
)

// labels say which sides of a matrix have names.
type labels struct{ rows, cols bool }

// evidence is what labels are judged by: the first row and column, and the corner they share.
type evidence struct {
	*matrix
	first       *row
	body        []row
	corner      heading
	cornerCell  int
	cornerClass number.Class
	rest        []int // the cells beside the corner
	top, left   strip // without the corner
}

// findLabels decides from the sample what the columns' roles have left open. Numbers
// that pass for costs here are looked at again by checkUnnamed, when the table's size is known.
func (m *matrix) findLabels() (labels, error) {
	e := evidence{matrix: m, first: m.feed.first, body: m.feed.sample[1:], rest: m.cells}
	if m.names != nil {
		e.cornerCell = m.names[0]
	} else {
		e.cornerCell, e.rest = m.cells[0], m.cells[1:]
	}
	e.corner = newHeading(string(e.first.cell(e.cornerCell)))
	e.cornerClass = e.first.class(e.cornerCell)
	e.top = e.first.strip(e.rest)
	e.left = down(e.body, e.cornerCell)
	switch both := m.Labels == "both"; {
	case m.Labels != "":
		return labels{rows: both || m.Labels == "rows" || m.names != nil, cols: both || m.Labels == "cols"}, nil
	case m.names != nil:
		return labels{rows: true, cols: m.hasHeader || e.cornerClass == number.Empty || e.corner.namesRows() || e.top.isText()}, nil
	case m.gainedCorner && e.cornerCell == 0:
		return labels{rows: true, cols: true}, nil
	case m.isNameless:
		return labels{cols: true}, nil
	case e.cornerClass == number.Empty:
		return e.byEmptyCorner()
	case e.corner.namesRows():
		return e.byHeading()
	}
	return e.byContent(), nil
}

// byEmptyCorner tells the corner of a table with names from a forbidden first pair.
func (e *evidence) byEmptyCorner() (labels, error) {
	both := labels{rows: true, cols: true}
	switch {
	case e.left.areNames() || e.top.isText() && e.top.texts > e.top.mistyped || e.top.areNames() && e.top.texts > 1:
		return both, nil
	case !e.top.couldBeIDs() || !e.left.couldBeIDs():
		return labels{}, nil
	case e.top.wholes[0] == 0 && (e.top.size == 1 || e.top.wholes.countUp()) && e.left.wholes[0] == 0,
		e.top.wholes.countUp() && e.left.wholes.countUp() && (e.top.wholes[0] == e.left.wholes[0] || e.top.wholes.areCodes()):
		return both, nil
	}
	hasEmptyCells := slices.ContainsFunc(e.body, func(r row) bool {
		return r.used() < e.first.used() || slices.ContainsFunc(r.Cells[e.margin:r.used()], func(cell []byte) bool { return len(cell) == 0 })
	})
	if named := e.top.wholes.lookLikeNames() && e.left.wholes.lookLikeNames(); !named && (hasEmptyCells || e.top.size == 1 || e.left.size == 1) {
		return labels{}, nil
	}
	return labels{}, doubt(e.first.At.Cell(e.cornerCell).Errorf("this empty cell is ambiguous"),
		withLabels("it is a forbidden pair", "none"), withLabels("it is the corner of a table whose names are numbers", "both"))
}

// byHeading reads a table whose corner is a word such as "name" or "worker".
// Beside a role, which could be a name itself, numbers must look like names.
func (e *evidence) byHeading() (labels, error) {
	namesAre := func(s, beside strip) bool {
		return s.size == 0 || s.isText() || s.areNames() || e.corner.isKey() || s.couldBeIDs() && s.wholes.standOutFrom(beside.wholes)
	}
	var secondRow, secondColumn strip
	if len(e.body) > 0 && len(e.rest) > 0 {
		secondRow, secondColumn = e.body[0].strip(e.rest), down(e.body, e.rest[0])
	}
	topNamed, leftNamed := namesAre(e.top, secondRow), namesAre(e.left, secondColumn)
	switch {
	case topNamed && leftNamed:
		return labels{rows: true, cols: true}, nil
	case leftNamed && e.top.couldBeIDs():
		return labels{}, ambiguous(e.first.At.String(), "both", "rows")
	case topNamed && e.left.couldBeIDs():
		var ways []way
		if len(e.columns) == 3 && e.columns[1].heading.isEnd() {
			ways = e.edgeWays(e.columns)
		}
		return labels{}, ambiguous("the column "+source.Quote(e.corner.text), "both", "cols", ways...)
	}
	return e.byContent(), nil
}

func (e *evidence) byContent() labels {
	hasHeader := e.top.isText() && (e.cornerClass != number.Numeric || e.left.areNames())
	if e.top.size == 0 {
		hasHeader = e.cornerClass == number.Text && e.left.numbers > 0
	}
	if e.top.totals > 0 && e.top.texts == 0 && e.cornerClass == number.Text {
		hasHeader = true
	}
	if hasHeader && e.top.mistyped == e.top.size && e.top.size == 1 && e.left.areNames() {
		hasHeader = false // "Ana,1O" is a typo, not a heading
	}
	if hasHeader || e.hasHeader {
		return labels{rows: e.left.areNames(), cols: true}
	}
	return labels{rows: down(e.feed.sample, e.cornerCell).areNames()}
}

func ambiguous(what, ifNames, ifNumbers string, more ...way) error {
	ways := []way{withLabels("its numbers are names", ifNames), withLabels("they are data", ifNumbers)}
	return doubt(fmt.Errorf("%s is ambiguous", what), append(ways, more...)...)
}
