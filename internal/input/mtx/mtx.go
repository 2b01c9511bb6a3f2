// Package mtx reads the Matrix Market exchange format.
package mtx

import (
	"fmt"

	"example.com/rematch/internal/input/grid"
	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
)

type reader struct {
	header
	use  number.Use
	grid *grid.Grid
}

// Read reads an array as a dense grid and coordinates as a sparse one, in
// which a stored zero is a pair like any other.
func Read(lines *source.Lines, use number.Use) (*grid.Grid, error) {
	h, err := readHeader(lines)
	if err != nil {
		return nil, err
	}
	file, sizeLine := lines.File(), lines.Place()
	if !file.CanHold(h.entries, len("1\n")) {
		return nil, sizeLine.Errorf("the header claims %d entries, but the file is too short to hold them", h.entries)
	}
	r := reader{header: h, use: use, grid: &grid.Grid{Rows: h.rows, Cols: h.cols, Sparse: h.coordinate}}
	if file.Size() >= 0 && h.coordinate {
		r.grid.ReservePairs(h.entries)
	} else if file.Size() >= 0 {
		r.grid.Cells.Reserve(h.entries)
	}
	count := 0
	for words, err := range lines.Statements('%') {
		if err != nil {
			return nil, err
		}
		count++
		if count > h.entries {
			return nil, lines.Place().Errorf("there are more than the %d entries that %s claims", h.entries, sizeLine)
		}
		if err := r.addEntry(words, lines.Place()); err != nil {
			return nil, err
		}
	}
	if count < h.entries {
		return nil, sizeLine.Errorf("the header claims %d entries, but the file holds %d", h.entries, count)
	}
	if h.pattern {
		file.Noticef("a pattern matrix has no values, so each entry counts as 1")
	}
	return r.finish()
}

func (r *reader) addEntry(words [][]byte, at source.Place) error {
	want := 1
	if r.coordinate {
		want = 3
	}
	if r.pattern {
		want = 2
	}
	if len(words) != want {
		return at.Errorf("an entry has %d fields here and should have %d", len(words), want)
	}
	v := number.OfInt(1)
	if !r.pattern {
		var err error
		v, err = r.use.Plain(words[want-1])
		if err != nil {
			return at.Cell(want-1).Errorf("%w", err)
		}
	}
	if !r.coordinate {
		r.grid.Cells.Add(v)
		return nil
	}
	return r.addPair(words, v, at)
}

func (r *reader) addPair(words [][]byte, v number.Value, at source.Place) error {
	row, err := index(words[0], r.rows)
	if err != nil {
		return at.Cell(0).Errorf("%w", err)
	}
	col, err := index(words[1], r.cols)
	if err != nil {
		return at.Cell(1).Errorf("%w", err)
	}
	r.grid.AddPair(row, col, v, at)
	if r.mirrored && row != col {
		r.grid.AddPair(col, row, r.mirror(v), at)
	}
	return nil
}

func index(word []byte, size int) (int, error) {
	n, ok := number.Count(word)
	if !ok || n < 1 || n > size {
		return 0, fmt.Errorf("the index %s is not from 1 to %d", source.Quote(word), size)
	}
	return n - 1, nil
}

func (r *reader) mirror(v number.Value) number.Value {
	if r.skew {
		return v.Negated()
	}
	return v
}

func (r *reader) finish() (*grid.Grid, error) {
	switch g := r.grid; {
	case r.coordinate:
		return g, g.CheckPairs()
	case r.mirrored:
		return r.unfoldTriangle(), nil
	default:
		g.Rows, g.Cols = g.Cols, g.Rows
		g.Transpose()
		return g, nil
	}
}

// unfoldTriangle makes the whole matrix from its lower triangle, stored column by column.
func (r *reader) unfoldTriangle() *grid.Grid {
	n, gap := r.rows, 0
	if r.skew {
		gap = 1
	}
	lower := func(row, col int) number.Value {
		return r.grid.Cells.At(col*(n-gap) - col*(col-1)/2 + row - col - gap)
	}
	whole := &grid.Grid{Rows: n, Cols: n}
	whole.Cells.Reserve(n * n)
	for row := range n {
		for col := range n {
			switch {
			case row == col && r.skew:
				whole.Cells.Add(number.OfInt(0))
			case row >= col:
				whole.Cells.Add(lower(row, col))
			default:
				whole.Cells.Add(r.mirror(lower(col, row)))
			}
		}
	}
	return whole
}
