package table

import (
	"fmt"
	"slices"

	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
)

// Labels are the names of a matrix's rows, in its first column, and of its columns, in its first row. Unless flags
// or roles have settled them, the corner decides how to go on. An empty corner is either that of a table with
// labels or a forbidden pair. A word such as "worker" suggests labels on both sides. With any other corner, a side
// has labels if it is text.

// labels say which sides of a matrix have names.
type labels struct{ rows, cols bool }

// labelEvidence is what labels are judged by: the first row and column, and the corner they share.
type labelEvidence struct {
	*matrix
	first       *row
	body        []row
	corner      heading
	cornerCell  int
	cornerClass number.Class
	rest        []int   // the cells beside the corner
	top, left   profile // without the corner
}

// findLabels decides from the sample what the columns' roles have left open. Numbers
// that pass for costs here are looked at again by checkUnnamed, when the table's size is known.
func (m *matrix) findLabels() (labels, error) {
	e := labelEvidence{matrix: m, first: m.scanner.first, body: m.scanner.sample[1:], rest: m.cells}
	if m.names != nil {
		e.cornerCell = m.names[0]
	} else {
		e.cornerCell, e.rest = m.cells[0], m.cells[1:]
	}
	e.corner = newHeading(string(e.first.cell(e.cornerCell)))
	e.cornerClass = e.first.class(e.cornerCell)
	e.top = e.first.profileAt(e.rest)
	e.left = profileColumn(e.body, e.cornerCell)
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
func (e *labelEvidence) byEmptyCorner() (labels, error) {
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
	return labels{}, refuseAmbiguous(e.first.At.Cell(e.cornerCell).Errorf("this empty cell is ambiguous"),
		withLabels("it is a forbidden pair", "none"), withLabels("it is the corner of a table whose names are numbers", "both"))
}

// byHeading reads a table whose corner is a word such as "name" or "worker".
// Beside a role, which could be a name itself, numbers must look like names.
func (e *labelEvidence) byHeading() (labels, error) {
	namesAre := func(s, beside profile) bool {
		return s.size == 0 || s.isText() || s.areNames() || e.corner.isKey() || s.couldBeIDs() && s.wholes.standOutFrom(beside.wholes)
	}
	var secondRow, secondColumn profile
	if len(e.body) > 0 && len(e.rest) > 0 {
		secondRow, secondColumn = e.body[0].profileAt(e.rest), profileColumn(e.body, e.rest[0])
	}
	topNamed, leftNamed := namesAre(e.top, secondRow), namesAre(e.left, secondColumn)
	switch {
	case topNamed && leftNamed:
		return labels{rows: true, cols: true}, nil
	case leftNamed && e.top.couldBeIDs():
		return labels{}, ambiguousLabels(e.first.At.String(), "both", "rows")
	case topNamed && e.left.couldBeIDs():
		var remedies []remedy
		if len(e.columns) == 3 && e.columns[1].heading.isEnd() {
			remedies = e.edgeRemedies(e.columns)
		}
		return labels{}, ambiguousLabels("the column "+source.Quote(e.corner.text), "both", "cols", remedies...)
	}
	return e.byContent(), nil
}

func (e *labelEvidence) byContent() labels {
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
	return labels{rows: profileColumn(e.scanner.sample, e.cornerCell).areNames()}
}

// ambiguousLabels refuses numbers that may be names, with the value of --labels for either case.
func ambiguousLabels(what, ifNames, ifNumbers string, more ...remedy) error {
	remedies := []remedy{withLabels("its numbers are names", ifNames), withLabels("they are data", ifNumbers)}
	return refuseAmbiguous(fmt.Errorf("%s is ambiguous", what), append(remedies, more...)...)
}
