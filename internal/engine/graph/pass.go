package graph

import (
	"context"

	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/matching"
)

// Visitor is work on each vertex of a side, done on several cores. What it finds
// must not depend on which Reader it is given.
type Visitor[T costs.Number] interface {
	Visit(r *Reader[T], s *matching.Side[T], v int32)
}

// pass is the parallel.Task of EachLine and Survey.
type pass[T costs.Number] struct {
	g         *Graph[T]
	side      *matching.Side[T]
	visitor   Visitor[T]
	surveying bool
	bound     T
}

// survey is what one Reader has found in a Survey.
type survey[T costs.Number] struct {
	extent, last costs.Extent[T]
	fault        *costs.Error // the first
}

// EachLine visits every index of s, vacant ones included. It stops early if ctx is done.
func (g *Graph[T]) EachLine(ctx context.Context, s *matching.Side[T], visitor Visitor[T]) {
	g.pass.side, g.pass.visitor, g.pass.surveying = s, visitor, false
	team, workers := g.Team()
	if g.HasTrees() {
		g.Tree(s.Other(), s.Other().Duals())
		g.sharing = true
	}
	team.Run(ctx, workers, s.Count(), &g.pass)
	g.sharing = false
}

// Survey checks all costs against bound and finds their Extent. A visitor, if
// there is one, gets each row that has passed, while it is still in the cache.
func (g *Graph[T]) Survey(ctx context.Context, bound T, visitor Visitor[T]) error {
	if points := costs.PointsOf(g.source); points != nil { // they were checked when they were placed
		g.extent = points.Extent()
		if g.negate {
			g.extent = costs.Extent[T]{Low: -g.extent.High, High: -g.extent.Low}
		}
		if visitor != nil {
			g.EachLine(ctx, g.rows, visitor)
		}
		return ctx.Err()
	}
	g.pass.side = g.rows
	g.pass.visitor = visitor
	g.pass.surveying = true
	g.pass.bound = bound
	team, workers := g.Team()
	for k := range workers {
		g.readers[k].survey = survey[T]{extent: costs.NoExtent[T]()}
	}
	team.Run(ctx, workers, g.rows.Count(), &g.pass)
	var first *costs.Error
	g.extent = costs.NoExtent[T]()
	for k := range workers {
		found := &g.readers[k].survey
		g.extent.Include(found.extent)
		if found.fault != nil && (first == nil || found.fault.Row < first.Row) {
			first = found.fault
		}
	}
	if first != nil {
		return first
	}
	return ctx.Err()
}

// Surveyed is the extent of the row that a Survey is visiting.
func (r *Reader[T]) Surveyed() costs.Extent[T] { return r.survey.last }

func (p *pass[T]) Do(worker, first, end int) {
	r := &p.g.readers[worker]
	if p.visitor == nil {
		p.check(r, first, end)
		return
	}
	r.scratch.WalkFrom(int32(first))
	for v := first; v < end && (!p.surveying || p.check(r, v, v+1)); v++ {
		r.ReadAhead(p.side, int32(v))
		p.visitor.Visit(r, p.side, int32(v))
	}
}

func (p *pass[T]) check(r *Reader[T], first, end int) (ok bool) {
	found := &r.survey
	if found.fault == nil {
		found.last, found.fault = costs.CheckRows(p.g.source, first, end, &r.scratch, p.g.negate, p.bound)
		found.extent.Include(found.last)
	}
	return found.fault == nil
}

// Preload reads every line of s, so that a source that prepares its lines when
// they are first read does so now.
func (g *Graph[T]) Preload(s *matching.Side[T]) { g.EachLine(context.Background(), s, lineReader[T]{}) }

type lineReader[T costs.Number] struct{}

func (lineReader[T]) Visit(r *Reader[T], s *matching.Side[T], v int32) {
	costs.LineOf(r.g.source, s.ID(), v, &r.scratch)
}
