package assign

import (
	"fmt"
	"math"
	"slices"

	"example.com/rematch/internal/engine"
	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/kernel"
)

// Pair is a row and a column.
type Pair struct{ Row, Col int }

// Group is rows, or columns, that together take at most Capacity partners.
type Group struct {
	Members  []int
	Capacity int
}

// rules are the options beyond the mode and the capacities.
type rules struct {
	hasRules                 bool
	minimum                  [2][]int
	groups                   [2][]Group
	pins, forbidden, earlier []Pair
	moveCost                 number
	worst, balance           bool
}

func rule(set func(*rules)) Option {
	return func(s *settings) {
		s.hasRules = true
		set(&s.rules)
	}
}

// RowMinimums gives row i at least minimums[i] columns, in every mode.
func RowMinimums(minimums []int) Option { return withMinimums(costs.Rows, minimums) }

// ColMinimums is [RowMinimums] for columns.
func ColMinimums(minimums []int) Option { return withMinimums(costs.Cols, minimums) }

func withMinimums(side costs.Side, minimums []int) Option {
	own := append([]int{}, minimums...)
	return rule(func(r *rules) { r.minimum[side] = own })
}

// RowGroups bounds what sets of rows take together. Groups may not overlap, and do not
// change which side the default mode fills.
func RowGroups(groups []Group) Option { return withGroups(costs.Rows, groups) }

// ColGroups is [RowGroups] for columns.
func ColGroups(groups []Group) Option { return withGroups(costs.Cols, groups) }

func withGroups(side costs.Side, groups []Group) Option {
	own := slices.Clone(groups)
	for k := range own {
		own[k].Members = slices.Clone(own[k].Members)
	}
	return rule(func(r *rules) { r.groups[side] = own })
}

// Pin names pairs that must be made. Several such options add up.
func Pin(pairs ...Pair) Option {
	own := slices.Clone(pairs)
	return rule(func(r *rules) { r.pins = append(r.pins, own...) })
}

// Forbid names pairs that must not be made, as if their cost were [Forbidden]. Several such options add up.
func Forbid(pairs ...Pair) Option {
	own := slices.Clone(pairs)
	return rule(func(r *rules) { r.forbidden = append(r.forbidden, own...) })
}

// BestWorst makes the worst chosen cost as good as it can be, then as few pairs that bad as
// can be, and only then the total the best. With [MatchMost] the number of pairs still comes
// first. It cannot be combined with [MatchAny], where making no pair would always win.
func BestWorst() Option { return rule(func(r *rules) { r.worst = true }) }

// Balance chooses, among the best assignments, one with the least sum of the squared
// numbers of partners of all rows and columns.
func Balance() Option { return rule(func(r *rules) { r.balance = true }) }

// From names the pairs of an earlier assignment. Among the assignments that are best by all other goals, one
// that keeps the most of them is chosen. Each that it does not keep is a move, also if the pair is now
// forbidden. Several such options add up. A [Solver] starts so, and then keeps its own pairs among ties.
func From(pairs ...Pair) Option {
	own := append([]Pair{}, pairs...) // never nil, which stands for no such option
	return rule(func(r *rules) { r.earlier = append(slices.Clip(own), r.earlier...) })
}

// MoveCost counts each move against the total, so that it is made only if it gains more than that.
// The total that is reported is still the plain sum of the costs, and [BestWorst] goes by those too.
//
// For [Solve], the moves are those away from the pairs of [From]. A [Solver] counts them, at each change, from
// the pairs that it had before it. Without From, [Verify] takes the result's own pairs for the earlier ones,
// as a Solver's next change does.
//
// The cost is converted to the problem's type. It must not be negative, and must be whole for integers.
func MoveCost[T Cost](cost T) Option {
	return rule(func(r *rules) { r.moveCost = numberOf(cost) })
}

// applyRules checks the rules and writes them to the engine's spec. It returns p without the forbidden pairs.
func applyRules[T Cost](r *rules, p costs.Problem[T], to *costs.Spec[T]) (costs.Problem[T], error) {
	if r.worst && to.Mode == costs.Any {
		return nil, fmt.Errorf("%w: BestWorst cannot be combined with MatchAny", ErrOption)
	}
	if err := checkCounts(r.minimum, p.Size(), "minimum", "minimums"); err != nil {
		return nil, err
	}
	for side, size := range p.Size() {
		if slices.ContainsFunc(r.minimum[side], func(n int) bool { return n > 0 }) {
			to.Minimum[side] = r.minimum[side]
		}
		var err error
		to.Groups[side], err = checkGroups(r.groups[side], costs.Side(side), size)
		if err != nil {
			return nil, err
		}
	}
	pins, err := cellsOf(r.pins, p.Size(), "pinned")
	if err != nil {
		return nil, err
	}
	if err := applyEarlier(r, p.Size(), to); err != nil {
		return nil, err
	}
	forbidden, err := cellsOf(r.forbidden, p.Size(), "forbidden")
	to.Pins, to.Worst, to.Balance = costs.NewCells(pins).List(), r.worst, r.balance
	return costs.Without(p, forbidden), err
}

func applyEarlier[T Cost](r *rules, size [2]int, to *costs.Spec[T]) error {
	earlier, err := cellsOf(r.earlier, size, "an earlier pair")
	if err != nil {
		return err
	}
	if !(r.moveCost.float >= 0 && r.moveCost.float < kernel.Never[float64]()/4) {
		return fmt.Errorf("%w: the cost of a move is %v, and must be a finite number from 0 up", ErrOption, r.moveCost.float)
	}
	to.Earlier = costs.NewCells(earlier)
	to.MoveCost, err = convert[T](r.moveCost, "cost of a move")
	return err
}

func checkGroups(groups []Group, side costs.Side, size int) (checked []costs.Group, err error) {
	groupOf := map[int]int{}
	for k, group := range groups {
		if group.Capacity < 0 {
			return nil, fmt.Errorf("%w: group %d of the %ss has the negative capacity %d", ErrOption, k, side, group.Capacity)
		}
		for _, v := range group.Members {
			if v < 0 || v >= size {
				return nil, fmt.Errorf("%w: group %d has %s %d of %d", ErrIndex, k, side, v, size)
			}
			if earlier, found := groupOf[v]; found {
				return nil, fmt.Errorf("%w: %s %d is in group %d and again in group %d", ErrOption, side, v, earlier, k)
			}
			groupOf[v] = k
		}
		checked = append(checked, costs.Group{Members: group.Members, Capacity: min(group.Capacity, math.MaxInt32)})
	}
	return checked, nil
}

func cellsOf(pairs []Pair, size [2]int, what string) (cells []costs.Cell, err error) {
	for _, pair := range pairs {
		if pair.Row < 0 || pair.Row >= size[costs.Rows] || pair.Col < 0 || pair.Col >= size[costs.Cols] {
			return nil, fmt.Errorf("%w: row %d and column %d are %s in a %d × %d problem",
				ErrIndex, pair.Row, pair.Col, what, size[costs.Rows], size[costs.Cols])
		}
		cells = append(cells, costs.Cell{Row: int32(pair.Row), Col: int32(pair.Col)})
	}
	return cells, nil
}

func pairsOf(cells []costs.Cell) (pairs []Pair) {
	for _, cell := range cells {
		pairs = append(pairs, Pair{int(cell.Row), int(cell.Col)})
	}
	return pairs
}

func checkCollision[T Cost](p costs.Problem[T], cfg *engine.Config[T]) error {
	if cfg.IsPlain() {
		return nil
	}
	if shortage := cfg.Collision(p, cfg.Vacant); shortage != nil {
		return publicError(shortage)
	}
	return nil
}
