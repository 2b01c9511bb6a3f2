package engine

import (
	"context"
	"errors"
	"iter"

	"example.com/rematch/internal/engine/buffer"
	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/matching"
	"example.com/rematch/internal/exact"
	"example.com/rematch/internal/kernel"
)

// Certificate is that of the present matching.
func (e *Engine[T]) Certificate() costs.Certificate[T] {
	var c costs.Certificate[T]
	m, smaller := &e.matching, e.matching.Smaller()
	rest := [2]T{m.Side(costs.Rows).Rest(), m.Side(costs.Cols).Rest()}
	if far := smaller.Other(); !far.IsOptional() {
		rest[far.ID()] = far.HighestDual()
	}
	rows, cols := m.Sides()
	c.Duals[costs.Rows], c.Duals[costs.Cols] = buffer.Pair[T](rows.Count(), cols.Count())
	for id := range c.Duals {
		s := m.Side(costs.Side(id))
		duals, own := c.Duals[id], s.Duals()
		single, filled := s == m.Singles(), !m.IsSplit() && m.Filling() && s == smaller
		for v := range s.Vertices() {
			dual := own[v]
			if single {
				dual = e.tightDual(s, v)
			}
			if filled || s.IsSplit() && s.IsCovered(v) {
				dual = dual + rest[1-id] - m.Limit()
				if m.Mode() == costs.Most {
					c.Cover[id] = append(c.Cover[id], int(v))
				}
			} else {
				dual -= rest[id]
			}
			duals[v] = e.signed(dual) + 0 // no negative zero
		}
		for group := s.Count(); group < s.Nodes(); group++ {
			c.GroupDuals[id] = append(c.GroupDuals[id], e.signed(s.Dual(int32(group))-rest[id])+0)
		}
	}
	return c
}

// tightDual undoes search.Searcher.RaiseSingles, so that duals times capacities add up to the total.
func (e *Engine[T]) tightDual(s *matching.Side[T], v int32) T {
	switch pairs, far := s.Partners(v), s.Other(); {
	case len(pairs) == 0:
		return s.Dual(v)
	case s.Counts(v, pairs[0].To):
		return min(s.Dual(v), pairs[0].Cost-far.Dual(pairs[0].To))
	case e.matching.Mode() == costs.Any: // the pair misses the cover, but this mode's certificate has none
		return pairs[0].Cost - e.matching.Limit() - (far.Dual(pairs[0].To) - far.Rest()) + s.Rest()
	default:
		return s.Dual(v)
	}
}

// ErrNotOptimal is a matching given to Restore that another beats.
var ErrNotOptimal = errors.New("the pairs are not optimal")

// Restore is New for a known matching, which it keeps even among ties. The
// pairs are allowed ones within the capacities. With a certificate, which the
// caller has verified, no search is needed; without one, pairs that are not
// optimal give ErrNotOptimal. It alone heeds cfg.MoveCost.
func Restore[T costs.Number](
	ctx context.Context, p costs.Problem[T], cfg Config[T], pairs iter.Seq2[int, int], c *costs.Certificate[T],
) (*Engine[T], error) {
	e := newEngine(p.Size(), &cfg)
	e.moveCost = cfg.MoveCost
	plain := p
	p, kept := e.discounted(plain, pairs)
	e.graph.Use(e.quickestForm(p), e.maximize)
	if err := e.survey(ctx, nil); err != nil {
		return nil, err
	}
	if c == nil || !e.trust(c, pairs) {
		if err := e.solve(ctx, quickStart); err != nil {
			return nil, err
		}
		if !e.adoptIfAsGood(pairs) {
			return nil, ErrNotOptimal
		}
		e.precision.Measure()
	}
	e.matching.Commit()
	e.keepCopy(p)
	e.editor.NoteDiscounts(plain, kept, e.moveCost)
	e.plainTotal = e.editor.PlainTotal()
	e.warmUp()
	return e, nil
}

// trust takes over a certificate, and reports whether searches can go on from it.
func (e *Engine[T]) trust(c *costs.Certificate[T], pairs iter.Seq2[int, int]) bool {
	m := &e.matching
	m.SetFilling(e.shouldFill())
	if m.Filling() && m.Mode() == costs.Any {
		return false
	}
	e.resetDummy()
	if m.Mode() == costs.Most {
		e.cover.Impose(func(*matching.Side[T], int32) bool { return false })
	}
	for id, duals := range c.Duals {
		s := m.Side(costs.Side(id))
		for v := range s.Vertices() {
			m.SetDual(s, v, e.signed(duals[v])+s.Rest())
		}
		for _, v := range c.Cover[id] {
			m.SetCovered(s, int32(v), true)
		}
	}
	if !m.InRange() {
		return false
	}
	e.adopt(pairs)
	if e.cover.Rejoin() {
		e.placeDummy()
	}
	e.search.RaiseSingles()
	m.MarkCentred()
	e.precision.Measure()
	return e.isPrecise()
}

// adoptIfAsGood is adopt that compares the two matchings, to the promised
// precision. Huge duals can be too coarse to show that one is worse.
func (e *Engine[T]) adoptIfAsGood(pairs iter.Seq2[int, int]) bool {
	m, rows := &e.matching, e.matching.Side(costs.Rows)
	var worse exact.Sum[T]
	size, scale := m.Size(), e.precision.Scale()
	for row, col := range m.Pairs() {
		worse.Add(-e.graph.Cost(rows, int32(row), int32(col)))
	}
	e.adopt(pairs)
	for row, col := range pairs {
		worse.Add(e.graph.Cost(rows, int32(row), int32(col)))
	}
	worse.Add(T(size-m.Size()) * m.Limit())
	allowed := 0.0
	if kernel.IsFloat[T]() {
		allowed = costs.Precision * max(scale, float64(m.Magnitude()))
	}
	return float64(worse.Value()) <= allowed && (!m.Filling() || m.Size() == size)
}
