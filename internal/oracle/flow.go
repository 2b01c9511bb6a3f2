package oracle

import (
	"cmp"
	"maps"
	"slices"
)

// price is what a unit of flow costs, by the goals in their order: rules broken, pairs
// missed, the objective, the squared loads, the moves.
type price [5]int64

func (a price) plus(b price, times int64) price {
	for k := range a {
		a[k] += times * b[k]
	}
	return a
}

func (a price) less(b price) bool { return slices.Compare(a[:], b[:]) < 0 }

// arc carries one unit. Using it turns it round.
type arc struct {
	from, to int
	price    price
	pair     *Pair
	used     bool
}

// ByFlow finds a best matching of a problem too large to try everything, as a minimum-cost
// flow by Bellman and Ford. The costs are small whole numbers, and the goal Worst is left out.
// The pairs break the rules or the mode only if all do.
func (p *Problem[T]) ByFlow() (pairs []Pair) {
	const source, sink = 0, 1
	arcs, nodes := p.network()
	for {
		distance, last := make([]price, nodes), make([]*arc, nodes)
		for improved := true; improved; {
			improved = false
			for k := range arcs {
				a := &arcs[k]
				if next := distance[a.from].plus(a.price, 1); a.to != source && (a.from == source || last[a.from] != nil) && (last[a.to] == nil || next.less(distance[a.to])) {
					distance[a.to], last[a.to], improved = next, a, true
				}
			}
		}
		if last[sink] == nil || !distance[sink].less(price{}) {
			break
		}
		for at := sink; at != source; at = last[at].to {
			a := last[at]
			a.from, a.to, a.price, a.used = a.to, a.from, price{}.plus(a.price, -1), !a.used
		}
	}
	for _, a := range arcs {
		if a.used && a.pair != nil {
			pairs = append(pairs, *a.pair)
		}
	}
	return pairs
}

// network has a node for the source, the sink, each row, each column and each group.
func (p *Problem[T]) network() (arcs []arc, nodes int) {
	first := [2]int{2, 2 + len(p.RowRoom)}
	nodes = first[1] + len(p.ColRoom)
	for side, rooms := range [2][]int{p.RowRoom, p.ColRoom} {
		connect := func(inner, outer int, cost price) {
			arcs = append(arcs, [2]arc{{from: outer, to: inner, price: cost}, {from: inner, to: outer, price: cost}}[side])
		}
		outer := slices.Repeat([]int{side}, len(rooms))
		for _, group := range p.Groups[side] {
			for _, v := range group.Members {
				outer[v] = nodes
			}
			for range group.Capacity {
				connect(nodes, side, price{})
			}
			nodes++
		}
		for v, room := range rooms {
			for n := range room {
				var cost price
				if v < len(p.Minimum[side]) && n < p.Minimum[side][v] {
					cost[0] = -1
				}
				if p.Balance {
					cost[3] = int64(2*n + 1)
				}
				connect(first[side]+v, outer[v], cost)
			}
		}
	}
	for _, pair := range slices.SortedFunc(maps.Keys(p.Costs), func(a, b Pair) int { return cmp.Or(a.Row-b.Row, a.Col-b.Col) }) {
		cost := price{0, -1, int64(p.Costs[pair]), 0}
		if p.Mode == Any {
			cost[1], cost[2] = 0, cost[2]-int64(p.Limit)
		}
		if p.Maximize {
			cost[2] = -cost[2]
		}
		if slices.Contains(p.Earlier, pair) {
			cost[2], cost[4] = cost[2]-int64(p.MoveCost), -1
		}
		if slices.Contains(p.Pins, pair) {
			cost[0] = -1
		}
		arcs = append(arcs, arc{from: first[0] + pair.Row, to: first[1] + pair.Col, price: cost, pair: &pair})
	}
	return arcs, nodes
}
