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

func (r *reader) readLines(f format) (lines []table.Line, err error) {
	if f != formatText && f != formatWorkbook {
		return nil, fmt.Errorf("expected a table of names, and this is %s", f)
	}
	err = r.withRecords(f, r.file.Lines(), number.Worth, func(records table.Source, _ table.Options) (err error) {
		lines, err = table.ReadLines(r.file, records)
		return err
	})
	return lines, err
}

func (m *members) isWritten(cell string) bool {
	_, found := m.findWritten(cell)
	return found
}

// one returns the noun with its article.
func (m *members) one() string {
	if strings.ContainsAny(m.noun[:1], "aeio") {
		return "an " + m.noun
	}
	return "a " + m.noun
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

// checkOneMeaning does that for the two cells of a pair. A workbook adds no apostrophes.
func (r *reader) checkOneMeaning(rows, cols *members, line table.Line, rowAt, colAt int) error {
	if r.archive != nil {
		return nil
	}
	return cmp.Or(rows.checkOneMeaning(line.Cell(rowAt), line.Place(rowAt)), cols.checkOneMeaning(line.Cell(colAt), line.Place(colAt)))
}

// readPairs reads lines of a row and a column. Further columns are passed over, so that a result can serve.
func (r *reader) readPairs(rows, cols *members) ([][2]int, error) {
	r.isName = rows.isWritten
	f, err := r.detect()
	if err != nil {
		return nil, err
	}
	lines, err := r.readResultLines(f, "")
	pairs, listed := [][2]int{}, map[[2]int]bool{}
	isList := len(lines) > 0 && len(lines[0].Cells) > 2 && !rows.isWritten(lines[0].Cell(0)) // which has those without a place too
	for k, line := range lines {
		if err := r.checkOneMeaning(rows, cols, line, 0, 1); err != nil {
			return nil, err
		}
		row, hasRow := rows.findWritten(line.Cell(0))
		col, hasCol := cols.findWritten(line.Cell(1))
		switch {
		case k == 0 && isResultHeader(line, hasRow && hasCol), isList && hasRow && line.Cell(1) == "":
		case hasRow && hasCol && !hasSecondColumn(line, cols):
			if pair := [2]int{row, col}; !listed[pair] {
				pairs = append(pairs, pair)
				listed[pair] = true
			}
		case k == 0 && !hasRow && !hasCol && isHeaderOfPairs(lines, rows, cols):
			if err := r.checkHeaderOfPairs(line, rows, cols); err != nil {
				return nil, err
			}
		default:
			return nil, whyNoPair(line, rows, cols)
		}
	}
	return pairs, err
}

// isHeaderOfPairs is asked of a first line that starts with no pair.
func isHeaderOfPairs(lines []table.Line, rows, cols *members) bool {
	first := lines[0]
	return len(first.Cells) >= 2 && !isBackwards(first, rows, cols) && (len(lines) > 1 || table.IsHeading(first.Cell(0)))
}

func isBackwards(line table.Line, rows, cols *members) bool {
	return rows.has(line.Cell(1)) && cols.has(line.Cell(0))
}

func (r *reader) checkHeaderOfPairs(line table.Line, rows, cols *members) error {
	// Names that are numbers would pass for those of either side.
	if at := findHeading(line, rows.noun); at > 0 {
		return line.Place(at).Errorf("the %ss must come first, and then the %ss", rows.noun, cols.noun)
	}
	if !table.IsHeading(line.Cell(0)) {
		r.file.Noticef("%s is taken as a header, as it has no name of the problem", line.At)
	}
	return nil
}

func whyNoPair(line table.Line, rows, cols *members) error {
	first, second := source.Quote(line.Cell(0)), source.Quote(line.Cell(1))
	switch {
	case rows.isWritten(line.Cell(0)) && cols.isWritten(line.Cell(1)):
		return line.Place(2).Errorf("%s is a second %s; write one pair on each line", source.Quote(line.Cell(2)), cols.noun)
	case len(line.Cells) < 2:
		return line.At.Errorf("expected %s and %s, and found only %s", rows.one(), cols.one(), first)
	case isBackwards(line, rows, cols):
		return line.At.Errorf("%s is %s and %s %s; the %s comes first", first, cols.one(), second, rows.one(), rows.noun)
	case !rows.isWritten(line.Cell(0)):
		return rows.unknown(line.Cell(0), line.Place(0))
	}
	return cols.unknown(line.Cell(1), line.Place(1))
}

// unknown refuses a name that is no member's, and says whose it may be meant for.
func (m *members) unknown(name string, at source.Place) error {
	bare := names.Bare(name)
	if k := slices.IndexFunc(m.names, func(known string) bool { return names.Bare(known) == bare }); k >= 0 {
		return at.Errorf("%s is not %s, but %s is", source.Quote(name), m.one(), source.Quote(m.names[k]))
	}
	return at.Errorf("%s is not %s", source.Quote(name), m.one())
}

// hasSecondColumn reports whether a pair is followed by the name of another column. A number there may be a cost.
func hasSecondColumn(line table.Line, cols *members) bool {
	return len(line.Cells) != 2 && cols.has(line.Cell(2)) && number.Classify([]byte(line.Cell(2))) != number.Numeric
}

// isResultHeader knows the first line of a result, also where members are called row or col.
func isResultHeader(line table.Line, isPair bool) bool {
	return line.Cell(0) == "row" && line.Cell(1) == "col" && (!isPair || line.Cell(2) == "cost")
}
