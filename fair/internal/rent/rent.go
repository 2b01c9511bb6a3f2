// Package rent gives each agent a room and splits the rent, so that nobody prefers another's room at
// its rent.
//
// An agent's utility is the value of their room less its rent. Envy-free rents exist only where the
// rooms are given out for the best total value, and there the utilities add up to a fixed surplus:
// that total less the whole rent. No envy means that each utility is at least another plus a constant,
// so the least utilities above any floor are longest paths. The package seeks the highest floor that
// the surplus pays for, which is the maximin rule of Gal, Mash, Procaccia and Zick (2017).
// All amounts are whole cents.
package rent

import (
	"context"
	"math"
	"slices"

	"example.com/rematch/fair/internal/basic"
)

// MaxAmount is the largest size of a value or of the whole rent. It keeps sums of cents exact.
const MaxAmount = 1e11

// utilityBound, in cents, is beyond the size of any floor, with room to spare.
const utilityBound = 16 * 100 * MaxAmount

// spareTries is how many sets roundUp may try beyond one for each agent. Its problem is like
// subset sum, and may take exponentially many.
const spareTries = 1 << 10

// Split returns each agent's room and rent, given the values by agent and room. Spare rooms stay empty.
func Split(ctx context.Context, values [][]float64, barred basic.Barred, total float64) (rooms []int, rents []float64, err error) {
	a, err := assignRooms(ctx, values, barred)
	if err != nil {
		return nil, nil, err
	}
	for agent, utility := range a.maximin(ctx, cents(total)) {
		rents = append(rents, float64(a.own[agent]-utility)/100)
	}
	return a.room, rents, ctx.Err()
}

func cents(money float64) int64 { return int64(math.Round(100 * money)) }

// maximin returns each agent's utility. It raises a floor under all of them until the rents
// are down to the total; an agent whose rent, or an envier's, would turn negative stays below it.
func (a *assignment) maximin(ctx context.Context, total int64) []int64 {
	surplus := sum(a.own) - total
	ceilings := a.ceilings(ctx)
	if sum(ceilings) < surplus {
		ceilings = slices.Repeat([]int64{math.MaxInt64}, len(a.own))
	}
	above := func(floor int64) []int64 {
		utilities := make([]int64, len(ceilings))
		for agent, ceiling := range ceilings {
			utilities[agent] = min(floor, ceiling)
		}
		return raise(ctx, utilities, func(j, i int) int64 { return a.gap[j][i] })
	}
	// The floor lies where the agents have no more than the surplus, and a cent higher they have more.
	floor := int64(-utilityBound)
	for step := int64(utilityBound); step > 0; step /= 2 {
		for floor < utilityBound && sum(above(floor+step)) <= surplus {
			floor += step
		}
	}
	utilities := above(floor)
	a.roundUp(ctx, utilities, above(floor+1), int(surplus-sum(utilities)))
	return utilities
}

// ceilings returns the highest utility that each agent can have if nobody is envious and no rent negative.
func (a *assignment) ceilings(ctx context.Context) []int64 {
	negate := func(amounts []int64) []int64 {
		for agent := range amounts {
			amounts[agent] = -amounts[agent]
		}
		return amounts
	}
	return negate(raise(ctx, negate(slices.Clone(a.own)), func(j, i int) int64 { return a.gap[i][j] }))
}

// raise lifts amounts as little as it can so that each amounts[i] is at least amounts[j] + gap(j, i),
// by Bellman and Ford's method. No cycle of gaps may be positive.
func raise(ctx context.Context, amounts []int64, gap func(j, i int) int64) []int64 {
	queued := slices.Repeat([]bool{true}, len(amounts))
	for queue := basic.Indexes[int](len(amounts)); len(queue) > 0 && ctx.Err() == nil; queue = queue[1:] {
		j := queue[0]
		queued[j] = false
		for i := range amounts {
			if least := amounts[j] + gap(j, i); least > amounts[i] {
				amounts[i] = least
				if !queued[i] {
					queue = append(queue, i)
					queued[i] = true
				}
			}
		}
	}
	return amounts
}

// roundUp hands the odd cents to agents who would get them next. A cent for one is owed also to
// all who would envy them for it, so it first tries for such sets that take exactly what there is.
func (a *assignment) roundUp(ctx context.Context, utilities, next []int64, odd int) {
	tries := len(utilities) + spareTries
	var fit func(from, odd int) bool
	fit = func(from, odd int) bool {
		for agent := from; agent < len(utilities) && odd > 0 && tries > 0 && ctx.Err() == nil; agent++ {
			if utilities[agent] == next[agent] {
				continue
			}
			tries--
			set := a.enviers(agent, utilities)
			add := func(cent int64) {
				for _, member := range set {
					utilities[member] += cent
				}
			}
			add(1)
			if fit(agent+1, odd-len(set)) {
				return true
			}
			add(-1)
		}
		return odd == 0
	}
	if fit(0, odd) {
		return
	}
	for agent := range utilities {
		if odd > 0 && utilities[agent] < next[agent] {
			utilities[agent]++
			odd--
		}
	}
}

// enviers returns an agent and all who, one after another, would need a cent if that agent had one more.
func (a *assignment) enviers(agent int, utilities []int64) []int {
	set, in := []int{agent}, make([]bool, len(utilities))
	in[agent] = true
	for at := 0; at < len(set); at++ {
		for i, gap := range a.gap[set[at]] {
			if !in[i] && utilities[i] == utilities[set[at]]+gap {
				set = append(set, i)
				in[i] = true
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
