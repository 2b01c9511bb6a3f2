package assign

import (
	"math"

	"example.com/rematch/internal/engine/nearby"
	"example.com/rematch/internal/engine/tuning"
)

// Tuned forces a choice of method.
func Tuned(choices tuning.Choices) Option { return func(s *settings) { s.tuning = choices } }

// IsSolvedAsSmall reports whether Solve has no need of the engine for p.
func IsSolvedAsSmall[T Cost](p Problem[T], opts ...Option) bool {
	problem, cfg, err := configure(p, opts)
	return err == nil && solveSmall(problem, &cfg) != nil
}

// Scans is the number of vertices that the Solver's searches have scanned.
func (s *Solver[T]) Scans() int64 { return s.state.Work().Scans }

// Visits is Scans plus the vertices that passes over a side have read.
func (s *Solver[T]) Visits() int64 { return s.Scans() + s.state.Work().Visits }

// HasCapacities reports whether the rows (0) or the columns (1) have them.
func (s *Solver[T]) HasCapacities(side int) bool { return s.state.Spec().Capacity[side] != nil }

// Maximizes reports whether the Solver was made with Maximize.
func (s *Solver[T]) Maximizes() bool { return s.state.Spec().Maximize }

// Matrix works out all costs, a line at a time on one core.
func (p *Points) Matrix() Problem[float64] {
	return wrap(nearby.Stored(p.problem(), math.MaxInt, 0, 1))
}
