package table

import (
	"bytes"
	"unicode"

	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
)

// A title is a line of text above the table, and a note is a lone text below it, after a blank line. The hard part
// is to tell a title from the header. A line is a title if a fuller header follows, if it is one cell above a wider
// table, or if a blank line parts it from rows that it does not fit.

// skipTitles drops the rows of text above the table.
func (r *reader) skipTitles() {
	const mostTitles = 30
	width := 0
	for _, sample := range r.scanner.sample[:min(len(r.scanner.sample), 2*mostTitles)] {
		if !sample.isNote() {
			width = max(width, sample.used()-sample.firstFilled())
		}
	}
	for range mostTitles {
		rows := r.scanner.sample
		if len(rows) < 2 || !r.isTitle(rows, width) {
			return
		}
		r.file.Noticef("%s is taken as a title and left out: %s", rows[0].At, source.Quote(rows[0].Cells[rows[0].firstFilled()]))
		r.scanner.sample = rows[1:]
		rows[1].emptyRows = 0
	}
}

// isTitle judges the first of the rows, above a table of so many cells across.
func (r *reader) isTitle(rows []row, width int) bool {
	first, next := &rows[0], &rows[1]
	lead := first.firstFilled()
	if first.class(lead) != number.Text || !bytes.ContainsFunc(first.Cells[lead], unicode.IsLetter) {
		return false
	}
	if isAboveHeader(rows) {
		return true
	}
	if !first.isNote() {
		misfits := first.used() < width-1 || first.used() > len(next.Cells) || isHeader(next)
		if isHeader(next) && !hasNumbers(rows[2:]) { // in a table of names, every line looks like a header
			misfits = first.used() < next.used() && len(rows) > 2 && !rows[2].afterGap
		}
		return next.afterGap && misfits && first.profileFrom(0).isText()
	}
	if r.Labels == "rows" && !next.afterGap && len(first.Cells) >= width {
		return false // a name with nothing but empty cells
	}
	if lead == next.firstFilled()+1 && !next.afterGap {
		return false // the header of a single column
	}
	return width >= 2 && (lead <= next.firstFilled() || next.isNote())
}

// isAboveHeader reports whether a wider and fuller row of names follows, before any data as wide.
func isAboveHeader(rows []row) bool {
	const reach = 10
	widest, gap := rows[0].used(), false
	filled := func(r *row) int { return count(r.Cells, func(cell []byte) bool { return len(cell) > 0 }) }
	for i := 1; i < min(len(rows), reach); i++ {
		next := &rows[i]
		gap = gap || next.afterGap
		used := next.used()
		if isHeader(next) && filled(next) >= filled(&rows[0]) && (used > widest || used == widest && gap && i == 1) && hasNumbers(rows[i+1:]) {
			return true
		}
		widest = max(widest, used)
	}
	return false
}

func isHeader(r *row) bool {
	return !r.isNote() && r.class(r.used()-1) == number.Text && r.profileFrom(r.firstFilled()).numbers == 0
}

func hasNumbers(rows []row) bool {
	return len(rows) > 0 && rows[0].profileFrom(0).numbers > 0
}

// titlesAndNotes is how many of the lines that are counted may be no part of the table.
const titlesAndNotes = 64

func (r *reader) noticeNote(note *row) {
	r.file.Noticef("%s is taken as a note and left out: %s", note.At, source.Quote(note.Cells[note.firstFilled()]))
}
