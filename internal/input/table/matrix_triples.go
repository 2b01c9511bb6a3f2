package table

import (
	"cmp"
	"errors"
	"slices"

	"example.com/rematch/internal/job"
	"example.com/rematch/internal/setting"
)

// An edge list between numbered rows and columns, with no header, looks like a narrow matrix. So the first three
// columns of such a matrix are tried as triples of a row, a column and a cost. In an edge list the rows and the
// columns come again but no pair does, and they are often sorted or numbered without gaps. Strong signs refuse the
// table, and weak ones give a notice.

// triples describe three columns of numbers as if they were an edge list.
type triples struct {
	count       int
	from, to    ids  // the distinct numbers of the first two columns, ascending
	repeats     int  // of a pair
	byRow       bool // the first column is in order
	byPair      bool // and so is the second within it
	costsDiffer bool // the third column leaves the range of the other two
}

// checkNotEdges refuses columns of numbers that look like an edge list
// between numbered rows and columns.
func (m *matrix) checkNotEdges() error {
	const widestEdge = 8
	g := m.grid
	if m.Layout != "" || m.rows || g.Cols < 3 || g.Cols > widestEdge || g.Rows < 3 {
		return nil
	}
	t, ok := m.asTriples()
	if !ok {
		return nil
	}
	remedies, square := m.edgeRemedies(m.all), g.Rows == g.Cols
	switch {
	case g.Cols > 3 && t.areLikelyWideEdges(square):
		three := m.formatColumns(m.columnAt(m.cells[0]), m.columnAt(m.cells[1]), m.columnAt(m.cells[2]))
		remedies = []remedy{{eachLineIsPair + " with its cost third", job.Reading{EdgeColumns: three}}}
	case g.Cols > 3:
		return nil
	case square || !t.areLikelyEdges():
		if t.mayBeEdges(square) {
			m.file.Noticef("the three columns are read as a matrix").
				If("each line is a row, a column and a number", setting.Layout.Is("edges"))
		}
		return nil
	}
	return refuseAmbiguous(errors.New("the first two columns are ambiguous"), append(remedies, asMatrix("each line is the costs of one row"))...)
}

// asTriples fails unless the first two columns could be indexes.
func (m *matrix) asTriples() (t triples, ok bool) {
	g := m.grid
	pairs := make([][2]float64, g.Rows)
	for i := range pairs {
		from, to := g.At(i, 0).Float(), g.At(i, 1).Float()
		if isNoIndex(from) || isNoIndex(to) {
			return t, false
		}
		pairs[i] = [2]float64{from, to}
		t.from = append(t.from, from)
		t.to = append(t.to, to)
	}
	byPair := func(a, b [2]float64) int { return cmp.Or(cmp.Compare(a[0], b[0]), cmp.Compare(a[1], b[1])) }
	t.count = g.Rows
	t.byRow = slices.IsSorted(t.from)
	t.byPair = slices.IsSortedFunc(pairs, byPair)
	t.from, t.to = t.from.distinct(), t.to.distinct()
	slices.SortFunc(pairs, byPair)
	t.repeats = g.Rows - len(slices.Compact(pairs))
	largest := max(slices.Max(t.from), slices.Max(t.to))
	for i := range g.Rows {
		cost := g.At(i, 2).Float()
		t.costsDiffer = t.costsDiffer || isNoIndex(cost) || cost > largest
	}
	return t, true
}

// areLikelyEdges looks for what costs seldom show by chance. One repeated pair
// is let pass where the rest is clear, as that is a mistake to be told about.
func (t triples) areLikelyEdges() bool {
	if t.repeats > 1 || len(t.from) == t.count && len(t.to) == t.count && !t.isNumbered() {
		return false
	}
	if t.byRow && t.count >= tooLongForChance && len(t.from) < t.count {
		return true
	}
	if t.repeats == 1 {
		return t.isNumbered() && t.costsDiffer
	}
	rowsRepeat := len(t.from) < t.count
	coded := t.from.areCodes() && t.to.areCodes() && rowsRepeat && len(t.to) < t.count
	return t.isNumbered() && (t.byPair && rowsRepeat || t.costsDiffer) || coded && t.byRow || 2*(len(t.from)+len(t.to)) <= t.count
}

func (t triples) mayBeEdges(square bool) bool {
	return t.areLikelyEdges() && (t.byPair && t.costsDiffer || t.from.areCodes()) || !square && t.areDistinctPairs()
}

// areLikelyWideEdges is stricter, as most tables with further columns are matrices.
func (t triples) areLikelyWideEdges(square bool) bool {
	const tooManyForChance = 6
	coded := t.from.areCodes() && t.to.areCodes()
	return (t.areLikelyEdges() || t.count >= tooManyForChance) && t.areDistinctPairs() && (coded || t.byPair && !square)
}

// areDistinctPairs reports whether both ends come again, but never together.
func (t triples) areDistinctPairs() bool {
	return t.repeats == 0 && len(t.from) < t.count && len(t.to) < t.count
}

// isNumbered reports whether both ends use every index from 0 or 1, or the
// columns go on where the rows stop.
func (t triples) isNumbered() bool {
	return t.from.countUp() && t.to.countUp() && t.from[0] <= 1 && (t.to[0] == t.from[0] || t.to[0] == slices.Max(t.from)+1)
}
