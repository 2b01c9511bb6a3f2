package nearby

import (
	"math"
	"math/bits"
	"slices"

	"example.com/rematch/internal/engine/buffer"
	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/kernel"
)

// measure returns the leaf of n, and those of its points that may be in reach.
func (q *Query) measure(n *node) (l *leaf, inReach uint64) {
	l, inReach = &q.tree.leaves[n.first], 1<<n.count-1
	q.Work += 4 + int(n.count)/8
	l.places.Measure(&q.lengths, &q.From, int(n.count), formulaOf(q.Metric))
	if q.Reach <= math.MaxFloat64 {
		inReach &= q.offersBelow(n, &noDuals, math.Nextafter(q.Reach, math.Inf(1)))
	}
	return l, inReach
}

var noDuals [leafRoom]float64

// offersBelow may also name places beyond the last point.
func (q *Query) offersBelow(n *node, duals *[leafRoom]float64, cut float64) uint64 {
	kernel.Below(q.below[:], q.lengths[:(n.count+7)&^7], duals[:], cut)
	return q.below[0]
}

// cost is that of a point of the measured leaf, and whether the query may find it.
func (q *Query) cost(l *leaf, k int) (cost float64, admitted bool) {
	cost = q.lengths[k]
	if q.Metric == costs.Earth {
		it := l.item(int32(k))
		cost = costs.Earth.Between(&q.From, &it.place)
	}
	return cost, cost <= q.Reach && (q.Filter == nil || q.Filter.Admits(l.index[k]))
}

func (q *Query) scan(n *node) {
	l, open := q.measure(n)
	duals := q.duals
	for k, w := range l.index[:n.count] {
		q.leafDuals[k] = duals[w]
	}
	open &= q.offersBelow(n, &q.leafDuals, q.cut) &^ l.hidden
	if n.count >= kernel.Stripes && bits.OnesCount64(open) > 2*q.wanted+6 { // the best first, or most would be kept and dropped again
		best := open & q.offersBelow(n, &q.leafDuals, kernel.Cutoff(q.lengths[:n.count], q.leafDuals[:], q.wanted))
		q.take(l, best)
		open &= q.offersBelow(n, &q.leafDuals, q.cut) &^ best
	}
	q.take(l, open)
}

// take adds some points of the measured leaf to the offers.
func (q *Query) take(l *leaf, some uint64) {
	if some == 0 {
		return
	}
	offers, reduced, plain := q.Offers, q.reduced, q.Filter == nil && q.Metric != costs.Earth
	wasShort := len(offers) < q.wanted
	for ; some != 0; some &= some - 1 {
		k := bits.TrailingZeros64(some) % leafRoom
		cost, admitted := q.lengths[k], true
		if !plain {
			cost, admitted = q.cost(l, k)
			admitted = admitted && cost-q.leafDuals[k] < q.cut
		}
		if admitted {
			offers = append(offers, Offer{cost, l.index[k]})
			reduced = append(reduced, cost-q.leafDuals[k])
		}
	}
	q.Offers, q.reduced = offers, reduced
	if len(offers) >= q.wanted && (wasShort || len(offers) > q.wanted+q.wanted/2) {
		q.thin()
	}
}

// thin drops some offers of which as many as are wanted are better, and lowers the cut to match.
// Calls in a row end with just the wanted number.
func (q *Query) thin() {
	count := len(q.Offers)
	padded := (count + kernel.Stripes - 1) / kernel.Stripes * kernel.Stripes
	q.reduced = buffer.Padded(q.reduced[:count], padded, math.Inf(1))
	q.zeros = buffer.Grown(q.zeros, padded)
	if q.wanted <= kernel.Stripes*3/4 {
		q.cut = kernel.Cutoff(q.reduced, q.zeros, q.wanted-1)
	} else {
		q.sorted = append(q.sorted[:0], q.reduced...)
		slices.Sort(q.sorted)
		q.cut = q.sorted[q.wanted-1]
	}
	q.kept = buffer.Sized(q.kept, kernel.Blocks(padded))
	kernel.Below(q.kept, q.reduced, q.zeros, q.cut)
	for k, missing := 0, q.wanted-q.kept.Len(); missing > 0; k++ {
		if q.reduced[k] == q.cut {
			q.kept.Put(int32(k), true)
			missing--
		}
	}
	offers, reduced, kept := q.Offers, q.reduced, 0
	for word, some := range q.kept {
		for ; some != 0; some &= some - 1 {
			k := word*kernel.Block + bits.TrailingZeros64(some)
			offers[kept], reduced[kept] = offers[k], reduced[k]
			kept++
		}
	}
	q.Offers, q.reduced = offers[:kept], reduced[:kept]
}
