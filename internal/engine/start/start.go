// Package start holds the heuristics that guess where a solve should set out from.
// The engine's start.go and restart.go say which serves which kind of problem.
//
// Each reads a [Problem] and returns a [Guess]. None is given the means to write
// to the matching, and package pricing makes a valid start of whatever they
// return, so a wrong guess costs time and nothing else.
package start

import (
	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/graph"
	"example.com/rematch/internal/engine/matching"
	"example.com/rematch/internal/kernel"
)

const none = costs.None

// Problem is what a heuristic may read. The costs have been surveyed.
type Problem[T costs.Number] struct {
	Graph *graph.Graph[T]
	// Near is the side that will be priced. The guess is about the other, the far one.
	Near      *matching.Side[T]
	Filling   bool // see matching.Matching for these three
	Limit     T
	DualBound T
}

// Guess is duals for the far side, and perhaps pairs. It lies in the memory of
// its heuristic. The zero value is no guess.
type Guess[T costs.Number] struct {
	// Duals has one for each far index. Where far vertices may rest, they do so at
	// their side's rest level, which is 0 unless that is the smaller side.
	Duals []T
	// Partners has a far vertex or costs.None for each near index, or is nil.
	Partners []int32
}

// SolveFewer returns the duals in the certificate of a problem and its pairs, or nothing.
type SolveFewer[T costs.Number] func(costs.Problem[T], costs.Spec[T]) (duals [2][]T, pairs []costs.Cell)

// specForFewer suits any part of p, even one that cannot be filled.
func (p *Problem[T]) specForFewer() costs.Spec[T] {
	if p.Filling {
		return costs.Spec[T]{Mode: costs.Most}
	}
	return costs.Spec[T]{Mode: costs.Any, Limit: p.Limit}
}

// highest is the highest of the duals that are in use, or 0.
func highest[T costs.Number](far *matching.Side[T], duals []T) T {
	top := kernel.MinusInf[T]()
	for w := range far.Vertices() {
		if duals[w] > top {
			top = duals[w]
		}
	}
	if top == kernel.MinusInf[T]() {
		return 0
	}
	return top
}

// measureFrom makes level the 0 of the duals, and cuts those above it.
func measureFrom[T costs.Number](level T, duals []T) {
	for w, dual := range duals {
		duals[w] = min(dual-level, 0)
	}
}

// invert fills held with the far vertex that each near one owns, or none.
func invert(held, owners []int32) {
	for v := range held {
		held[v] = none
	}
	for w, v := range owners {
		if v >= 0 {
			held[v] = int32(w)
		}
	}
}
