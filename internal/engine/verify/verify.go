// Package verify checks a claimed optimum against its certificate, in linear time.
// Of the engine it imports only package costs, so it shares no fault with the solver.
package verify

import (
	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/kernel"
)

// Claim is a matching with its total and its certificate. None of it is trusted.
type Claim[T costs.Number] struct {
	Sides [2]SideClaim
	Total T
	costs.Certificate[T]
}

// SideClaim is the rows' or the columns' half of a Claim.
type SideClaim struct {
	Lowest []int   // each vertex's lowest partner, or costs.None
	All    [][]int // all its partners, ascending; may be nil if none has several
	Vacant []int
}

// Error is the reason why a Claim fails.
type Error struct {
	Row, Col int // the place, or -1 where no row or no column is concerned
	Reason   string
}

func (e *Error) Error() string { return e.Reason }

// Optimal checks that claim is an optimal matching of p. It returns an [*Error],
// or a [*costs.Error] for a cost that cannot be accepted.
func Optimal[T costs.Number](p costs.Source[T], spec costs.Spec[T], claim Claim[T]) error {
	c := newChecker(p, spec, claim)
	for _, check := range []func() error{c.checkPairs, c.checkTotal, c.checkRules, c.checkFilled, c.checkGoals} {
		if err := check(); err != nil {
			return err
		}
	}
	return nil
}

// Matching checks only that claim is some matching of p, whatever its total. It
// also returns the claim's certificate if that is complete and shows it optimal.
func Matching[T costs.Number](p costs.Source[T], spec costs.Spec[T], claim Claim[T]) (*costs.Certificate[T], error) {
	c := newChecker(p, spec, claim)
	if err := c.checkPairs(); err != nil {
		return nil, err
	}
	if _, err := c.sumPairs(); err != nil {
		return nil, err
	}
	if err := c.checkRules(); err != nil {
		return nil, err
	}
	c.holdPinsAsEngine()
	c.claim.Size = nil // an engine goes on from a cover
	total := c.totalGoal()
	if proven := c.checkFilled() == nil && c.checkDuals(&total) == nil && (c.covered || spec.Mode != costs.Most); !proven {
		return nil, c.checkVacant()
	}
	return &c.claim.Certificate, nil
}

type checker[T costs.Number] struct {
	p       costs.Source[T]
	scratch costs.Scratch[T]
	spec    costs.Spec[T]
	bound   T // of a cost
	claim   Claim[T]
	pins    costs.Cells
	sides   [2]checkedSide[T]

	pairs     int64
	magnitude float64 // of the chosen costs
	discounts float64 // that the earlier ones among them have
	covered   bool    // the claim's cover says what must be matched
	worst     T       // of the chosen costs, in the sense of minimising

	proved    []goal[T]
	dearest   T    // no rival has a dearer pair
	pinsCount bool // see holdPinsAsEngine
}

type checkedSide[T costs.Number] struct {
	SideClaim
	id       costs.Side
	count    int
	capacity []int

	vacant, required []bool
	bounds, groups   []bounds
	member           []int // each vertex's group; nil without groups
}

func newChecker[T costs.Number](p costs.Source[T], spec costs.Spec[T], claim Claim[T]) *checker[T] {
	size := p.Size()
	c := &checker[T]{
		p: p, spec: spec, bound: costs.Bound[T](size[costs.Rows], size[costs.Cols]), claim: claim,
		pins: costs.NewCells(spec.Pins), worst: kernel.MinusInf[T](), dearest: kernel.Inf[T](),
	}
	for id := range c.sides {
		c.sides[id] = checkedSide[T]{SideClaim: claim.Sides[id], id: costs.Side(id), count: size[id], capacity: spec.Capacity[id]}
	}
	return c
}

func (c *checker[T]) row(row int) costs.Line[T] {
	return costs.LineOf(c.p, costs.Rows, int32(row), &c.scratch)
}
