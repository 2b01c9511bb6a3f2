package source

import (
	"cmp"

	"example.com/rematch/internal/message"
	"example.com/rematch/internal/setting"
)

// Limits bound what a file may ask for. A zero field takes its default.
type Limits struct {
	Cells    int64 // --max-cells: cells of a table, or edges
	Line     int64 // --max-line: bytes in one line, or in one JSON string
	Depth    int64 // --max-depth: nesting of JSON
	Unpacked int64 // --max-unpacked: bytes that a gzip, xlsx or npz file unpacks to, or of JSON
}

// WithDefaults fills in the fields that are zero.
func (l Limits) WithDefaults() Limits {
	return Limits{
		Cells:    cmp.Or(l.Cells, 250_000_000),
		Line:     cmp.Or(l.Line, 32<<20),
		Depth:    cmp.Or(l.Depth, 64),
		Unpacked: cmp.Or(l.Unpacked, 2<<30),
	}
}

// CheckCells refuses a count of cells or edges that is past the limit.
func (l Limits) CheckCells(count int) error {
	if int64(count) > l.Cells {
		return message.Limitf(setting.MaxCells, "there are more than the limit of %d cells", l.Cells)
	}
	return nil
}

// Sides returns how many rows and columns there may be together. Each takes
// the memory of some 25 cells, even in a problem that has no edges.
func (l Limits) Sides() int64 {
	const cellsEach, alwaysAllowed, indexRange = 25, 100_000, 1<<31 - 1
	return min(max(l.Cells/cellsEach, alwaysAllowed), indexRange)
}

// CheckSides refuses more rows and columns than the limit allows for.
func (l Limits) CheckSides(rows, cols int) error {
	if most := l.Sides(); int64(rows) > most || int64(cols) > most-int64(rows) {
		return message.Limitf(setting.MaxCells, "%d rows and %d columns are more than the limit of %d together", rows, cols, most)
	}
	return nil
}

// CheckTable refuses a dense table that is past the limit.
func (l Limits) CheckTable(rows, cols int) error {
	if cols > 0 && int64(rows) > l.Cells/int64(cols) {
		return message.Limitf(setting.MaxCells, "a table of %d × %d is more than the limit of %d cells", rows, cols, l.Cells)
	}
	return l.CheckSides(rows, cols)
}

// CheckValues refuses a table of values that a short file could make huge. Dividing holds every pair, listed or
// not, several times over, and takes the memory of some 125 cells for each agent and item.
func (l Limits) CheckValues(rows, cols, listed int) error {
	const cellsEachPair, cellsEachMember, pairsAlwaysAllowed, membersAlwaysAllowed = 10, 125, 1_000_000, 100_000
	if most := max(l.Cells/cellsEachMember, membersAlwaysAllowed); int64(rows)+int64(cols) > most {
		return message.Limitf(setting.MaxCells, "%d agents and items are more than the limit of %d together", rows+cols, most)
	}
	if unlisted, most := int64(rows)*int64(cols)-int64(listed), max(l.Cells/cellsEachPair, pairsAlwaysAllowed); unlisted > most {
		return message.Limitf(setting.MaxCells, "a table of %d × %d has more than the limit of %d pairs that are not listed, and dividing holds them all", rows, cols, most)
	}
	return nil
}

// CheckLine refuses a line of this many bytes if it is past the limit.
func (l Limits) CheckLine(line, length int) error {
	if int64(length) > l.Line {
		return message.Limitf(setting.MaxLine, "line %d is longer than the limit of %d bytes", line, l.Line)
	}
	return nil
}

// CheckUnpacked refuses an unpacked size that is past the limit.
func (l Limits) CheckUnpacked(size int64) error {
	if size > l.Unpacked {
		return message.Limitf(setting.MaxUnpacked, "the content is larger than the limit of %d bytes", l.Unpacked)
	}
	return nil
}
