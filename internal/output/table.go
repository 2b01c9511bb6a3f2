package output

import (
	"io"
	"strings"

	"github.com/rivo/uniseg"
)

// Cell is one entry of a Table. The zero Cell is empty text.
type Cell struct {
	value    string
	isNumber bool
	isMoney  bool
}

// Text returns a cell that stays text whatever it looks like.
func Text(s string) Cell { return Cell{value: s} }

// Number returns a cell for a number in decimal notation, such as FormatNumber gives.
func Number[S ~string](s S) Cell { return Cell{value: string(s), isNumber: true} }

// Money returns a cell for an amount with two decimals, which a workbook shows too.
func Money(s string) Cell { return Cell{value: s, isNumber: true, isMoney: true} }

// Table is a header above rows that are no longer than it.
type Table struct {
	Name   string // of its sheet in a workbook
	Header []string
	Rows   [][]Cell

	startsWithMark bool // as CSV it has a byte-order mark, without which Excel garbles accents
}

// maxColumnWidth keeps one very long name from padding every other row to its length.
const maxColumnWidth = 60

// WriteText writes the table in columns that line up on a terminal, numbers to the right.
func (t Table) WriteText(w io.Writer) error {
	columns := t.measure()
	line := appendLine(nil, t.headerCells(), columns)
	if _, err := w.Write(line); err != nil {
		return err
	}
	for _, row := range t.Rows {
		line = appendLine(line[:0], row, columns)
		if _, err := w.Write(line); err != nil {
			return err
		}
	}
	return nil
}

func (t Table) headerCells() []Cell {
	cells := make([]Cell, len(t.Header))
	for j, title := range t.Header {
		cells[j] = Text(title)
	}
	return cells
}

type column struct {
	width      int
	hasNumbers bool
}

func (t Table) measure() []column {
	columns := make([]column, len(t.Header))
	widen := func(row []Cell) {
		for j, cell := range row {
			width := min(displayWidth(cell.display()), maxColumnWidth)
			columns[j].width = max(columns[j].width, width)
			columns[j].hasNumbers = columns[j].hasNumbers || cell.isNumber
		}
	}
	widen(t.headerCells())
	for _, row := range t.Rows {
		widen(row)
	}
	return columns
}

func appendLine(line []byte, row []Cell, columns []column) []byte {
	owed := 0 // spaces are written only when something follows them
	for j, cell := range row {
		text := cell.display()
		padding := max(columns[j].width-displayWidth(text), 0)
		if columns[j].hasNumbers {
			owed, padding = owed+padding, 0
		}
		if text != "" {
			line = append(append(line, strings.Repeat(" ", owed)...), text...)
			owed = 0
		}
		owed += padding + 2
	}
	return append(line, '\n')
}

func (c Cell) display() string {
	if c.isNumber && !c.isMoney {
		return Rounded(c.value)
	}
	return Printable(c.value)
}

func displayWidth(printable string) int {
	if isPlainASCII(printable) {
		return len(printable)
	}
	return uniseg.StringWidth(printable)
}
