package engine

import (
	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/nearby"
	"example.com/rematch/internal/engine/tuning"
)

// quickestForm works out costs that are computed on demand if they are few: a small matrix,
// or not many for each vertex. Otherwise it returns p.
func (e *Engine[T]) quickestForm(p costs.Problem[T]) costs.Problem[T] {
	const (
		each        = 32      // edges for each vertex, up to which storing them takes linear memory
		tinyMatrix  = 1 << 18 // cells, up to which a matrix is preferred to a list of edges
		smallMatrix = 1 << 23 // cells, up to which it is preferred to computing costs: 64 MB
	)
	if p.Layout() != costs.OnDemand || e.tuning.Stored == tuning.Never {
		return p
	}
	e.graph.Use(p, e.maximize)
	_, workers := e.graph.Team()
	linear := each * (p.Size()[costs.Rows] + p.Size()[costs.Cols])
	stored := nearby.Stored(p, max(tinyMatrix, linear), linear, workers)
	if stored == nil {
		stored = nearby.Stored(p, smallMatrix, 0, workers)
	}
	if stored == nil {
		return p
	}
	return stored
}
