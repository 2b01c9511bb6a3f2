package start

import (
	"example.com/rematch/internal/engine/buffer"
	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/graph"
	"example.com/rematch/internal/engine/matching"
	"example.com/rematch/internal/engine/parallel"
	"example.com/rematch/internal/engine/shortlist"
	"example.com/rematch/internal/kernel"
)

// ColumnReduction gives each column its least cost as its dual, as Jonker and Volgenant
// (1987) do. Unlike them it first takes off each row's least cost, which removes row
// offsets too. It is for square dense problems without capacities, and reads the costs
// as a Visitor of their survey, the pass that checks them.
type ColumnReduction[T costs.Number] struct {
	least [parallel.MaxWorkers][]T // by column; empty for a worker that takes no part
}

// WorthReducing reports whether the reduction seems worth a second pass over the
// matrix. It is not if a few rows of a large one each have two best costs: the
// columns' least costs then hardly differ. The columns' duals must be zero.
func WorthReducing[T costs.Number](g *graph.Graph[T], rows *matching.Side[T]) bool {
	const samples = 6
	if rows.Count() < shortlist.ShortestLine {
		return true
	}
	for k := range samples {
		first, second, _ := g.Reader().BestTwo(rows, int32(k*rows.Count()/samples), rows.Other().Duals())
		if first != second {
			return true
		}
	}
	return false
}

// Prepare comes before the survey.
func (c *ColumnReduction[T]) Prepare(g *graph.Graph[T], rows *matching.Side[T]) {
	_, workers := g.Team()
	for k := range c.least {
		c.least[k] = c.least[k][:0]
		if k < workers {
			c.least[k] = buffer.Sized(c.least[k], rows.Other().Count())
			kernel.Fill(c.least[k], kernel.Inf[T]())
		}
	}
}

// Visit takes in one row of the survey.
func (c *ColumnReduction[T]) Visit(r *graph.Reader[T], rows *matching.Side[T], row int32) {
	kernel.LowerTo(c.least[r.Worker()], r.Dense(rows, row), r.Surveyed().Low)
}

// Guess comes after the survey. There is none where the limit rules out some costs.
func (c *ColumnReduction[T]) Guess(p *Problem[T]) Guess[T] {
	if !p.Filling && p.Limit <= p.Graph.Extent().High {
		return Guess[T]{}
	}
	duals := c.least[0]
	for _, least := range c.least[1:] {
		for col, x := range least {
			duals[col] = min(duals[col], x)
		}
	}
	for col, x := range duals {
		if x == kernel.Inf[T]() {
			duals[col] = 0
		}
	}
	if !p.Filling {
		measureFrom(highest(p.Near.Other(), duals), duals)
	}
	return Guess[T]{Duals: duals}
}
