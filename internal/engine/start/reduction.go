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

// ColumnReduction gives each column its least cost, after each row's least cost
// is taken off. That removes any row and column offsets. It is for square dense
// problems without capacities, and reads the costs as a Visitor of their survey.
type ColumnReduction[T costs.Number] struct {
	least [parallel.MaxWorkers][]T // by column; empty for a worker that takes no part
}

// Prepare comes before the survey, while the columns' duals are zero. It reports
// whether the reduction seems worth a second pass over the matrix. It is not if a
// few rows of a large one each have two best costs.
func (c *ColumnReduction[T]) Prepare(g *graph.Graph[T], rows *matching.Side[T]) bool {
	const samples = 6
	tied := rows.Count() >= shortlist.ShortestLine
	for k := 0; tied && k < samples; k++ {
		first, second, _ := g.Reader().BestTwo(rows, int32(k*rows.Count()/samples), rows.Other().Duals())
		tied = first == second
	}
	if tied {
		return false
	}
	_, workers := g.Team()
	for k := range c.least {
		c.least[k] = c.least[k][:0]
		if k < workers {
			c.least[k] = buffer.Sized(c.least[k], rows.Other().Count())
			kernel.Fill(c.least[k], kernel.Inf[T]())
		}
	}
	return true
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
