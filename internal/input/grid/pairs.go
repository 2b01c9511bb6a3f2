package grid

import (
	"cmp"
	"strconv"

	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
)

// Pair is a listed cell of a sparse grid.
type Pair struct {
	Row, Col int32
	At       source.Place
}

// ReservePairs makes room for n pairs, before the first is added.
func (g *Grid) ReservePairs(n int) {
	g.Pairs = make([]Pair, 0, n)
	g.Cells.Reserve(n)
}

// AddPair lists a cell of a sparse grid.
func (g *Grid) AddPair(row, col int, v number.Value, at source.Place) {
	if len(g.Pairs) == cap(g.Pairs) {
		g.Pairs = append(make([]Pair, 0, 2*len(g.Pairs)+16), g.Pairs...) // append alone grows by only a quarter
	}
	g.Pairs = append(g.Pairs, Pair{int32(row), int32(col), at})
	g.Cells.Add(v)
}

// FinishPairs makes a sparse grid of pairs whose names were collected as they came.
func (g *Grid) FinishPairs(rows, cols *Side, file *source.File) error {
	g.Sparse = true
	g.Rows, g.Cols = len(rows.Names), len(cols.Names)
	g.RowNames = append([]string{}, rows.Names...)
	g.ColNames = append([]string{}, cols.Names...)
	rows.NoticeLookalikes(file)
	cols.NoticeLookalikes(file)
	return cmp.Or(file.Limits.CheckSides(g.Rows, g.Cols), g.CheckPairs())
}

// CheckPairs refuses a pair that is listed twice.
func (g *Grid) CheckPairs() error {
	if pair, earlier, found := g.FindDuplicate(); found {
		return pair.At.Errorf("duplicate pair %s, %s, first given at %s", nameOf(g.RowNames, pair.Row), nameOf(g.ColNames, pair.Col), earlier.At)
	}
	return nil
}

// FindDuplicate looks for a pair that is listed twice, in linear time.
func (g *Grid) FindDuplicate() (later, earlier Pair, found bool) {
	// Chain the pairs of each row in the file's order. Links are indexes plus 1.
	first, next := make([]int, g.Rows), make([]int, len(g.Pairs))
	for k := len(g.Pairs) - 1; k >= 0; k-- {
		row := g.Pairs[k].Row
		next[k] = first[row]
		first[row] = k + 1
	}
	lastInCol := make([]int, g.Cols)
	for _, link := range first {
		for ; link > 0; link = next[link-1] {
			pair := g.Pairs[link-1]
			if last := lastInCol[pair.Col]; last > 0 && g.Pairs[last-1].Row == pair.Row {
				return pair, g.Pairs[last-1], true
			}
			lastInCol[pair.Col] = link
		}
	}
	return Pair{}, Pair{}, false
}

func nameOf(names []string, index int32) string {
	if names == nil {
		return strconv.Itoa(int(index) + 1)
	}
	return source.Quote(names[index])
}
