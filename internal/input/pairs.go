package input

import (
	"fmt"
	"slices"
	"strings"

	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
	"example.com/rematch/internal/input/table"
)

func (r *reader) readLines() (lines []table.Line, err error) {
	f, err := r.detect()
	if err != nil {
		return nil, err
	}
	if f != formatText && f != formatWorkbook {
		return nil, fmt.Errorf("expected a table of names, and this is %s", f)
	}
	err = r.withRecords(f, r.file.Lines(), number.Worth, func(records table.Source, _ table.Options) (err error) {
		lines, err = table.ReadLines(r.file, records)
		return err
	})
	return lines, err
}

// findWritten also knows a name that a CSV result has kept from being a formula.
func (m *members) findWritten(name string) (position int, found bool) {
	if position, found = m.Find(name); !found {
		return m.Find(strings.TrimPrefix(name, "'"))
	}
	return position, true
}

// readPairs reads lines of a row and a column. Further columns are passed over, so that a result can serve.
func (r *reader) readPairs(rows, cols *members) ([][2]int, error) {
	lines, err := r.readLines()
	pairs, listed := [][2]int{}, map[[2]int]bool{}
	for k, line := range lines {
		row, hasRow := rows.findWritten(line.Cell(0))
		col, hasCol := cols.findWritten(line.Cell(1))
		switch {
		case hasRow && hasCol && (len(line.Cells) == 2 || !cols.has(line.Cell(2)) || number.Classify([]byte(line.Cell(2))) == number.Numeric):
			if pair := [2]int{row, col}; !listed[pair] {
				pairs, listed[pair] = append(pairs, pair), true
			}
		case hasRow && hasCol:
			return nil, line.Place(2).Errorf("%s is a second column; write one pair on each line", source.Quote(line.Cell(2)))
		case len(line.Cells) < 2:
			return nil, line.At.Errorf("expected a row and a column, and found only %s", source.Quote(line.Cell(0)))
		case rows.has(line.Cell(1)) && cols.has(line.Cell(0)):
			return nil, line.At.Errorf("%s is a column and %s a row; the row comes first", source.Quote(line.Cell(0)), source.Quote(line.Cell(1)))
		case k == 0 && !hasRow && !hasCol && (len(lines) > 1 || table.IsHeading(line.Cell(0))):
			// Names that are numbers would pass for those of either side.
			if at := slices.IndexFunc(line.Cells, func(cell string) bool { return strings.EqualFold(cell, "row") }); at > 0 {
				return nil, line.Place(at).Errorf("the rows must come first, and then the columns")
			}
			if !table.IsHeading(line.Cell(0)) {
				r.file.Noticef("%s is taken as a header, as it has no name of the problem", line.At)
			}
		case !hasRow:
			return nil, line.Place(0).Errorf("%s is not a row", source.Quote(line.Cell(0)))
		default:
			return nil, line.Place(1).Errorf("%s is not a column", source.Quote(line.Cell(1)))
		}
	}
	return pairs, err
}
