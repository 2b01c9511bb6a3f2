package nearby

import (
	"context"
	"math"
	"slices"

	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/parallel"
	"example.com/rematch/internal/hugepage"
)

// Stored works out the costs of p: as a matrix of at most so many cells, or else as a list of at
// most so many edges, which only points with a reach can be. It returns nil if neither will do.
func Stored[T costs.Number](p costs.Source[T], mostCells, mostEdges, workers int) costs.Problem[T] {
	size := p.Size()
	if int64(size[costs.Rows])*int64(size[costs.Cols]) <= int64(mostCells) {
		f := &filling[T]{from: p, cells: hugepage.Make[T](size[costs.Rows] * size[costs.Cols])}
		new(parallel.Team).Run(context.Background(), workers, size[costs.Rows], f)
		return costs.NewMatrix(size[costs.Rows], size[costs.Cols], f.cells)
	}
	if points := costs.PointsOf(p); points != nil && points.SuitsTree() && !math.IsInf(points.Space().Reach, 1) {
		return edgesInReach(points, mostEdges)
	}
	return nil
}

// filling is the parallel.Task that writes a matrix.
type filling[T costs.Number] struct {
	from    costs.Source[T]
	cells   []T
	scratch [parallel.MaxWorkers]costs.Scratch[T]
}

func (f *filling[T]) Do(worker, first, end int) {
	for row := first; row < end; row++ {
		line := f.from.DenseLine(costs.Rows, int32(row), &f.scratch[worker])
		copy(f.cells[row*len(line):], line)
	}
}

func edgesInReach[T costs.Number](points *costs.Computed[T], mostEdges int) costs.Problem[T] {
	var tree Tree
	var edges []costs.Edge[T]
	size, q := points.Size(), Query{Metric: points.Space().Metric, Reach: points.Space().Reach}
	tree.Build(size[costs.Cols], func(col int32) *costs.Place { return points.PlaceOf(costs.Cols, col) })
	for row := range int32(size[costs.Rows]) {
		q.From = *points.PlaceOf(costs.Rows, row)
		if math.IsNaN(q.From[0]) {
			continue
		}
		q.InReach(&tree)
		if len(edges)+len(q.Offers) > mostEdges {
			return nil
		}
		barred, first := points.Barred(costs.Rows, row), len(edges)
		for _, offer := range q.Offers {
			if !slices.Contains(barred, offer.To) {
				edges = append(edges, costs.Edge[T]{To: offer.To, Tag: uint32(row), Cost: T(offer.Cost)})
			}
		}
		points.ApplyDiscounts(costs.Rows, row, edges[first:])
	}
	list, _ := costs.NewEdgeList(size[costs.Rows], size[costs.Cols], len(edges), func(k int) (int, int, T) { // no pair is there twice
		return int(edges[k].Tag), int(edges[k].To), edges[k].Cost
	})
	return list
}
