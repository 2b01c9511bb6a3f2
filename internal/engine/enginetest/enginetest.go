// Package enginetest draws small problems for the tests of the engine's packages,
// and judges a matching by the definitions and by brute force.
package enginetest

import (
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/graph"
	"example.com/rematch/internal/engine/matching"
	"example.com/rematch/internal/engine/shortlist"
	"example.com/rematch/internal/engine/tuning"
	"example.com/rematch/internal/kernel"
	"example.com/rematch/internal/oracle"
)

// ForSeeds runs a property with so many seeded generators, up to its first failure.
func ForSeeds(t *testing.T, count int, property func(t *testing.T, rng *rand.Rand)) {
	t.Helper()
	for seed := range uint64(count) {
		if !t.Run(fmt.Sprint("seed", seed), func(t *testing.T) { property(t, rand.New(rand.NewPCG(seed, 1))) }) {
			return
		}
	}
}

// Case is a problem kept the plain way.
type Case[T costs.Number] struct {
	oracle.Problem[T]
	Sparse     bool
	Capacities [2]bool
}

// Full is a dense problem in mode all with the given costs.
func Full[T costs.Number](rows, cols int, cost func(row, col int) T) *Case[T] {
	c := new(Case[T])
	c.RowRoom = slices.Repeat([]int{1}, rows)
	c.ColRoom = slices.Repeat([]int{1}, cols)
	c.Costs = map[oracle.Pair]T{}
	for row := range rows {
		for col := range cols {
			c.Costs[oracle.Pair{Row: row, Col: col}] = cost(row, col)
		}
	}
	return c
}

// Draw is a problem of any shape, storage and mode, with small whole costs, often tied.
func Draw[T costs.Number](rng *rand.Rand, maxSide int) *Case[T] {
	rows, spread, holes := 1+rng.IntN(maxSide), []int{3, 40}[rng.IntN(2)], rng.IntN(3)
	c := Full(rows, []int{rows, 1 + rng.IntN(maxSide)}[rng.IntN(2)], func(_, _ int) T { return T(rng.IntN(spread) - spread/3) })
	for row := range c.RowRoom {
		for col := range c.ColRoom {
			if rng.IntN(3) < holes {
				delete(c.Costs, oracle.Pair{Row: row, Col: col})
			}
		}
	}
	c.Sparse = rng.IntN(2) == 0
	c.Maximize = rng.IntN(2) == 0
	c.Mode = oracle.Mode(rng.IntN(3))
	if c.Mode == oracle.Any {
		c.Limit = T(rng.IntN(spread) - spread/3)
	}
	return c
}

// DrawCapacities gives one side capacities from 0 to 3, or neither.
func (c *Case[T]) DrawCapacities(rng *rand.Rand) *Case[T] {
	if side := rng.IntN(4); side < 2 {
		c.Capacities[side] = true
		room := [...][]int{c.RowRoom, c.ColRoom}[side]
		for v := range room {
			room[v] = rng.IntN(4)
		}
	}
	return c
}

// Source is the costs as the caller of the engine would give them.
func (c *Case[T]) Source() costs.Problem[T] {
	rows, cols := len(c.RowRoom), len(c.ColRoom)
	data := slices.Repeat([]T{kernel.Inf[T]()}, rows*cols)
	for pair, cost := range c.Costs {
		data[pair.Row*cols+pair.Col] = cost
	}
	if !c.Sparse {
		return costs.NewMatrix(rows, cols, data)
	}
	list, _ := costs.NewEdgeList(rows, cols, len(data), func(k int) (int, int, T) { return k / cols, k % cols, data[k] }) // no pair is there twice
	return list
}

// Spec is that of c.
func (c *Case[T]) Spec() costs.Spec[T] {
	spec := costs.Spec[T]{Maximize: c.Maximize, Mode: costs.Mode(c.Mode), Limit: c.Limit}
	for side, room := range [...][]int{c.RowRoom, c.ColRoom} {
		if c.Capacities[side] {
			spec.Capacity[side] = room
		}
	}
	return spec
}

// Edges yields the pairs that a matching can use, with their costs in the sense of minimising.
func (c *Case[T]) Edges(s costs.Side, v int32) iter.Seq2[int32, T] {
	return func(yield func(int32, T) bool) {
		for w := range int32(len([...][]int{c.ColRoom, c.RowRoom}[s])) {
			row, col := s.Cell(v, w)
			cost, allowed := c.Costs[oracle.Pair{Row: int(row), Col: int(col)}]
			if allowed && c.RowRoom[row] > 0 && c.ColRoom[col] > 0 && !yield(w, costs.Signed(cost, c.Maximize)) {
				return
			}
		}
	}
}

// Pairs lists those that the given rows have.
func Pairs[T costs.Number](rows *matching.Side[T]) (pairs []oracle.Pair) {
	for row := range rows.Vertices() {
		for _, pair := range rows.Partners(row) {
			pairs = append(pairs, oracle.Pair{Row: int(row), Col: int(pair.To)})
		}
	}
	return pairs
}

// CheckOptimal compares pairs with all matchings.
func (c *Case[T]) CheckOptimal(t *testing.T, pairs []oracle.Pair) {
	t.Helper()
	score, valid := c.Score(pairs)
	if ranking := c.Ranking(); !valid || len(ranking) == 0 || score.Compare(ranking[0]) != 0 {
		t.Fatalf("%v is not optimal for %+v", pairs, c)
	}
}

// CheckSlacks tests the invariant of a search on the matching that has the given rows.
func (c *Case[T]) CheckSlacks(t *testing.T, rows *matching.Side[T]) {
	t.Helper()
	cols := rows.Other()
	for row := range rows.Vertices() {
		for col, cost := range c.Edges(costs.Rows, row) {
			slack, chosen := cost-rows.Dual(row)-cols.Dual(col), rows.Linked(row, col)
			switch {
			case !rows.Counts(row, col):
				if rows.IsCovered(row) == chosen {
					t.Fatalf("the cover is wrong at row %d, column %d of %+v", row, col, c)
				}
			case chosen && slack > 0, slack < 0 && (!chosen || c.Capacities == [2]bool{}):
				t.Fatalf("row %d, column %d has the slack %v in %+v", row, col, slack, c)
			}
		}
	}
	for _, s := range [...]*matching.Side[T]{rows, cols} {
		for v := range s.Vertices() {
			if s.MayRest(v) && s.Dual(v) > s.Rest() {
				t.Fatalf("%v %d is above its rest level in %+v", s.ID(), v, c)
			}
		}
	}
}

// Rig is a Case with an empty matching, its surveyed graph and their lists.
type Rig[T costs.Number] struct {
	*Case[T]
	Tuning   tuning.Choices
	Matching matching.Matching[T]
	Graph    graph.Graph[T]
	Lists    shortlist.Lists[T]
	// Near is the smaller side.
	Rows, Near, Far *matching.Side[T]
}

// Rig sets c up, with the rest levels of its mode and all duals zero.
func (c *Case[T]) Rig(t *testing.T, choices tuning.Choices) *Rig[T] {
	t.Helper()
	r, p := &Rig[T]{Case: c, Tuning: choices}, c.Source()
	m := &r.Matching
	m.Init(p.Size(), new(c.Spec()), [2][]int{})
	r.Rows, r.Near, r.Far = m.Side(costs.Rows), m.Smaller(), m.Smaller().Other()
	r.Graph.Init(r.Rows, &r.Tuning)
	r.Graph.Use(p, c.Maximize)
	r.Lists.Init(&r.Graph, r.Rows, &r.Tuning)
	if err := r.Graph.Survey(t.Context(), m.CostBound(), nil); err != nil {
		t.Fatal(err)
	}
	m.SetFilling(c.Mode != oracle.Any)
	m.SetRest(r.Near, !m.Filling(), m.Limit())
	m.SetRest(r.Far, !m.Filling() || r.Far.Room() > r.Near.Room(), 0)
	return r
}

// Price gives the near vertices their highest valid duals, and lists the open vertices.
func (r *Rig[T]) Price() {
	for v := range r.Near.Vertices() {
		least := kernel.Inf[T]()
		for w, cost := range r.Edges(r.Near.ID(), v) {
			least = min(least, cost-r.Far.Dual(w))
		}
		r.Matching.SetDual(r.Near, v, r.Near.FitDual(v, least))
	}
	r.Matching.ListOpen(r.Near)
	r.Matching.ListOpen(r.Far)
}

// Open yields an open vertex for as long as there is one.
func (r *Rig[T]) Open(yield func(*matching.Side[T], int32) bool) {
	for {
		s := r.Near
		if r.Matching.NextOpen(s) == costs.None {
			s = r.Far
		}
		if v := r.Matching.NextOpen(s); v == costs.None || !yield(s, v) {
			return
		}
	}
}

// DrawTuning forces each method on or off, or neither.
func DrawTuning(rng *rand.Rand) tuning.Choices {
	draw := func() tuning.Choice { return tuning.Choice(rng.IntN(3)) }
	return tuning.Choices{Lists: draw(), Auction: draw(), BothEnds: draw(), Workers: draw()}
}
