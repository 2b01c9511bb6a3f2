package table

import (
	"bytes"
	"slices"

	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
)

// Kind is what a workbook knows about a cell beyond its text.
type Kind uint8

// The kinds of cell.
const (
	Written    Kind = iota // text, in any convention
	Stored                 // a number, with a decimal point
	Uncomputed             // a formula whose result was never saved
	Merged                 // under another cell, whose text it has if that is right above; never a cost
)

// Record is a line of text or a row of a sheet, cut into trimmed cells.
type Record struct {
	At    source.Place
	Cells [][]byte
	Kinds []Kind // nil outside a workbook
}

// Source is a sequence of records.
type Source interface {
	// Next returns a record that is valid until the next call, or io.EOF.
	// It may first offer lines to the shortcut, if that is not nil.
	Next(shortcut Shortcut) (Record, error)
	// Count says about how many records have room for so many cells, or 0 if it cannot.
	Count(cells int) int
}

// Shortcut is offered a line with no quotes before it is cut into cells. If it
// takes the line, no record is made of it.
type Shortcut func(line []byte, separator byte, at source.Place) (taken bool, err error)

// cell returns a cell, which is empty past the record's end.
func (r *Record) cell(i int) []byte {
	if i < len(r.Cells) {
		return r.Cells[i]
	}
	return nil
}

func (r *Record) kind(i int) Kind {
	if i < len(r.Kinds) {
		return r.Kinds[i]
	}
	return Written
}

// firstFilled is the index of the first cell that is not empty.
func (r *Record) firstFilled() int {
	return max(slices.IndexFunc(r.Cells, func(cell []byte) bool { return len(cell) > 0 }), 0)
}

// used is the length without the empty cells at the end.
func (r *Record) used() int {
	n := len(r.Cells)
	for n > 0 && len(r.Cells[n-1]) == 0 {
		n--
	}
	return n
}

// row is a record that is not blank, with what was skipped to reach it.
type row struct {
	Record
	afterGap  bool
	emptyRows int // skipped records that had separators, and so might be rows
	use       number.Use
}

// class counts a word that has been given a number as a number.
func (r *row) class(i int) number.Class {
	if kind := r.kind(i); kind == Stored || kind == Uncomputed {
		return number.Numeric
	}
	if _, found := r.use.Word(r.cell(i)); found && len(r.cell(i)) > 0 {
		return number.Numeric
	}
	return number.Classify(r.cell(i))
}

// isNote reports whether the row is one piece of text and nothing else.
func (r *row) isNote() bool {
	return r.firstFilled() == r.used()-1 && r.class(r.firstFilled()) == number.Text
}

func (r row) clone() row {
	text := bytes.Join(r.Cells, nil)
	r.Cells, r.Kinds = slices.Clone(r.Cells), slices.Clone(r.Kinds)
	for i, cell := range r.Cells {
		r.Cells[i] = text[:len(cell)]
		text = text[len(cell):]
	}
	return r
}
