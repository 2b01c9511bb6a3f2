package goals

import (
	"context"
	"math"

	"example.com/rematch/internal/engine/bitset"
	"example.com/rematch/internal/engine/buffer"
	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/nearby"
	"example.com/rematch/internal/kernel"
)

// face finds the edges of the optimal face: those that some best matching may use, as their slack is zero.
// It may find a few more, which options.narrow then drops.
type face[T costs.Number] struct {
	p              costs.Problem[T]
	spec           *costs.Spec[T]
	ties           costs.Ties
	duals          [2][]T // in the sense of minimising
	largestDual    T      // in magnitude, of a column
	chosen, pinned costs.Cells
	covered        [2][]bool       // nil outside mode most
	closed         [2][]bool       // with no room beyond their pins, so that their duals say nothing
	found          []costs.Edge[T] // with the row as Tag

	scan func(row int32) // adds the edges of a row that are neither chosen nor earlier

	// For one line:
	scratch costs.Scratch[T]
	negated []T
	below   bitset.Set
}

func newFace[T costs.Number](p costs.Problem[T], spec *costs.Spec[T], c *costs.Certificate[T], pairs []costs.Cell) *face[T] {
	f := &face[T]{p: p, spec: spec, ties: costs.TiesForMoves(p), chosen: costs.NewCells(pairs), pinned: costs.NewCells(spec.Pins)}
	_, pins := spec.Needs(p.Size(), [2][]int{})
	for id, size := range p.Size() {
		for v, dual := range c.Duals[id] {
			f.duals[id] = append(f.duals[id], costs.Signed(dual, spec.Maximize))
			f.closed[id] = append(f.closed[id], spec.CapacityOf(costs.Side(id), v) == pins[id][v])
		}
		if spec.Mode == costs.Most {
			f.covered[id] = make([]bool, size)
			for _, v := range c.Cover[id] {
				f.covered[id][v] = true
			}
		}
	}
	for _, dual := range f.duals[costs.Cols] {
		f.largestDual = max(f.largestDual, kernel.Abs(dual))
	}
	f.scan = f.scanLine
	if points := costs.PointsOf(p); points != nil && points.SuitsTree() && !spec.Maximize {
		f.scan = f.treeScanner(points)
	}
	return f
}

// isWide reports whether a sample of the rows has many edges each.
func (f *face[T]) isWide() bool {
	const sample, many = 32, 8
	rows, scanned := f.p.Size()[costs.Rows], 0
	for row := 0; row < rows; row += max(rows/sample, 1) {
		f.scan(int32(row))
		scanned++
	}
	return len(f.found) > many*scanned
}

// lacksEarlier reports whether a row has room beyond the earlier pairs that it could keep.
func (f *face[T]) lacksEarlier(row int32) bool {
	room := f.spec.CapacityOf(costs.Rows, int(row))
	for _, pair := range f.spec.Earlier.OfRow(row) {
		cost := costs.Signed(f.p.At(row, pair.Col), f.spec.Maximize)
		if costs.IsTied(f.ties, cost, f.spec.Price(row, pair.Col, cost), f.duals[costs.Rows][row], f.duals[costs.Cols][pair.Col]) {
			room--
		}
	}
	return room > 0
}

// counts reports whether the duals speak about a pair. Under a cover, it must have exactly one end in it.
func (f *face[T]) counts(row, col int32) bool {
	return f.spec.Mode != costs.Most || f.covered[costs.Rows][row] != f.covered[costs.Cols][col]
}

// edges returns them with the pins, at their plain costs in the caller's sense.
func (f *face[T]) edges(ctx context.Context, isScanned func(row int32) bool) (costs.Problem[T], error) {
	size := f.p.Size()
	f.found = f.found[:0]
	for row := range int32(size[costs.Rows]) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for _, pair := range f.chosen.OfRow(row) {
			if f.counts(row, pair.Col) || f.pinned.Has(row, pair.Col) {
				f.add(row, pair.Col, f.p.At(row, pair.Col))
			}
		}
		if f.closed[costs.Rows][row] {
			continue
		}
		for _, pair := range f.spec.Earlier.OfRow(row) {
			if cost := f.p.At(row, pair.Col); f.isOpen(row, pair.Col, cost) {
				f.add(row, pair.Col, cost)
			}
		}
		if isScanned(row) {
			f.scan(row)
		}
		if len(f.found) > MostStored && f.p.Layout() == costs.OnDemand {
			return nil, ErrTooManyPairs
		}
	}
	list, _ := costs.NewEdgeList(size[costs.Rows], size[costs.Cols], len(f.found), func(k int) (int, int, T) { // no pair is there twice
		return int(f.found[k].Tag), int(f.found[k].To), f.found[k].Cost
	})
	return list, nil
}

func (f *face[T]) add(row, col int32, cost T) {
	f.found = append(f.found, costs.Edge[T]{To: col, Tag: uint32(row), Cost: cost})
}

// isOpen reports whether a pair is not chosen and could be.
func (f *face[T]) isOpen(row, col int32, cost T) bool {
	isAllowed := -kernel.Never[T]() < cost && cost < kernel.Never[T]()
	return isAllowed && !f.closed[costs.Cols][col] && f.counts(row, col) && !f.chosen.Has(row, col)
}

// offer takes an edge whose slack is small. The earlier pairs are there already.
func (f *face[T]) offer(row, col int32, cost T) {
	if f.isOpen(row, col, cost) && !f.spec.Earlier.Has(row, col) {
		f.add(row, col, cost)
	}
}

// level is the cost - column dual that a row's tied edges have.
func (f *face[T]) level(row int32) T {
	return f.duals[costs.Rows][row] + costs.Signed(f.spec.Limit, f.spec.Maximize)
}

// margin is how far above its level a tied edge can lie. Its cost is the level plus a column's dual.
func (f *face[T]) margin(row int32) T {
	const spare = 2 // the slack is added up in another order here
	return T(spare * f.ties.Margin(float64(kernel.Abs(f.level(row))+kernel.Abs(f.spec.Limit)+f.largestDual)))
}

func (f *face[T]) scanLine(row int32) {
	line, duals := costs.LineOf(f.p, costs.Rows, row, &f.scratch), f.duals[costs.Cols]
	sign, highest := costs.Signed(T(1), f.spec.Maximize), f.level(row)+f.margin(row)
	if minimised := line.Dense; minimised != nil {
		if f.spec.Maximize {
			f.negated = buffer.Sized(f.negated, len(minimised))
			kernel.Negate(f.negated, minimised)
			minimised = f.negated
		}
		f.below = buffer.Sized(f.below, bitset.Words(len(minimised)))
		kernel.Below(f.below, minimised, duals, kernel.Next(highest))
		for col := range f.below.Members() {
			f.offer(row, col, line.Dense[col])
		}
	}
	for _, edge := range line.Edges {
		if sign*edge.Cost <= highest+duals[edge.To] {
			f.offer(row, edge.To, edge.Cost)
		}
	}
}

// treeScanner is scanLine for points. It has a tree for the columns in the cover, and one for the others.
func (f *face[T]) treeScanner(points *costs.Computed[T]) func(row int32) {
	duals := make([]float64, len(f.duals[costs.Cols]))
	for col, dual := range f.duals[costs.Cols] {
		duals[col] = float64(dual)
	}
	treeOf := func(isCovered bool) *nearby.Tree {
		tree := new(nearby.Tree)
		tree.Build(len(duals), func(col int32) *costs.Place {
			if f.closed[costs.Cols][col] || f.isCovered(costs.Cols, col) != isCovered {
				return &costs.Place{math.NaN()}
			}
			return points.PlaceOf(costs.Cols, col)
		})
		tree.Fit(duals)
		return tree
	}
	inside, outside := treeOf(true), treeOf(false)
	q := nearby.Query{Metric: points.Space().Metric, Reach: points.Space().Reach}
	return func(row int32) {
		q.From = *points.PlaceOf(costs.Rows, row)
		if math.IsNaN(q.From[0]) {
			return
		}
		tree := outside
		if f.spec.Mode == costs.Most && !f.isCovered(costs.Rows, row) {
			tree = inside
		}
		q.Cheapest(tree, duals, len(duals), float64(kernel.Next(f.level(row)+f.margin(row))))
		for _, offer := range q.Offers {
			f.offer(row, offer.To, points.At(row, offer.To))
		}
	}
}

func (f *face[T]) isCovered(s costs.Side, v int32) bool {
	return f.covered[s] != nil && f.covered[s][v]
}
