package table

import (
	"errors"
	"io"
	"slices"

	"example.com/rematch/internal/input/number"
)

// A source can be read only once, but the layout must be known before the first row is taken. So the first rows are
// copied as the sample. A reader studies them, drops titles and the header from their front, and then visits what
// is left of them and the rest of the source.

// rowScanner yields the rows of a source, of which a sample can be studied first.
type rowScanner struct {
	Source
	sample        []row   // what a reader has not yet passed over of the rows in seen
	first         *row    // the first of the sample after any titles
	seen          []row   // the first rows, and a later one that could not be read
	isWhole       bool    // the sample reaches the end of the source
	reader        *reader // that took the rows
	emptyRowsLast int     // at the end of the source
}

var errEmpty = errors.New("there is no table: the file is empty, or has only comments")

// newRowScanner takes the sample. A sheet is in memory anyway, and is taken whole.
func newRowScanner(from Source) (*rowScanner, error) {
	const usualRows, usualCells, fewestRows, mostCells = 12, 6000, 3, 200_000
	s := &rowScanner{Source: from}
	isEnough := func(rows, cells int) bool {
		return rows >= usualRows && cells >= usualCells || rows >= fewestRows && cells >= mostCells
	}
	cells := 0
	for !isEnough(len(s.seen), cells) || s.seen[0].At.Sheet {
		r, err := s.read(nil)
		if errors.Is(err, io.EOF) {
			s.isWhole = true
			break
		}
		if err != nil {
			return nil, err
		}
		s.seen = append(s.seen, r.clone())
		cells += len(r.Cells)
	}
	if len(s.seen) == 0 {
		return nil, errEmpty
	}
	return s, nil
}

// start makes a sample that a reader may change.
func (s *rowScanner) start(use number.Use) {
	s.sample = slices.Clone(s.seen)
	for i := range s.sample {
		s.sample[i].use = use
	}
}

// replay returns a scanner of only the rows that have been seen.
func (s *rowScanner) replay() *rowScanner {
	return &rowScanner{Source: noRecords{}, seen: s.seen, isWhole: s.isWhole}
}

type noRecords struct{}

func (noRecords) Next(Shortcut) (Record, error) { return Record{}, io.EOF }

func (noRecords) Count(int) int { return 0 }

func (s *rowScanner) read(shortcut Shortcut) (r row, err error) {
	for {
		r.Record, err = s.Next(shortcut)
		if err != nil {
			s.emptyRowsLast += r.emptyRows
			return r, err
		}
		if r.used() > 0 {
			return r, nil
		}
		r.afterGap = true
		shortcut = nil // it would not see the gap
		if len(r.Cells) > 1 {
			r.emptyRows++
		}
	}
}

// each visits the rows of the sample and then the rest.
func (s *rowScanner) each(visit func(*row) error, shortcut Shortcut) error {
	for i := range s.sample {
		if err := visit(&s.sample[i]); err != nil {
			return err
		}
	}
	r := new(row) // one for all rows, as it escapes to the heap
	for {
		var err error
		*r, err = s.read(shortcut)
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		if err := visit(r); err != nil {
			s.seen = append(s.seen, r.clone())
			return err
		}
	}
}
