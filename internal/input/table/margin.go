package table

import (
	"slices"

	"example.com/rematch/internal/input/number"
)

// findMargin counts the columns left of the table. In text with no names an
// empty column is one of forbidden pairs, and dropping it would renumber the rest.
func (r *reader) findMargin() {
	rows := r.scanner.sample
	first := &rows[0]
	if first.At.Sheet || first.class(first.firstFilled()) == number.Text {
		leftmost := slices.MinFunc(rows, func(a, b row) int { return a.firstFilled() - b.firstFilled() })
		r.margin = leftmost.firstFilled()
	}
	if len(rows) == 1 && r.margin > 0 && !first.At.Sheet {
		r.margin-- // the corner of a header with no rows
	}
	if r.lacksCorner() {
		first.Cells = slices.Concat([][]byte{nil}, first.Cells)
		r.hasHeader = true
		r.gainedCorner = true
	}
	widest := slices.MaxFunc(rows, func(a, b row) int { return a.used() - b.used() })
	r.width = min(widest.used(), len(first.Cells))
}

// lacksCorner reports whether the header starts above the first number, not above the
// names or the row numbers, as R writes it.
func (r *reader) lacksCorner() bool {
	first, body := &r.scanner.sample[0], r.scanner.sample[1:]
	if r.Labels != "" && r.Labels != "both" || r.Layout == "choices" || !isOneShort(first, body) {
		return false
	}
	header, left, corner := first.profileFrom(0), profileColumn(body, 0), newHeading(string(first.Cells[0]))
	switch {
	case r.Labels == "both":
		return true
	case header.isText() && left.couldBeIDs() && first.used() >= 2 &&
		(profileColumn(body, 1).areNames() || corner.isEnd() && first.used() >= 3 || corner.isKey() && profileColumn(body, 1).couldBeIDs()):
		return true
	case corner.isKey():
		return false
	case header.isText():
		return left.areNames() || left.couldBeIDs() && slices.IsSorted(left.wholes) && !body[0].afterGap
	case left.areNames():
		return first.class(0) != number.Text
	}
	return header.couldBeIDs() && left.couldBeIDs() && header.wholes.countUp() && left.wholes.countUp() &&
		header.wholes[0] == 0 && left.wholes[0] == 0
}

// isOneShort reports whether a header has one cell fewer than the rows.
func isOneShort(header *row, body []row) bool {
	if header.At.Sheet || len(body) == 0 || len(header.Cells[0]) == 0 || len(header.Cells) >= len(body[0].Cells) {
		return false
	}
	widest := slices.MaxFunc(body, func(a, b row) int { return a.used() - b.used() })
	return widest.used() == header.used()+1
}
