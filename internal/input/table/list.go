package table

import (
	"errors"

	"example.com/rematch/internal/input/grid"
	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
	"example.com/rematch/internal/output"
)

// ReadList reads lines of a name and a number. A first line with text for its
// number is a header, unless its name is a known one.
func ReadList(file *source.File, from Source, style number.Style, isKnown func(name string) bool) ([]grid.Entry, error) {
	r, err := newReader(file, from, Options{Style: style})
	if err != nil {
		return nil, err
	}
	nameCell, numberCell := r.margin, r.margin+1
	first := r.feed.sample[0]
	if isHeading := first.class(numberCell) == number.Text || len(first.cell(nameCell)) == 0; isHeading && !isKnown(string(first.cell(nameCell))) {
		r.feed.sample = r.feed.sample[1:]
	}
	r.observe(numberCell, numberCell+1)
	var entries []grid.Entry
	err = r.feed.each(func(line *row) error {
		name := string(line.cell(nameCell))
		if isTotal(name) && !isKnown(name) {
			file.Noticef("%s is taken as a total and left out", line.At)
			return nil
		}
		if line.used() != numberCell+1 || line.lead() < r.margin-r.index {
			return line.At.Errorf("expected a name and a number, and found %s", output.Count(line.used()-line.lead(), "cell"))
		}
		v, err := r.value(&line.Record, numberCell)
		if errors.Is(err, number.ErrNotNumber) {
			return line.At.Cell(numberCell).Errorf("%s %w; each line is a name and then a number", source.Quote(line.Cells[numberCell]), number.ErrNotNumber)
		} else if err != nil {
			return err
		}
		entries = append(entries, grid.Entry{Name: name, Value: v, At: line.At})
		return file.Limits.CheckSides(len(entries), 0)
	}, nil)
	return entries, err
}
