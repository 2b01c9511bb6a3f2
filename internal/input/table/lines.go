package table

import (
	"errors"
	"slices"

	"example.com/rematch/internal/input/source"
)

// Line is a row of a small table of names, such as pins or groups.
type Line struct {
	At    source.Place
	Cells []string // from the table's left edge, without the empty ones at the end
	left  int
}

// Place is that of one of the cells.
func (l Line) Place(cell int) source.Place { return l.At.Cell(l.left + cell) }

// Cell is empty past the end.
func (l Line) Cell(cell int) string {
	if cell < len(l.Cells) {
		return l.Cells[cell]
	}
	return ""
}

// ReadLines returns the rows below any titles, as text. An empty file has none.
func ReadLines(file *source.File, from Source) (lines []Line, err error) {
	scanner, err := newRowScanner(from)
	if errors.Is(err, errEmpty) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	r := &reader{file: file, scanner: scanner}
	scanner.start(r.Use)
	r.skipTitles()
	leftmost := slices.MinFunc(scanner.sample, func(a, b row) int { return a.firstFilled() - b.firstFilled() })
	r.margin = leftmost.firstFilled()
	cells := 0
	err = scanner.each(func(row *row) error {
		if at := slices.Index(row.Kinds, Uncomputed); at >= 0 {
			return row.At.Cell(at).Errorf("%w", errUncomputed)
		}
		if err := r.checkMargin(&row.Record); err != nil {
			return err
		}
		line := Line{At: row.At, left: r.margin}
		for _, cell := range row.Cells[r.margin:row.used()] {
			line.Cells = append(line.Cells, string(cell))
		}
		lines = append(lines, line)
		cells += len(line.Cells)
		return file.Limits.CheckSides(cells, 0)
	}, nil)
	return lines, err
}

// IsHeading reports whether a cell is a word that heads a column of names.
func IsHeading(cell string) bool { return newHeading(cell).isEnd() }

// HeadingMentions reports whether a heading has one of some words, which are in lower case.
func HeadingMentions(cell string, words []string) bool { return newHeading(cell).mentions(words) }

// HeadsChoice reports whether a cell is a heading such as "First choice".
func HeadsChoice(cell string) bool { return newHeading(cell).rank() >= 0 }
