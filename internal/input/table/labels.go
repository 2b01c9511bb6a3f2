package table

import (
	"fmt"
	"slices"

	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
)

// labels say which sides of a matrix have names.
type labels struct {
	rows, cols  bool
	lacksCorner bool // the header starts above the first number, not above the names
}

// evidence is what labels are judged by: the first row and column, and the corner they share.
type evidence struct {
	first       *row
	body        []row
	corner      []byte
	cornerAt    source.Place
	cornerClass number.Class
	top, left   strip // without the corner
	wholeLeft   strip // with it
}

// findLabels decides from the sample. Numbers that pass for costs here are
// looked at again by checkUnnamed, when the table's size is known.
func (r *reader) findLabels() (labels, error) {
	rows := r.feed.sample
	first := &rows[0]
	e := evidence{
		first: first, body: rows[1:],
		corner: first.cell(r.margin), cornerAt: first.At.Cell(r.margin), cornerClass: first.class(r.margin),
		top: across(&first.Record, r.margin+1), left: down(rows[1:], r.margin), wholeLeft: down(rows, r.margin),
	}
	short := isOneShort(first, e.body)
	switch {
	case r.Labels != "":
		both := r.Labels == "both"
		return labels{rows: both || r.Labels == "rows", cols: both || r.Labels == "cols", lacksCorner: both && short}, nil
	case short && e.isHeaderWithoutCorner():
		return labels{rows: true, cols: true, lacksCorner: true}, nil
	case e.cornerClass == number.Empty:
		return e.byEmptyCorner(r.margin)
	case isNameHeading(e.corner):
		return e.byHeading(r.margin)
	}
	return e.byContent(), nil
}

func (e *evidence) isHeaderWithoutCorner() bool {
	header := across(&e.first.Record, 0)
	switch {
	case isKeyHeading(e.corner):
		return false
	case header.isText():
		return e.left.areNames() || e.left.couldBeIDs() && slices.IsSorted(e.left.wholes) && !e.body[0].afterGap
	case e.left.areNames():
		return e.cornerClass != number.Text
	}
	return header.couldBeIDs() && e.left.couldBeIDs() && header.wholes.countUp() && e.left.wholes.countUp() &&
		header.wholes[0] == 0 && e.left.wholes[0] == 0
}

// byEmptyCorner tells the corner of a table with names from a forbidden first pair.
func (e *evidence) byEmptyCorner(margin int) (labels, error) {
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
		return r.used() < e.first.used() || slices.ContainsFunc(r.Cells[margin:r.used()], func(cell []byte) bool { return len(cell) == 0 })
	})
	if named := e.top.wholes.lookLikeNames() && e.left.wholes.lookLikeNames(); !named && (hasEmptyCells || e.top.size == 1 || e.left.size == 1) {
		return labels{}, nil
	}
	return labels{}, e.cornerAt.Errorf("this empty cell is ambiguous: it may be a forbidden pair (use --labels none), " +
		"or the corner of a table whose names are numbers (use --labels both)")
}

// byHeading reads a table whose corner is a word such as "name" or "worker".
// Beside a role, which could be a name itself, numbers must look like names.
func (e *evidence) byHeading(margin int) (labels, error) {
	namesAre := func(s, beside strip) bool {
		return s.size == 0 || s.isText() || s.areNames() || isKeyHeading(e.corner) || s.couldBeIDs() && s.wholes.standOutFrom(beside.wholes)
	}
	var secondRow strip
	if len(e.body) > 0 {
		secondRow = across(&e.body[0].Record, margin+1)
	}
	topNamed, leftNamed := namesAre(e.top, secondRow), namesAre(e.left, down(e.body, margin+1))
	switch {
	case topNamed && leftNamed:
		return labels{rows: true, cols: true}, nil
	case leftNamed && e.top.couldBeIDs():
		return labels{}, ambiguous(e.first.At.String(), "both", "rows")
	case topNamed && e.left.couldBeIDs():
		err := ambiguous("the column "+source.Quote(e.corner), "both", "cols")
		if e.top.size == 2 && isEndHeading(e.first.cell(margin+1)) {
			err = fmt.Errorf("%w; %s", err, edgesHint)
		}
		return labels{}, err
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
	if hasHeader {
		return labels{rows: e.left.areNames(), cols: true}
	}
	return labels{rows: e.wholeLeft.areNames()}
}

const edgesHint = "if each line is a row, a column and a number, use --layout edges"

func ambiguous(what, ifNames, ifNumbers string) error {
	return fmt.Errorf("%s is ambiguous: its numbers may be names (use --labels %s) or data (use --labels %s)", what, ifNames, ifNumbers)
}
