package fair

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"example.com/rematch/assign"
	"example.com/rematch/fair/internal/basic"
)

// maxRent keeps sums of cents exact.
const maxRent = 1e11

// Rent gives each agent one room and a rent, so that nobody prefers another's room at its rent.
// Of all such rents that add up to the total, it returns those that leave the worst-off agent the
// most, value less rent, then the next worst-off, and so on. If rents of that kind exist with none
// negative, it chooses among those alone.
//
// There must be as many items as agents, and no rules. Values are money, and count to the nearest
// cent; they and the total may be 1e11 in size at most. The rents are whole cents, which can leave
// one cent of envy. The lottery settles ties, or the indexes if it is nil.
func Rent(ctx context.Context, t *Table, total float64, lottery *Lottery) (*Division, error) {
	if err := admitRooms(t); err != nil {
		return nil, err
	}
	if !(math.Abs(total) <= maxRent) || math.Round(100*total)/100 != total {
		return nil, fmt.Errorf("the rent is %v, but must be whole cents, and 1e11 in size at most", total)
	}
	return lottery.hold(t, func(v Valuation) (*Division, error) {
		f, err := newFlat(ctx, additiveValues(v))
		if err != nil {
			return nil, err
		}
		division := &Division{}
		for agent, left := range f.share(ctx, cents(total)) {
			division.Bundles = append(division.Bundles, []int{f.room[agent]})
			division.Rents = append(division.Rents, float64(f.own[agent]-left)/100)
		}
		return division, ctx.Err()
	})
}

func admitRooms(t *Table) error {
	agents, rooms, err := dims(t)
	switch {
	case err != nil:
		return err
	case agents != rooms:
		return fmt.Errorf("%w: %d rooms for %d agents", ErrShape, rooms, agents)
	case t.kind != "":
		return fmt.Errorf("%w: rent with %s", errors.ErrUnsupported, t.kind)
	}
	for agent, row := range t.values {
		if room := slices.IndexFunc(row, func(value float64) bool { return math.Abs(value) > maxRent }); room >= 0 {
			return &ValueError{agent, room, errors.New("the value of a room may be 1e11 in size at most")}
		}
	}
	return nil
}

func cents(money float64) int64 { return int64(math.Round(100 * money)) }

// flat is rooms given out for the best total value, as all envy-free rents require. In place of a
// rent it works with what an agent has left: the value of their room less its rent.
type flat struct {
	room []int
	own  []int64
	// lead[j][i] is how much more than j agent i must have left, so as not to envy j.
	lead [][]int64
}

func newFlat(ctx context.Context, values [][]float64) (*flat, error) {
	n := len(values)
	worth := make([]int64, 0, n*n)
	for _, row := range values {
		for _, value := range row {
			worth = append(worth, cents(value))
		}
	}
	problem, err := assign.NewDense(n, n, worth)
	if err != nil {
		return nil, err
	}
	result, err := assign.Solve(ctx, problem, assign.Maximize())
	if err != nil {
		return nil, err
	}
	f := &flat{room: result.ColOf, own: make([]int64, n), lead: basic.NewRows[int64](n, n)}
	for j, room := range f.room {
		f.own[j] = worth[j*n+room]
		for i := range n {
			f.lead[j][i] = worth[i*n+room] - f.own[j]
		}
	}
	return f, nil
}

// share returns what each agent has left. It raises a floor under all of them until the rents
// are down to the total; an agent whose rent, or an envier's, would turn negative stays below it.
func (f *flat) share(ctx context.Context, total int64) []int64 {
	surplus := sum(f.own) - total
	ceilings := f.ceilings(ctx)
	if sum(ceilings) < surplus {
		ceilings = slices.Repeat([]int64{math.MaxInt64}, len(f.own))
	}
	above := func(floor int64) []int64 {
		left := make([]int64, len(ceilings))
		for agent, ceiling := range ceilings {
			left[agent] = min(floor, ceiling)
		}
		return raise(ctx, left, func(j, i int) int64 { return f.lead[j][i] })
	}
	// The floor lies where the agents have no more than the surplus, and a cent higher they have more.
	low := -16 * cents(maxRent) // below what anyone could have left
	floor := low
	for step := -low; step > 0; step /= 2 {
		for floor < -low && sum(above(floor+step)) <= surplus {
			floor += step
		}
	}
	left := above(floor)
	f.roundUp(ctx, left, above(floor+1), int(surplus-sum(left)))
	return left
}

// ceilings returns the most that each agent can have left if nobody is envious and no rent negative.
func (f *flat) ceilings(ctx context.Context) []int64 {
	negate := func(amounts []int64) []int64 {
		for agent := range amounts {
			amounts[agent] = -amounts[agent]
		}
		return amounts
	}
	return negate(raise(ctx, negate(slices.Clone(f.own)), func(j, i int) int64 { return f.lead[i][j] }))
}

// raise lifts amounts as little as it can so that each amounts[i] is at least amounts[j] + lead(j, i),
// by Bellman and Ford's method. No cycle of leads may be positive.
func raise(ctx context.Context, amounts []int64, lead func(j, i int) int64) []int64 {
	queued := slices.Repeat([]bool{true}, len(amounts))
	for queue := basic.Indexes[int](len(amounts)); len(queue) > 0 && ctx.Err() == nil; queue = queue[1:] {
		j := queue[0]
		queued[j] = false
		for i := range amounts {
			if least := amounts[j] + lead(j, i); least > amounts[i] {
				if amounts[i] = least; !queued[i] {
					queue, queued[i] = append(queue, i), true
				}
			}
		}
	}
	return amounts
}

// roundUp hands the odd cents to agents who would get them next. A cent for one is owed also to
// all who would envy them for it, so it first tries for such sets that take exactly what there is.
func (f *flat) roundUp(ctx context.Context, left, next []int64, odd int) {
	tries := len(left) + 1<<10
	var fit func(from, odd int) bool
	fit = func(from, odd int) bool {
		for agent := from; agent < len(left) && odd > 0 && tries > 0 && ctx.Err() == nil; agent++ {
			if left[agent] == next[agent] {
				continue
			}
			tries--
			set := f.enviers(agent, left)
			add := func(cent int64) {
				for _, member := range set {
					left[member] += cent
				}
			}
			if add(1); fit(agent+1, odd-len(set)) {
				return true
			}
			add(-1)
		}
		return odd == 0
	}
	if fit(0, odd) {
		return
	}
	for agent := range left {
		if odd > 0 && left[agent] < next[agent] {
			left[agent]++
			odd--
		}
	}
}

// enviers returns an agent and all who, one after another, would need a cent if that agent had one more.
func (f *flat) enviers(agent int, left []int64) []int {
	set, in := []int{agent}, make([]bool, len(left))
	in[agent] = true
	for at := 0; at < len(set); at++ {
		for i, lead := range f.lead[set[at]] {
			if !in[i] && left[i] == left[set[at]]+lead {
				set, in[i] = append(set, i), true
			}
		}
	}
	return set
}

func sum(amounts []int64) (total int64) {
	for _, amount := range amounts {
		total += amount
	}
	return total
}
