package assign

import (
	"fmt"
	"math"
	"slices"

	"example.com/rematch/internal/engine"
	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/tuning"
	"example.com/rematch/internal/kernel"
)

// Option says what kind of assignment is wanted. Of two that conflict, the
// later holds.
type Option func(*settings)

type settings struct {
	maximize bool
	mode     costs.Mode
	limit    number
	capacity [2][]int
	rules
	tuning tuning.Choices
}

// number is the argument of an option, in the type it came in.
type number struct {
	isFloat bool
	float   float64
	whole   int64
}

func numberOf[T Cost](x T) number { return number{kernel.IsFloat[T](), float64(x), int64(x)} }

// Maximize seeks the largest total instead of the smallest.
func Maximize() Option { return func(s *settings) { s.maximize = true } }

// MatchMost makes as many pairs as possible, and among those finds the best
// total. Only minimums and pins can then make a problem infeasible.
func MatchMost() Option { return func(s *settings) { s.mode = costs.Most } }

// MatchAny finds the best sum of cost - limit over the chosen pairs, so only
// pairs that beat the limit are worth making. Maximising with limit 0 is
// maximum-weight matching. The total is still the plain sum of costs.
//
// The limit is converted to the problem's type, and must be whole for integers.
func MatchAny[T Cost](limit T) Option {
	return func(s *settings) {
		s.mode = costs.Any
		s.limit = numberOf(limit)
	}
}

// RowCapacities lets row i take up to capacities[i] columns. A pair is made at
// most once, and the default mode fills the side with the smaller total capacity.
func RowCapacities(capacities []int) Option { return withCapacities(costs.Rows, capacities) }

// ColCapacities is [RowCapacities] for columns. [Solve] and [Verify] take both
// at once, a [Solver] one of the two.
func ColCapacities(capacities []int) Option { return withCapacities(costs.Cols, capacities) }

func withCapacities(side costs.Side, capacities []int) Option {
	own := append([]int{}, capacities...)
	return func(s *settings) { s.capacity[side] = own }
}

func settingsOf(opts []Option) *settings {
	s := new(settings)
	for _, option := range opts {
		if option != nil {
			option(s)
		}
	}
	return s
}

// configure checks a problem and its options.
func configure[T Cost](p Problem[T], opts []Option) (costs.Problem[T], engine.Config[T], error) {
	problem, err := unwrap(p)
	if err != nil || len(opts) == 0 { // settings go to the heap, which a tiny solve would notice
		return problem, engine.Config[T]{}, err
	}
	s := settingsOf(opts)
	cfg := engine.Config[T]{Spec: costs.Spec[T]{Maximize: s.maximize, Mode: s.mode, Capacity: s.capacity}, Tuning: s.tuning}
	if err := checkCounts(s.capacity, problem.Size(), "capacity", "capacities"); err != nil {
		return nil, cfg, err
	}
	if s.mode == costs.Any {
		cfg.Limit, err = limitAs[T](s.limit)
	}
	if err == nil && s.hasRules {
		problem, err = applyRules(&s.rules, problem, &cfg.Spec)
	}
	return problem, cfg, err
}

func checkCounts(counts [2][]int, size [2]int, noun, nouns string) error {
	for side, list := range counts {
		if list != nil && len(list) != size[side] {
			return fmt.Errorf("%w: %d %s for %d %ss", ErrShape, len(list), nouns, size[side], costs.Side(side))
		}
		if v := slices.IndexFunc(list, func(n int) bool { return n < 0 }); v >= 0 {
			return negativeCount(costs.Side(side), v, noun, list[v])
		}
	}
	return nil
}

func negativeCount(side costs.Side, v int, noun string, n int) error {
	return fmt.Errorf("%w: %s %d has the negative %s %d", ErrOption, side, v, noun, n)
}

func limitAs[T Cost](n number) (T, error) {
	if !(math.Abs(n.float) < kernel.Never[float64]()) {
		return 0, fmt.Errorf("%w: the limit %v is not finite; MatchMost makes as many pairs as possible", ErrOption, n.float)
	}
	return convert[T](n, "limit")
}

// convert turns a finite number to the problem's type.
func convert[T Cost](n number, what string) (T, error) {
	switch {
	case kernel.IsFloat[T]():
		return T(n.float), nil
	case math.Abs(n.float) > float64(Forbidden[T]()/4):
		return 0, fmt.Errorf("%w: the %s %v is beyond ±%v, the bound for integers", ErrOverflow, what, n.float, MaxCost[T](0, 0))
	case n.isFloat && n.float != math.Trunc(n.float):
		return 0, fmt.Errorf("%w: the %s %v is not whole, and the costs are integers", ErrOption, what, n.float)
	default:
		return T(n.whole), nil
	}
}
