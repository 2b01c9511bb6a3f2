// Package orlib reads the OR-Library layout: a size n on a line of its own,
// then n × n numbers wrapped anyhow.
package orlib

import (
	"bytes"

	"example.com/rematch/internal/input/grid"
	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
)

const comment = '#'

// Detect reports whether the first lines, which may be all, have the layout.
// With one number on each line they might be a table of one column, and have
// the layout only if their count fits and the user has not said otherwise.
func Detect(lines [][]byte, all, saidTable bool) bool {
	size, count, wrapped := -1, 0, false
	for _, line := range lines {
		words := source.Words(nil, line)
		switch {
		case len(words) == 0 || words[0][0] == comment:
		case size < 0:
			var ok bool
			if size, ok = number.Count(words[0]); !ok || len(words) > 1 {
				return false
			}
		case bytes.ContainsAny(line, ",;|"), count == 0 && number.Classify(words[0]) == number.Text:
			return false
		default:
			count, wrapped = count+len(words), wrapped || len(words) > 1
		}
	}
	if wrapped || saidTable || size <= 0 {
		return wrapped
	}
	return all && count%size == 0 && count/size == size || !all && count/size < size
}

// Read reads a file for which Detect holds.
func Read(lines *source.Lines, use number.Use) (*grid.Grid, error) {
	g := &grid.Grid{}
	var sizeLine source.Place
	for words, err := range lines.Statements(comment) {
		if err != nil {
			return nil, err
		}
		if sizeLine.Line == 0 {
			sizeLine = lines.Place()
			err = start(g, words[0], lines)
		} else {
			err = addNumbers(g, words, lines.Place(), use)
		}
		if err != nil {
			return nil, err
		}
	}
	if g.Cells.Len() < g.Rows*g.Cols {
		return nil, sizeLine.Errorf("the size %d claims %d numbers, but the file holds %d", g.Rows, g.Rows*g.Cols, g.Cells.Len())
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
	if g.Rows, g.Cols = size, size; file.Size() >= 0 {
		g.Cells.Reserve(size * size)
	}
	return nil
}

func addNumbers(g *grid.Grid, words [][]byte, at source.Place, use number.Use) error {
	for i, word := range words {
		if g.Cells.Len() == g.Rows*g.Cols {
			return at.Cell(i).Errorf("there are more than the %d numbers that the size %d on the first line claims", g.Cells.Len(), g.Rows)
		}
		v, err := use.Plain(word)
		if err != nil {
			return at.Cell(i).Errorf("%w", err)
		}
		g.Cells.Add(v)
	}
	return nil
}
