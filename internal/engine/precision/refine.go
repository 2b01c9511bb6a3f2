package precision

import (
	"iter"
	"math"
	"math/big"

	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/graph"
	"example.com/rematch/internal/engine/matching"
)

// exactEdge is an allowed pair with its cost as a whole number of tiny units.
type exactEdge struct {
	row, col int
	cost     *big.Int
}

// Refine finds the exact optimum where floats cannot: when every valid dual
// dwarfs the chosen costs, as under a cost of -1e18 that no matching can use.
// It scales costs by their bits, as Gabow (1985) does, but by dozens of bits a round
// instead of one. Each round solves the leading bits in integers and takes the duals off
// the exact costs, which leaves fewer bits. The float duals stay, as a certificate
// to their own precision.
//
// It returns the optimal pairs. solve gives the optimal matching of a round.
func Refine[T costs.Number](
	g *graph.Graph[T], m *matching.Matching[T],
	solve func(costs.Problem[int64], costs.Spec[int64]) (*matching.Matching[int64], error),
) (iter.Seq2[int, int], error) {
	edges := exactEdges(g, m)
	spec := costs.Spec[int64]{Mode: m.Mode(), Capacity: m.Capacities(), Minimum: m.Minimums(true), Groups: m.Groups()}
	if m.Mode() == costs.Any && m.Filling() {
		spec.Mode = costs.Most
	}
	rows, cols := m.Side(costs.Rows).Count(), m.Side(costs.Cols).Count()
	roundBits := big.NewInt(costs.Bound[int64](rows, cols)/int64(m.Size()/(min(rows, cols)+1)+2)).BitLen() - 1
	for {
		shift := 0
		for _, edge := range edges {
			shift = max(shift, edge.cost.BitLen()-roundBits)
		}
		var leading big.Int
		p, err := costs.NewEdgeList(rows, cols, len(edges), func(k int) (int, int, int64) {
			return edges[k].row, edges[k].col, leading.Rsh(edges[k].cost, uint(shift)).Int64()
		})
		if err != nil {
			return nil, err
		}
		round, err := solve(p, spec)
		if err != nil {
			return nil, err
		}
		if shift == 0 {
			return round.Pairs(), nil
		}
		edges = reduceExactly(round, edges, uint(shift))
	}
}

// exactEdges has the limit of mode any taken off each cost.
func exactEdges[T costs.Number](g *graph.Graph[T], m *matching.Matching[T]) []exactEdge {
	const mantissaBits = 53
	rows := m.Side(costs.Rows)
	_, unit := math.Frexp(float64(m.Limit()))
	for row := range rows.Vertices() {
		for _, cost := range g.Reader().Line(rows, row).All {
			_, exponent := math.Frexp(float64(cost))
			unit = min(unit, exponent)
		}
	}
	whole := func(x T) *big.Int {
		fraction, exponent := math.Frexp(float64(x))
		n := big.NewInt(int64(math.Ldexp(fraction, mantissaBits)))
		return n.Lsh(n, uint(exponent-unit))
	}
	limit := new(big.Int)
	if !m.Filling() {
		limit = whole(m.Limit())
	}
	var edges []exactEdge
	for row := range rows.Vertices() {
		for col, cost := range g.Reader().Line(rows, row).All {
			n := whole(cost)
			edges = append(edges, exactEdge{int(row), int(col), n.Sub(n, limit)})
		}
	}
	return edges
}

// reduceExactly returns smaller costs with the same optimal matchings. The
// round's duals are off by less than one unit for each edge of a path, so a
// slack or a reward beyond that is as good as infinite and can be cut.
// It is generic only so that this package instantiates nothing; see inline.go in the engine.
func reduceExactly[I int64](round *matching.Matching[I], edges []exactEdge, shift uint) []exactEdge {
	rows, cols := round.Sides()
	maxError := int64(4 * (min(rows.Count(), cols.Count()) + 1))
	upper := new(big.Int).Lsh(big.NewInt(maxError), shift)
	lower := new(big.Int).Neg(upper)
	reward := func(s *matching.Side[I], v int32) int64 {
		if !s.MayRest(v) {
			return 0
		}
		cut := func(reward I) int64 { return max(min(int64(reward), maxError), -maxError) }
		if group := s.GroupOf(v); group != costs.None {
			return cut(s.Rest()-s.Dual(group)) + cut(s.Dual(group)-s.Dual(v))
		}
		return cut(s.Rest() - s.Dual(v))
	}
	kept := edges[:0]
	var scaled big.Int
	for _, edge := range edges {
		row, col := int32(edge.row), int32(edge.col)
		slack := edge.cost.Sub(edge.cost, scaled.Lsh(scaled.SetInt64(int64(rows.Dual(row)+cols.Dual(col))), shift))
		settled := !rows.Counts(row, col)
		switch {
		case settled && rows.IsCovered(row), !settled && slack.Cmp(upper) > 0:
			continue
		case settled || slack.Cmp(lower) < 0:
			slack.Set(lower)
		}
		slack.Sub(slack, scaled.Lsh(scaled.SetInt64(reward(rows, row)+reward(cols, col)), shift))
		kept = append(kept, edge)
	}
	return kept
}
