package costs

import "example.com/rematch/internal/kernel"

// Mode says which pairs are matched.
type Mode uint8

// The modes.
const (
	All  Mode = iota // every member of the smaller side
	Most             // as many pairs as possible
	Any              // the pairs worth making against Spec.Limit
)

// Spec is the kind of matching wanted: its sense, mode, capacities, rules and goals.
// The solver and the verifier read the same.
type Spec[T Number] struct {
	Maximize bool
	Mode     Mode
	Limit    T
	Capacity [2][]int // by side; nil means one partner each
	Minimum  [2][]int // by side; nil means none
	Groups   [2][]Group
	Pins     []Cell // pairs that must be made, each once

	// Worst comes before the total: the worst chosen cost is as good as can be, and then
	// as few pairs are that bad as can be. Balance comes after it: the least sum of squared loads.
	Worst, Balance bool
	// Earlier is the pairs of an earlier matching, sorted. Each that is not made is a move, which counts MoveCost
	// against the total. After all other goals, the moves are as few as can be.
	Earlier  Cells
	MoveCost T

	// Squares serves Balance. If it is set for a side, each vertex adds to the total the
	// square of its load plus its number here.
	Squares [2][]int
}

// Group is vertices of one side whose partners together are bounded. Groups do not overlap.
type Group struct {
	Members           []int
	Minimum, Capacity int
}

// IsPlain reports whether there is nothing but a mode and capacities.
func (spec *Spec[T]) IsPlain() bool {
	return spec.Minimum[Rows] == nil && spec.Minimum[Cols] == nil && len(spec.Groups[Rows])+len(spec.Groups[Cols])+len(spec.Pins) == 0 && !spec.Worst && !spec.Balance
}

// HasEarlier reports whether there is a pair to keep.
func (spec *Spec[T]) HasEarlier() bool { return len(spec.Earlier.List()) > 0 }

// Discount is what MoveCost adds to the cost of an earlier pair, in the caller's sense. Charging for each
// such pair that is lost, and rewarding each that is kept, differ by a constant.
func (spec *Spec[T]) Discount() T { return Signed(0-spec.MoveCost, spec.Maximize) }

// CostBound is Bound, lowered to keep in range a total that capacities give more terms.
func (spec *Spec[T]) CostBound(size [2]int) T {
	var room [2]int64
	for s := range size {
		for v := range size[s] {
			room[s] += int64(spec.CapacityOf(Side(s), v))
		}
	}
	return BoundFor[T](size[Rows], size[Cols], min(room[Rows], room[Cols]))
}

// BoundFor is Bound where there is room for so many pairs.
func BoundFor[T Number](rows, cols int, room int64) T {
	if kernel.IsFloat[T]() {
		return Bound[T](rows, cols)
	}
	return min(Bound[T](rows, cols), T(int64(kernel.Inf[T]()/4)/(min(room, int64(rows)*int64(cols))+1)))
}

// Discounted is a pair's cost, in the sense of minimising, less the MoveCost that keeping it saves.
func (spec *Spec[T]) Discounted(row, col int32, cost T) T {
	if spec.MoveCost != 0 && spec.Earlier.Has(row, col) {
		return cost - spec.MoveCost
	}
	return cost
}

// Price is what a pair adds to the total that is minimised, from its cost in that sense.
func (spec *Spec[T]) Price(row, col int32, cost T) T {
	return spec.Discounted(row, col, cost) - Signed(spec.Limit, spec.Maximize)
}

// CountKept is what a pair adds to the goal of the fewest moves.
func (spec *Spec[T]) CountKept(row, col int32, _ T) T {
	if spec.Earlier.Has(row, col) {
		return -1
	}
	return 0
}

// CountWorst is what a pair adds to the goal Worst.
func CountWorst[T Number](cost, worst T) T {
	if cost == worst {
		return 1
	}
	return 0
}

// Signed converts an allowed cost between the caller's sense and that of minimising.
func Signed[T Number](cost T, maximize bool) T {
	if maximize {
		return 0 - cost
	}
	return cost
}

// Precision is that promised for a float total, relative to the sum of the chosen costs' magnitudes.
const Precision = 1e-9

// Certificate proves a matching optimal; docs/guarantees.md says how. Its duals are
// in the caller's sense, and in mode any they refer to cost - limit.
type Certificate[T Number] struct {
	Potentials[T]
	Cover [2][]int // in mode most, unless Size is set
	// These are for the other goals, and in the sense of minimising. Size counts -1 for each pair, and Moves
	// for each earlier one. Moves is nil if every earlier pair is kept.
	Size, Worst, Balance, Moves *Potentials[T]
}

// Potentials is the duals for one goal, by side.
type Potentials[T Number] struct{ Duals, GroupDuals [2][]T }

// BalancedLoads returns the numbers of partners that a vertex may have in an equally even matching, given
// its present number and its dual for balance. The n-th partner costs 2n - 1, so at most one step is free.
func BalancedLoads[T Number](load int, dual T) (low, high int) {
	switch -dual {
	case T(2*load - 1):
		return load - 1, load
	case T(2*load + 1):
		return load, load + 1
	}
	return load, load
}
