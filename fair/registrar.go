package fair

import (
	"context"
	"math"
	"slices"

	"example.com/rematch/assign"
	"example.com/rematch/fair/internal/basic"
	"example.com/rematch/fair/internal/prefs"
	"example.com/rematch/fair/internal/rounds"
)

// seatWork is how many values the registrar may read in trades, beyond 64 times as many as the table has.
const seatWork = 1 << 26

// registrar gives out seats. Agents take turns, and then trade.
type registrar struct {
	*seating
	values    [][]float64
	wishes    [][]int32 // by agent: the items that they value and may hold, best first
	tolerance basic.Tolerance
	work      int

	bundles [][]int   // by agent; a bundle is replaced or added to, never changed
	holds   [][]bool  // by agent, then item
	own     []float64 // by agent
	free    []int     // by item: the empty seats
	buffer  []float64
}

func giveSeats(ctx context.Context, t *Table) ([][]int, error) {
	agents, items := t.Dims()
	r := &registrar{
		seating: t.seats, values: t.values, wishes: make([][]int32, agents), tolerance: basic.ToleranceFor(items),
		bundles: make([][]int, agents), holds: basic.NewRows[bool](agents, items), own: make([]float64, agents), free: make([]int, items),
	}
	for item, places := range r.places {
		r.free[item] = min(places, agents)
	}
	for agent, row := range t.values {
		r.wishes[agent] = slices.DeleteFunc(basic.Indexes[int32](items), func(item int32) bool {
			return row[item] == 0 || r.barred[agent][item] || r.places[item] == 0 || r.limits[agent] == 0
		})
		prefs.SortBestFirst(r.wishes[agent], row)
	}
	first, err := rounds.MatchFavourites(ctx, t.instance(), func(agent int) []int32 { return r.wishes[agent] }, assign.ColCapacities(slices.Clone(r.free)))
	if err != nil {
		return nil, err
	}
	for agent, item := range first {
		if item != NoItem {
			r.set(agent, []int{item})
		}
	}
	r.takeTurns(ctx)
	r.work = seatWork + 64*agents*items
	for improved := true; improved && r.work > 0 && ctx.Err() == nil; {
		improved = r.replanAll(ctx) || r.tradeAll(ctx)
		r.takeTurns(ctx)
	}
	return r.bundles, ctx.Err()
}

func (r *registrar) set(agent int, bundle []int) {
	for _, item := range r.bundles[agent] {
		r.free[item]++
		r.holds[agent][item] = false
	}
	for _, item := range bundle {
		r.free[item]--
		r.holds[agent][item] = true
	}
	r.bundles[agent], r.own[agent] = bundle, basic.Sum(r.values[agent], bundle)
}

// fits reports whether an item can join a bundle, capacities aside.
func (r *registrar) fits(item int, bundle []int) bool {
	r.work -= 1 + len(bundle)
	return !slices.ContainsFunc(bundle, func(held int) bool { return held == item || slices.Contains(r.clashes[item], held) })
}

// takeTurns lets the agents add their best empty seat, one after another, until nobody can.
func (r *registrar) takeTurns(ctx context.Context) {
	next := make([]int, len(r.bundles)) // by agent: no earlier wish can be had
	for queue := basic.Indexes[int](len(r.bundles)); len(queue) > 0 && ctx.Err() == nil; queue = queue[1:] {
		agent := queue[0]
		bundle, holds := r.bundles[agent], r.holds[agent]
		isHeld := func(item int) bool { return holds[item] }
		for ; next[agent] < len(r.wishes[agent]) && len(bundle) < r.limits[agent]; next[agent]++ {
			item := int(r.wishes[agent][next[agent]])
			if r.free[item] == 0 {
				continue
			}
			r.work -= 1 + len(bundle)
			if !holds[item] && !slices.ContainsFunc(r.clashes[item], isHeld) {
				r.bundles[agent], holds[item] = append(bundle, item), true
				r.own[agent] += r.values[agent][item]
				r.free[item]--
				queue = append(queue, agent)
				break
			}
		}
	}
}

// replanAll gives each agent the best bundle that their own seats and the empty ones make.
func (r *registrar) replanAll(ctx context.Context) (improved bool) {
	for agent := 0; agent < len(r.bundles) && r.work > 0 && ctx.Err() == nil; agent++ {
		if bundle := r.plan(agent, NoItem); basic.Sum(r.values[agent], bundle) > r.tolerance.Threshold(r.own[agent]) {
			r.set(agent, bundle)
			improved = true
		}
	}
	return improved
}

// tradeAll lets each agent ask the holders of full items for their seat.
func (r *registrar) tradeAll(ctx context.Context) (improved bool) {
	for taker, wishes := range r.wishes {
		if r.work <= 0 || ctx.Err() != nil {
			return improved
		}
		aggrieved := r.grudges(taker) > 0
		for _, wish := range wishes {
			item := int(wish)
			if r.work <= 0 || ctx.Err() != nil {
				return improved
			}
			if r.free[item] > 0 || r.holds[taker][item] {
				continue
			}
			r.free[item]++
			wanted := r.plan(taker, NoItem)
			r.free[item]--
			for giver := 0; giver < len(r.bundles) && slices.Contains(wanted, item) && r.work > 0; giver++ {
				if r.work -= len(r.bundles[giver]); r.holds[giver][item] && r.trade(taker, giver, item, wanted, aggrieved) {
					improved = true
					break
				}
			}
		}
	}
	return improved
}

// trade gives the taker a bundle with the giver's seat in it, and the giver the best that is then
// left. It stands if there are fewer grudges afterwards, or no more and a higher Nash welfare. Nobody
// loses all they have. Only an aggrieved taker is heard if welfare falls.
func (r *registrar) trade(taker, giver, item int, wanted []int, aggrieved bool) bool {
	takers, givers := r.bundles[taker], r.bundles[giver]
	beforeT, beforeG := r.own[taker], r.own[giver]
	give := func(takers, givers []int) {
		r.set(taker, takers)
		r.set(giver, givers)
	}
	r.set(taker, wanted)
	left := r.plan(giver, item)
	give(takers, givers)
	afterT, afterG := basic.Sum(r.values[taker], wanted), basic.Sum(r.values[giver], left)
	rises := afterG > 0 && (afterT/beforeT)*(afterG/beforeG) > basic.MinRise
	if afterG == 0 || !rises && !aggrieved {
		return false
	}
	before := r.grudges(taker, giver)
	give(wanted, left)
	if after := r.grudges(taker, giver); after < before || after == before && rises {
		return true
	}
	give(takers, givers)
	return false
}

// grudges counts the cases of envy beyond one item that the given agents bear or cause.
func (r *registrar) grudges(agents ...int) (count int) {
	for _, agent := range agents {
		for other := range r.bundles {
			if r.resents(grudge{agent, other}) {
				count++
			}
			if !slices.Contains(agents, other) && r.resents(grudge{other, agent}) {
				count++
			}
		}
	}
	return count
}

// resents reports whether an agent prefers what they could hold of the other's bundle, without its best item.
func (r *registrar) resents(g grudge) bool {
	r.work -= 1 + 2*len(r.bundles[g.other])
	values := r.buffer[:0]
	for _, item := range r.bundles[g.other] {
		if !r.barred[g.agent][item] {
			values = append(values, r.values[g.agent][item])
		}
	}
	slices.Sort(values)
	r.buffer = values
	rest := 0.0
	for at := len(values) - 2; at >= 0 && len(values)-2-at < r.limits[g.agent]; at-- {
		rest += values[at]
	}
	return rest > r.tolerance.Threshold(r.own[g.agent])
}

// planWork bounds the search for one agent's best bundle. Its first try is the greedy one.
const planWork = 1 << 16

// plan returns the best bundle that an agent can make of their own seats and the empty ones, but for one item.
func (r *registrar) plan(agent, without int) (best []int) {
	var open, bundle []int
	for _, wish := range r.wishes[agent] {
		if item := int(wish); item != without && (r.free[item] > 0 || r.holds[agent][item]) {
			open = append(open, item)
		}
	}
	r.work -= 4 * len(r.wishes[agent])
	values, most, stopAt := r.values[agent], 0.0, math.MinInt
	var extend func(open []int, value float64)
	extend = func(open []int, value float64) {
		if value > most {
			most, best = value, append(best[:0], bundle...)
		}
		room := r.limits[agent] - len(bundle)
		for at, item := range open {
			hope := open[at:][:min(room, len(open)-at)]
			if r.work -= len(hope); r.work < max(stopAt, -planWork) || value+basic.Sum(values, hope) <= r.tolerance.Threshold(most) {
				break
			}
			if r.fits(item, bundle) {
				bundle = append(bundle, item)
				extend(open[at+1:], value+values[item])
				bundle = bundle[:len(bundle)-1]
			}
		}
		if stopAt == math.MinInt {
			stopAt = r.work - planWork
		}
	}
	extend(open, 0)
	return best
}
