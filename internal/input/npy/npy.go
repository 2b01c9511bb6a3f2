// Package npy reads NumPy arrays of numbers.
package npy

import (
	"fmt"

	"example.com/rematch/internal/input/grid"
	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
)

// Magic is how every file of the format starts.
const Magic = "\x93NUMPY"

// Read reads an array of any integer or float type, order and byte order.
func Read(file *source.File, use number.Use) (*grid.Grid, error) {
	a, err := Open(file)
	if err != nil {
		return nil, err
	}
	a.element, err = parseElement(a.descr)
	if err != nil {
		return nil, err
	}
	if len(a.Shape) != 2 {
		return nil, fmt.Errorf("the array has the shape %s; a table needs two dimensions", source.Quote(a.shapeText))
	}
	g := &grid.Grid{Rows: a.Shape[0], Cols: a.Shape[1]}
	if err := file.Limits.CheckTable(g.Rows, g.Cols); err != nil {
		return nil, err
	}
	if size := file.Size(); size >= 0 {
		if held := (size - a.length) / int64(a.element.size); held < int64(a.Len()) {
			return nil, a.cutShort(int(held))
		}
		g.Cells.Reserve(a.Len())
	}
	if err := a.eachBatch(func(data []byte) error { return a.addCells(data, use, &g.Cells) }); err != nil {
		return nil, err
	}
	if a.byColumn {
		g.Rows, g.Cols = g.Cols, g.Rows
		g.Transpose()
	}
	return g, nil
}

func (a *Array) addCells(data []byte, use number.Use, cells *grid.Cells) error {
	for e := a.element; len(data) > 0; data = data[e.size:] {
		v, err := e.decode(data, use)
		if err != nil {
			at, rows, cols := cells.Len(), a.Shape[0], a.Shape[1]
			if a.byColumn {
				return CellError(at%rows, at/rows, err)
			}
			return CellError(at/cols, at%cols, err)
		}
		cells.Add(v)
	}
	return nil
}

// CellError says which cell, by indexes from 0, has a number that was refused.
func CellError(row, col int, err error) error {
	return fmt.Errorf("row %d, column %d: the cell %w", row+1, col+1, err)
}
