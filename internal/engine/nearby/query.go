package nearby

import (
	"math"
	"math/bits"

	"example.com/rematch/internal/engine/bitset"
	"example.com/rematch/internal/engine/costs"
)

// Offer is a point that a query has found.
type Offer struct {
	Cost float64
	To   int32
}

// Filter says which points a query may find.
type Filter interface{ Admits(w int32) bool }

// Query is one goroutine's question to a Tree, with room for the answer.
type Query struct {
	Metric costs.Metric
	Reach  float64
	From   costs.Place
	Turn   uint32 // orders ties, so that not all points find the same few
	Filter Filter // may be nil

	Offers []Offer
	Work   int // about two for each node, and one for eight points

	tree   *Tree
	duals  []float64
	wanted int
	cut    float64

	reduced, zeros, sorted []float64 // the first is by offer
	kept                   bitset.Set

	// Of one leaf:
	lengths, leafDuals [leafRoom]float64
	below              [1]uint64
}

// Cheapest finds the wanted number of least reduced costs below limit, in no particular order.
// It returns a bound for all the others, which is limit if there are none below that.
func (q *Query) Cheapest(t *Tree, duals []float64, wanted int, limit float64) (bound float64) {
	q.tree = t
	q.duals = duals
	q.wanted = wanted
	q.cut = limit
	q.Offers = q.Offers[:0]
	q.Work = 0
	q.reduced = q.reduced[:0]
	q.descend(&t.nodes[0])
	for len(q.Offers) > wanted {
		q.thin()
	}
	q.duals = nil
	return q.cut
}

func (q *Query) descend(n *node) {
	for n.axis != none {
		children := q.tree.nodes[n.first:][:2]
		a, b := &children[0], &children[1]
		first, second := q.least(a), q.least(b)
		if second < first || second == first && q.coinFlip() {
			a, b, first, second = b, a, second, first
		}
		q.Work += 4
		if first >= q.cut {
			return
		}
		q.descend(a)
		if second >= q.cut {
			return
		}
		n = b
	}
	q.scan(n)
}

func (q *Query) coinFlip() bool {
	q.Turn = q.Turn*1664525 + 1013904223
	return q.Turn>>31 != 0
}

func (q *Query) least(n *node) float64 {
	if n.hidden == n.count || q.Reach <= math.MaxFloat64 && q.isOutOfReach(n) {
		return math.Inf(1)
	}
	return n.least(q.Metric, &q.From)
}

func (q *Query) isOutOfReach(n *node) bool {
	return n.leastCost(q.Metric, &q.From)*(1-64*margin) > q.Reach
}

// InReach finds all points within reach, whatever their duals.
func (q *Query) InReach(t *Tree) {
	q.tree, q.Offers, q.Work = t, q.Offers[:0], 0
	q.collect(&t.nodes[0])
}

func (q *Query) collect(n *node) {
	switch {
	case q.isOutOfReach(n):
	case n.axis != none:
		q.collect(&q.tree.nodes[n.first])
		q.collect(&q.tree.nodes[n.first+1])
	default:
		for l, some := q.measure(n); some != 0; some &= some - 1 {
			k := bits.TrailingZeros64(some)
			if cost, admitted := q.cost(l, k); admitted {
				q.Offers = append(q.Offers, Offer{Cost: cost, To: l.index[k]})
			}
		}
	}
}
