package npz

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"example.com/rematch/internal/input/grid"
	"example.com/rematch/internal/input/npy"
	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
)

// SciPy saves the numbers of a sparse matrix in the array "data", and their positions in others that depend on the
// format. coo has a row and a column for each number. csr and csc have the index across a row or a column for each
// ("indices"), and where each row or column starts ("indptr"). bsr is csr of dense blocks, and dia stores whole
// diagonals.

// sparse turns the arrays of scipy.sparse.save_npz into pairs.
type sparse struct {
	archive
	use    number.Use
	data   *npy.Array
	grid   *grid.Grid
	padded bool // the format fills its blocks or diagonals with zeros
	zeros  int  // left out for that reason
}

// formats has the dimensions of the data in each format, and the walk over it.
var formats = map[string]struct {
	dimensions int
	walk       func(*sparse) error
}{
	"coo": {1, (*sparse).coordinates},
	"csr": {1, func(s *sparse) error { return s.compressed(s.grid.Rows, s.add) }},
	"csc": {1, func(s *sparse) error {
		return s.compressed(s.grid.Cols, func(col, row, k int) error { return s.add(row, col, k) })
	}},
	"bsr": {3, (*sparse).blocks},
	"dia": {2, (*sparse).diagonals},
}

var errMisfit = errors.New("the sparse matrix is damaged: its arrays do not fit its shape")

func readSparse(a archive, use number.Use) (*grid.Grid, error) {
	name, err := a.word("format")
	if err != nil {
		return nil, err
	}
	format, known := formats[name]
	if !known {
		return nil, fmt.Errorf("the sparse format %s is not known; save the matrix after tocsr()", source.Quote(name))
	}
	shape, err := a.indexes("shape", 2)
	if err != nil {
		return nil, err
	}
	if slices.Min(shape) < 0 {
		return nil, errMisfit
	}
	if err := a.file.Limits.CheckSides(shape[0], shape[1]); err != nil {
		return nil, err
	}
	s := &sparse{archive: a, use: use, grid: &grid.Grid{Rows: shape[0], Cols: shape[1], Sparse: true}}
	s.data, err = a.load("data", func(data *npy.Array) error {
		if len(data.Shape) != format.dimensions {
			return errMisfit
		}
		return a.file.Limits.CheckCells(max(data.Len(), data.Shape[0]))
	})
	if err != nil {
		return nil, err
	}
	s.padded = len(s.data.Shape) > 1 && (name == "dia" || s.data.Len() > s.data.Shape[0])
	if !s.padded {
		s.grid.ReservePairs(s.data.Len())
	}
	if err := format.walk(s); err != nil {
		return nil, err
	}
	if s.zeros > 0 {
		a.file.Noticef("the %s format is padded with zeros, so its zeros (%d) are read as pairs left out; the csr format can hold a pair of 0", name, s.zeros)
	}
	if pair, _, found := s.grid.FindDuplicate(); found {
		return nil, fmt.Errorf("row %d, column %d is stored twice; to add the two up, call sum_duplicates() before saving", pair.Row+1, pair.Col+1)
	}
	return s.grid, nil
}

// add lists the k-th number of the data as a pair.
func (s *sparse) add(row, col, k int) error {
	if row < 0 || row >= s.grid.Rows || col < 0 || col >= s.grid.Cols {
		return errMisfit
	}
	v, err := s.data.At(k, s.use)
	switch {
	case err != nil:
		return npy.CellError(row, col, err)
	case s.padded && v.Float() == 0:
		s.zeros++
	default:
		s.grid.AddPair(row, col, v, source.Place{})
	}
	return nil
}

func (s *sparse) coordinates() error {
	count := s.data.Len()
	rows, cols, err := s.ends(count)
	for k := 0; k < count && err == nil; k++ {
		err = s.add(rows[k], cols[k], k)
	}
	return err
}

func (s *sparse) ends(count int) (rows, cols []int, err error) {
	if s.has("coords") {
		both, err := s.indexes("coords", 2*count)
		return both[:len(both)/2], both[len(both)/2:], err
	}
	rows, rowErr := s.indexes("row", count)
	cols, colErr := s.indexes("col", count)
	return rows, cols, cmp.Or(rowErr, colErr)
}

// compressed visits the entries of so many lines, each with its index across and its place in the data.
func (s *sparse) compressed(lines int, visit func(line, across, k int) error) error {
	starts, startsErr := s.indexes("indptr", lines+1)
	across, acrossErr := s.indexes("indices", s.data.Shape[0])
	if err := cmp.Or(startsErr, acrossErr); err != nil {
		return err
	}
	if starts[0] != 0 || !slices.IsSorted(starts) || starts[lines] > len(across) {
		return errMisfit
	}
	for line := range lines {
		for k := starts[line]; k < starts[line+1]; k++ {
			if err := visit(line, across[k], k); err != nil {
				return err
			}
		}
	}
	return nil
}

func (s *sparse) blocks() error {
	height, width := s.data.Shape[1], s.data.Shape[2]
	if height == 0 || width == 0 || s.grid.Rows%height != 0 || s.grid.Cols%width != 0 {
		return errMisfit
	}
	return s.compressed(s.grid.Rows/height, func(down, across, k int) (err error) {
		if across < 0 || across >= s.grid.Cols/width {
			return errMisfit
		}
		for i := 0; i < height*width && err == nil; i++ {
			err = s.add(down*height+i/width, across*width+i%width, k*height*width+i)
		}
		return err
	})
}

// diagonals are stored by column, and what reaches past the matrix means nothing.
func (s *sparse) diagonals() error {
	offsets, err := s.indexes("offsets", s.data.Shape[0])
	length := s.data.Shape[1]
	for k, offset := range offsets {
		for col := 0; col < min(length, s.grid.Cols) && err == nil; col++ {
			if row := col - offset; row >= 0 && row < s.grid.Rows {
				err = s.add(row, col, k*length+col)
			}
		}
	}
	return err
}
