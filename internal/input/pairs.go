package input

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
	"example.com/rematch/internal/input/table"
	"example.com/rematch/internal/names"
	"example.com/rematch/internal/output"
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

// findWritten also knows a name as a written table spells it, which may be with an apostrophe or an escape.
func (m *members) findWritten(cell string) (position int, found bool) {
	if position, found := m.Find(cell); found {
		return position, true
	}
	position, found = m.respelt()[names.Key(cell)]
	return position, found
}

// respelt returns the members whom a written table spells otherwise, by that spelling.
func (m *members) respelt() map[string]int {
	if m.bySpelling != nil {
		return m.bySpelling
	}
	m.bySpelling = map[string]int{}
	for position, name := range m.names {
		for _, spelling := range output.Spellings(name) {
			if spelling != name {
				m.bySpelling[names.Key(spelling)] = position
			}
		}
	}
	return m.bySpelling
}

// checkOneMeaning refuses a cell that is one member's name and another's spelling.
func (m *members) checkOneMeaning(cell string, at source.Place) error {
	other, isSpelling := m.respelt()[names.Key(cell)]
	if position, isName := m.Find(cell); isName && isSpelling && position != other {
		return at.Errorf("%s could also be the %s %s, as a result would spell that; rename one of them", source.Quote(cell), m.noun, source.Quote(m.names[other]))
	}
	return nil
}

// readPairs reads lines of a row and a column. Further columns are passed over, so that a result can serve.
func (r *reader) readPairs(rows, cols *members) ([][2]int, error) {
	r.isName = func(cell string) bool {
		_, found := rows.findWritten(cell)
		return found
	}
	lines, err := r.readLines()
	isText := r.archive == nil // a workbook adds no apostrophes
	pairs, listed := [][2]int{}, map[[2]int]bool{}
	for k, line := range lines {
		if err := cmp.Or(rows.checkOneMeaning(line.Cell(0), line.Place(0)), cols.checkOneMeaning(line.Cell(1), line.Place(1))); err != nil && isText {
			return nil, err
		}
		row, hasRow := rows.findWritten(line.Cell(0))
		col, hasCol := cols.findWritten(line.Cell(1))
		switch {
		case k == 0 && isResultHeader(line, hasRow && hasCol):
		case hasRow && hasCol && !hasSecondColumn(line, cols):
			if pair := [2]int{row, col}; !listed[pair] {
				pairs = append(pairs, pair)
				listed[pair] = true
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

// hasSecondColumn reports whether a pair is followed by the name of another column. A number there may be a cost.
func hasSecondColumn(line table.Line, cols *members) bool {
	return len(line.Cells) != 2 && cols.has(line.Cell(2)) && number.Classify([]byte(line.Cell(2))) != number.Numeric
}

// isResultHeader knows the first line of a result, also where members are called row or col.
func isResultHeader(line table.Line, isPair bool) bool {
	return line.Cell(0) == "row" && line.Cell(1) == "col" && (!isPair || line.Cell(2) == "cost")
}
