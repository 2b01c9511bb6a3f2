package table

import (
	"slices"

	"example.com/rematch/internal/input/number"
)

// findMargin counts the columns left of the table. In text with no names an
// empty column is one of forbidden pairs, and dropping it would renumber the rest.
func (r *reader) findMargin() {
	rows := r.feed.sample
	first := &rows[0]
	if first.At.Sheet || first.class(first.lead()) == number.Text {
		leftmost := slices.MinFunc(rows, func(a, b row) int { return a.lead() - b.lead() })
		r.margin = leftmost.lead()
	}
	if len(rows) == 1 && r.margin > 0 && !first.At.Sheet {
		r.margin-- // the corner of a header with no rows
	}
	if r.Labels != "none" && r.hasIndexColumn() {
		r.file.Noticef("column %d is taken as a row index and left out", r.margin+1)
		r.margin, r.index = r.margin+1, 1
	}
}

// hasIndexColumn finds the row numbers that pandas and R write in front of a
// table that has a column of names too.
func (r *reader) hasIndexColumn() bool {
	header, body := &r.feed.sample[0], r.feed.sample[1:]
	if !down(body, r.margin).couldBeIDs() || !across(&header.Record, r.margin).isText() {
		return false
	}
	corner, lacksCorner := header.cell(r.margin), isOneShort(header, body)
	headings := header.Cells[r.margin:header.used()]
	if !lacksCorner {
		if len(corner) > 0 && !isKeyHeading(corner) && string(corner) != "X" || isKeyHeading(corner) && len(headings) == 3 && isCostHeading(headings[2]) {
			return false
		}
		headings = headings[1:]
	}
	if second := down(body, r.margin+1); len(headings) < 2 ||
		!second.areNames() && !isEdgeHeader(headings, false) && (!isKeyHeading(headings[0]) || !second.couldBeIDs()) {
		return false
	}
	if lacksCorner {
		header.Cells = slices.Insert(header.Cells, r.margin, nil)
	}
	return true
}

// isOneShort reports whether a header has one cell fewer than the rows, as R writes it.
func isOneShort(header *row, body []row) bool {
	if header.At.Sheet || len(body) == 0 || len(header.Cells[0]) == 0 || len(header.Cells) >= len(body[0].Cells) {
		return false
	}
	widest := slices.MaxFunc(body, func(a, b row) int { return a.used() - b.used() })
	return widest.used() == header.used()+1
}
