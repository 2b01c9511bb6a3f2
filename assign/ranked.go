package assign

import (
	"context"
	"fmt"
	"iter"

	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/matching"
	"example.com/rematch/internal/engine/rank"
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
// and all rules but [Forbid] are refused.
//
// An error is yielded once and ends the sequence. Ranked keeps a copy of p, and
// for each assignment yielded up to about 40 bytes for each member of the
// smaller side, and 200 more.
func Ranked[T Cost](ctx context.Context, p Problem[T], opts ...Option) iter.Seq2[Assignment[T], error] {
	return func(yield func(Assignment[T], error) bool) {
		problem, cfg, err := configure(p, opts)
		if err == nil && (cfg.Capacity[costs.Rows] != nil || cfg.Capacity[costs.Cols] != nil) {
			err = fmt.Errorf("%w: Ranked takes no capacities", ErrOption)
		}
		if err == nil && (!cfg.IsPlain() || cfg.HasEarlier() || cfg.MoveCost != 0) {
			err = fmt.Errorf("%w: Ranked takes no minimums, groups, pins, further goals, From or MoveCost", ErrOption)
		}
		if err == nil {
			err = rank.All(ctx, problem, cfg, func(rows *matching.Side[T], total T) bool {
				return yield(Assignment[T]{ColOf: lowestPartners(make([]int, rows.Count()), rows), Total: total}, nil)
			})
		}
		if err != nil {
			yield(Assignment[T]{}, publicError(err))
		}
	}
}
