package assign

import (
	"context"
	"fmt"
	"iter"

	"example.com/rematch/internal/engine"
)

// Assignment is one way to make the pairs.
type Assignment[T Cost] struct {
	ColOf []int // each row's column, or Unmatched
	Total T
}

// Ranked yields the distinct assignments of p, best first, and works only as far
// as the caller reads. With [MatchMost] they all have as many pairs as possible.
// With [MatchAny] they are ranked by the sum of cost - limit, so their totals need
// not be in order. Floats are ordered to about 1e-15 of the largest attractive
// cost, so forbid a row's other pairs rather than pin one with -1e18. Capacities
// are refused.
//
// An error is yielded once and ends the sequence. Ranked keeps a copy of p, and
// memory in proportion to rows plus columns for each assignment yielded.
func Ranked[T Cost](ctx context.Context, p Problem[T], opts ...Option) iter.Seq2[Assignment[T], error] {
	return func(yield func(Assignment[T], error) bool) {
		costs, cfg, err := configure(p, opts)
		if err == nil && (cfg.Capacity[engine.Rows] != nil || cfg.Capacity[engine.Cols] != nil) {
			err = fmt.Errorf("%w: Ranked takes no capacities", ErrOption)
		}
		if err == nil {
			err = engine.Rank(ctx, costs, cfg, func(e *engine.Engine[T]) bool {
				return yield(Assignment[T]{ColOf: bySide(e, engine.Rows, e.Partner), Total: e.Total()}, nil)
			})
		}
		if err != nil {
			yield(Assignment[T]{}, publicError(err))
		}
	}
}
