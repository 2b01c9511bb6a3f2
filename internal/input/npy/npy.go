// Package npy reads a two-dimensional NumPy array of numbers.
package npy

import (
	"errors"
	"fmt"
	"io"

	"example.com/rematch/internal/input/grid"
	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
)

// Magic is how every file of the format starts.
const Magic = "\x93NUMPY"

// Read reads an array of any integer or float type, order and byte order.
func Read(file *source.File, use number.Use) (*grid.Grid, error) {
	h, err := readHeader(file)
	if err != nil {
		return nil, err
	}
	if err := file.Limits.CheckTable(h.rows, h.cols); err != nil {
		return nil, err
	}
	g := &grid.Grid{Rows: h.rows, Cols: h.cols}
	if size := file.Size(); size >= 0 {
		if held := (size - h.length) / int64(h.element.size); held < int64(h.rows*h.cols) {
			return nil, h.cutShort(int(held))
		}
		g.Cells.Reserve(h.rows * h.cols)
	}
	if err := readCells(file, h, use, &g.Cells); err != nil {
		return nil, err
	}
	if _, err := io.ReadFull(file, make([]byte, 1)); err == nil {
		return nil, fmt.Errorf("more data follows the %d × %d array that the header claims", h.rows, h.cols)
	} else if !errors.Is(err, io.EOF) {
		return nil, err
	}
	if h.byColumn {
		g.Rows, g.Cols = g.Cols, g.Rows
		g.Transpose()
	}
	return g, nil
}

func readCells(file *source.File, h header, use number.Use, cells *grid.Cells) error {
	const batch = 1 << 14
	size := h.element.size
	buffer := make([]byte, batch*size)
	for left := h.rows * h.cols; left > 0; left -= batch {
		data := buffer[:min(left, batch)*size]
		if n, err := io.ReadFull(file, data); errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
			return h.cutShort(cells.Len() + n/size)
		} else if err != nil {
			return err
		}
		for ; len(data) > 0; data = data[size:] {
			v, err := h.element.decode(data, use)
			if err != nil {
				row, col := h.position(cells.Len())
				return fmt.Errorf("row %d, column %d: the cell %w", row+1, col+1, err)
			}
			cells.Add(v)
		}
	}
	return nil
}
