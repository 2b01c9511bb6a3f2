package xlsx

import (
	"fmt"
	"slices"
	"strings"

	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
	"example.com/rematch/internal/input/table"
)

// area is a rectangle of merged cells, which all show the value of the first.
type area struct {
	name        string
	first, last source.Place
}

func parseArea(name string) (a area, err error) {
	first, last, found := strings.Cut(name, ":")
	if !found {
		last = first
	}
	a.name = name
	a.first, err = parseAddress(first)
	if err == nil {
		a.last, err = parseAddress(last)
	}
	if err == nil && (a.last.Line < a.first.Line || a.last.Col < a.first.Col) {
		err = badAddress(name)
	}
	return a, err
}

// merge marks the cells that lie under others, so that none is taken for a
// forbidden pair. It meets each cell once, as areas may not overlap.
func (s *Sheet) merge(areas []area) error {
	seen, taken := map[area]bool{}, make([]bool, len(s.rows)*s.width)
	for _, a := range areas {
		top, found := slices.BinarySearchFunc(s.rows, a.first.Line, func(row table.Record, line int) int { return row.At.Line - line })
		left := int(a.first.Col - 1)
		if seen[a] || !found || left >= s.width || len(s.rows[top].Cells[left]) == 0 {
			continue
		}
		seen[a] = true
		text, kind, err := a.filling(s.rows[top].Cells[left])
		for i := top; err == nil && i < len(s.rows) && s.rows[i].At.Line <= a.last.Line; i++ {
			for j := left; err == nil && j < min(int(a.last.Col), s.width); j++ {
				if taken[i*s.width+j] {
					return fmt.Errorf("the workbook is damaged: the merged cells %s overlap others", source.Quote(a.name))
				}
				taken[i*s.width+j] = true
				if i > top || j > left {
					err = s.set(&s.rows[i], j, text, kind)
				}
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// filling says what the cells under one with this text hold. It is repeated down a
// column, as pandas merges a name that comes again, but a title across stays one cell.
func (a area) filling(text []byte) ([]byte, table.Kind, error) {
	switch class := number.Classify(text); {
	case class == number.Mark:
		return text, table.Written, nil
	case a.first.Col == a.last.Col:
		return text, table.Merged, nil
	case class == number.Numeric:
		return nil, 0, fmt.Errorf("the cells %s are merged around the number %s; unmerge them and fill in each", source.Quote(a.name), source.Quote(text))
	}
	return nil, table.Merged, nil
}
