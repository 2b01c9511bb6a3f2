package engine

import (
	"slices"

	"example.com/rematch/internal/engine/bitset"
	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/search"
)

// isBelowMinimum reports whether a stuck vertex could rest but for its minimum or its pin, so that no cover can help.
func isBelowMinimum[T costs.Number](stuck *search.Stuck[T]) bool {
	return stuck.Side.IsOptional() && (!stuck.Side.IsSplit() || !stuck.Side.IsCovered(stuck.Source))
}

// explain names the vertices that a stuck search reached. In a square problem
// both sides have such a set, and one column that nobody can take is a better
// explanation than a thousand rows.
func (e *Engine[T]) explain(stuck *search.Stuck[T]) error {
	const readable = 8
	m, other, first := &e.matching, stuck.Side.Other(), e.shortage(stuck)
	if other.IsOptional() || stuck.Side.IsOptional() || first.Side == costs.Rows && len(first.Competing) <= readable {
		return first
	}
	var shortages [2]*costs.Shortage
	shortages[first.Side] = first
	e.lists.Drop()
	for v := m.NextOpen(other); v != none && m.InRange(); v = m.NextOpen(other) {
		if stuck := e.search.AugmentFrom(other, v); stuck != nil {
			shortages[other.ID()] = e.shortage(stuck)
			break
		}
	}
	rows, cols := shortages[costs.Rows], shortages[costs.Cols]
	if rows == nil || cols != nil && len(rows.Competing) > max(readable, len(cols.Competing)) {
		return cols
	}
	return rows
}

func (e *Engine[T]) shortage(stuck *search.Stuck[T]) *costs.Shortage {
	s := &costs.Shortage{Side: stuck.Side.ID()}
	for _, v := range stuck.Near {
		if !stuck.Side.IsGroup(v) {
			s.Competing = append(s.Competing, int(v))
		}
	}
	slices.Sort(s.Competing)
	if stuck.Side.HasMinimums() || stuck.Side.Other().HasMinimums() {
		spec := e.Spec()
		source, negate := e.graph.Source()
		spec.Maximize = negate
		return spec.Shortfall(source, e.Vacant(), s.Side, s.Competing)
	}
	partners := make(bitset.Set, bitset.Words(stuck.Side.Other().Count()))
	for _, v := range stuck.Near {
		for w := range e.graph.Reader().WholeLine(stuck.Side, v).All {
			partners.Put(w, true)
		}
	}
	for w := range partners.Members() {
		s.Partners = append(s.Partners, int(w))
	}
	return s
}
