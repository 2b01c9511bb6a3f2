package verify

import (
	"math"
	"slices"

	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/kernel"
)

// Among points, most pairs are too far apart for their slack to be negative. Boxes around the
// columns rule those out many at a time. They are this package's own, and simpler than the solver's.

// box is some columns: all of them within its corners, and none with a dual above highest.
type box struct {
	low, high costs.Place
	highest   float64
	cols      []int32
	halves    *[2]box // nil if there are few columns
}

// suspects finds the edges of a row that checkSlacks must see.
type suspects[T costs.Number] struct {
	*checker[T]
	points *costs.Computed[T]
	duals  []float64 // the columns'
	// By whether their columns are required. Under a cover, a row's duals speak about one kind,
	// and it may have no edge to the other kind, or need not care.
	boxes     [2]box
	wantsTies bool // every column below enough, and not only the worst

	row     int
	enough  float64 // the cost - dual from which a column is no suspect
	anyWill bool    // a single allowed pair spoils the result
	found   []costs.Edge[T]
}

// linesFor returns what gives the edges of a row: all of them, or among points in few dimensions
// those that are chosen, are earlier or could speak against the total's duals. For the goal after that, it
// gives those that are tied under them.
func (c *checker[T]) linesFor(goal *goal[T]) func(row int) costs.Line[T] {
	points := costs.PointsOf(c.p)
	wantsTies := goal.name != "" && len(c.proved) == 1 && c.proved[0].name == ""
	if wantsTies {
		goal = &c.proved[0]
	}
	if points == nil || !points.SuitsTree() || c.spec.Maximize || goal.name != "" || c.hasVacantPoint(points) {
		return c.row
	}
	cols := &c.sides[costs.Cols]
	s := &suspects[T]{checker: c, points: points, wantsTies: wantsTies, duals: make([]float64, cols.count)}
	for col := range int32(cols.count) {
		s.duals[col] = float64(goal.dual(costs.Cols, int(col)))
		if points.Point(costs.Cols, col) != nil {
			b := &s.boxes[index(c.covered && cols.required[col])]
			b.cols = append(b.cols, col)
		}
	}
	s.divide(&s.boxes[0])
	s.divide(&s.boxes[1])
	margin := 0.0
	if wantsTies {
		const spare = 2 // for rounding
		margin = spare * goal.ties.Margin(float64(points.Extent().High))
	}
	return func(row int) costs.Line[T] {
		level := float64(goal.dual(costs.Rows, row) + c.spec.Limit)
		if wantsTies {
			level = math.Nextafter(level+margin, math.Inf(1))
		}
		return s.of(row, level)
	}
}

func index(second bool) int {
	if second {
		return 1
	}
	return 0
}

func (s *suspects[T]) divide(b *box) {
	const few = 12
	kernel.Fill(b.low[:], math.Inf(1))
	kernel.Fill(b.high[:], math.Inf(-1))
	b.highest = math.Inf(-1)
	for _, col := range b.cols {
		for k, x := range s.points.PlaceOf(costs.Cols, col) {
			b.low[k], b.high[k] = min(b.low[k], x), max(b.high[k], x)
		}
		b.highest = max(b.highest, s.duals[col])
	}
	if len(b.cols) <= few {
		return
	}
	axis := 0
	for k := range b.low {
		if b.high[k]-b.low[k] > b.high[axis]-b.low[axis] {
			axis = k
		}
	}
	middle, lower := (b.low[axis]+b.high[axis])/2, 0
	for k, col := range b.cols {
		if s.points.PlaceOf(costs.Cols, col)[axis] < middle {
			b.cols[k], b.cols[lower] = b.cols[lower], col
			lower++
		}
	}
	if lower == 0 { // they are all at one place, or next to it
		lower = len(b.cols) / 2
	}
	b.halves = &[2]box{{cols: b.cols[:lower]}, {cols: b.cols[lower:]}}
	s.divide(&b.halves[0])
	s.divide(&b.halves[1])
}

func (s *suspects[T]) of(row int, dual float64) costs.Line[T] {
	rows := &s.sides[costs.Rows]
	s.row, s.found = row, s.found[:0]
	for _, col := range rows.partners(row) {
		s.found = append(s.found, costs.Edge[T]{To: int32(col), Cost: s.p.At(int32(row), int32(col))})
	}
	for _, pair := range s.spec.Earlier.OfRow(int32(row)) {
		if !rows.has(row, int(pair.Col)) {
			s.found = append(s.found, costs.Edge[T]{To: pair.Col, Cost: s.p.At(pair.Row, pair.Col)})
		}
	}
	if s.points.Point(costs.Rows, int32(row)) == nil || rows.bounds[row].high == rows.bounds[row].fixed {
		return costs.Line[T]{Edges: s.found}
	}
	mayBeMissed := s.covered && !rows.required[row]
	s.enough, s.anyWill = dual, false
	s.search(&s.boxes[index(mayBeMissed)])
	if mayBeMissed && !s.wantsTies {
		s.enough, s.anyWill = math.Inf(1), true
		s.search(&s.boxes[0])
	}
	return costs.Line[T]{Edges: s.found}
}

// search keeps a column only if it is worse than those before it, since a row's worst is all that counts.
func (s *suspects[T]) search(b *box) {
	from, space := s.points.PlaceOf(costs.Rows, int32(s.row)), s.points.Space()
	if len(b.cols) == 0 {
		return
	}
	var nearest costs.Place
	for k := range nearest {
		nearest[k] = min(max(from[k], b.low[k]), b.high[k])
	}
	least := space.Metric.Between(from, &nearest)
	if space.Metric == costs.Earth && b.low != b.high { // nearest is off the sphere, and an arcsine may round either way
		least = space.Metric.OfSquare(min(costs.Square(from, &nearest), 3.99)) * (1 - 1e-14)
	}
	switch {
	case least > space.Reach || least-b.highest >= s.enough:
	case b.halves != nil:
		s.search(&b.halves[0])
		s.search(&b.halves[1])
	default:
		for _, col := range b.cols {
			cost := space.Metric.Between(from, s.points.PlaceOf(costs.Cols, col))
			if reduced := cost - s.duals[col]; reduced < s.enough && cost <= space.Reach && s.matters(col, T(cost)) {
				s.found = append(s.found, costs.Edge[T]{To: col, Cost: T(cost)})
				if s.anyWill {
					s.enough = math.Inf(-1)
				} else if !s.wantsTies {
					s.enough = reduced
				}
			}
		}
	}
}

func (s *suspects[T]) matters(col int32, cost T) bool {
	if s.sides[costs.Rows].has(s.row, int(col)) || s.spec.Earlier.Has(int32(s.row), col) ||
		slices.Contains(s.points.Barred(costs.Rows, int32(s.row)), col) ||
		!s.pinsCount && !s.isFree(s.row, int(col), cost) {
		return false
	}
	counts, fault := s.counts(s.row, int(col), false)
	return counts || fault != ""
}

func (c *checker[T]) hasVacantPoint(points *costs.Computed[T]) bool {
	return slices.ContainsFunc(c.sides[:], func(s checkedSide[T]) bool {
		return slices.ContainsFunc(s.Vacant, func(v int) bool { return points.Point(s.id, int32(v)) != nil })
	})
}
