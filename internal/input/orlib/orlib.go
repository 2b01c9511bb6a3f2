// Package orlib reads the OR-Library layout: a size n, then n × n
// numbers wrapped anyhow.
package orlib

import (
	"example.com/rematch/internal/input/grid"
	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
	"example.com/rematch/internal/setting"
)

const comment = '#'

// Read reads a file for which Detect holds.
func Read(lines *source.Lines, use number.Use) (*grid.Grid, error) {
	g := &grid.Grid{}
	var sizeLine source.Place
	var sizeIsAlone, wrapped bool
	for words, err := range lines.Statements(comment) {
		if err != nil {
			return nil, err
		}
		from := 0
		if sizeLine.Line == 0 {
			sizeLine = lines.Place()
			sizeIsAlone = len(words) == 1
			from = 1
			if err := start(g, words[0], lines); err != nil {
				return nil, err
			}
		}
		wrapped = wrapped || len(words) > 1
		if err := addNumbers(g, words, from, lines.Place(), use); err != nil {
			return nil, err
		}
	}
	if g.Cells.Len() < g.Rows*g.Cols {
		return nil, sizeLine.Errorf("the size %d claims %d numbers, but the file holds %d", g.Rows, g.Rows*g.Cols, g.Cells.Len())
	}
	if !sizeIsAlone || !wrapped {
		lines.File().Noticef("the first number, %d, is taken as the size of a square matrix", g.Rows).
			If("it is data", setting.Layout.Is("matrix"))
	}
	return g, nil
}

func start(g *grid.Grid, word []byte, lines *source.Lines) error {
	size, _ := number.Count(word)
	file := lines.File()
	if err := file.Limits.CheckTable(size, size); err != nil {
		return lines.Place().Errorf("%w", err)
	}
	if !file.CanHold(size*size, len("1 ")) {
		return lines.Place().Errorf("the size %d claims %d numbers, but the file is too short to hold them", size, size*size)
	}
	g.Rows, g.Cols = size, size
	if file.Size() >= 0 {
		g.Cells.Reserve(size * size)
	}
	return nil
}

func addNumbers(g *grid.Grid, words [][]byte, from int, at source.Place, use number.Use) error {
	for i := from; i < len(words); i++ {
		if g.Cells.Len() == g.Rows*g.Cols {
			return at.Cell(i).Errorf("there are more than the %d numbers that the size %d on the first line claims", g.Cells.Len(), g.Rows)
		}
		v, err := use.Plain(words[i])
		if err != nil {
			return at.Cell(i).Errorf("%w", err)
		}
		g.Cells.Add(v)
	}
	return nil
}
