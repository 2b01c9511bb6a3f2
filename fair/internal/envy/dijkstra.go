package envy

import (
	"context"
	"math"
	"slices"

	"example.com/rematch/internal/engine"
	"example.com/rematch/internal/engine/costs"
)

// noEdge forbids a pair, also when maximising.
var noEdge = math.Inf(1)

// matchingKeeper is step 2(a) of the paper's Algorithm 2 by its Algorithm 1, which mends a best
// matching with one search by Dijkstra's method after the costs around one vertex change. It mirrors the assign-envy graph
// in the engine of package assign, agents as rows and bundles as columns, so that a bundle's
// growth is a change around one column. The storage is dense even where envy is sparse, since
// about n edges come and go with each item, and a matrix takes each in constant time. Only where
// most bundles stay empty is it sparse, as the matrix would dwarf the table of values.
type matchingKeeper struct {
	graph  *envyGraph
	engine *engine.Engine[float64]

	vanished  []handover // edges that the engine still has and the graph does not
	column    []float64
	handovers []handover
}

func newMatchingKeeper(ctx context.Context, g *envyGraph, items int) (k *matchingKeeper, err error) {
	k = &matchingKeeper{graph: g}
	g.onDrop = func(agent, bundle int) { k.vanished = append(k.vanished, handover{agent, bundle}) }
	k.engine, err = engine.New(ctx, ownBundles(g, items), engine.Config[float64]{Spec: costs.Spec[float64]{Maximize: true}})
	return k, err
}

// ownBundles is the problem at the start, when each agent has an edge to their own bundle alone.
func ownBundles(g *envyGraph, items int) costs.Problem[float64] {
	const mostAgentsForAnItem = 4 // beyond it, the matrix is over four times the table of values
	n := len(g.held)
	if n > mostAgentsForAnItem*items {
		edges, _ := costs.NewEdgeList(n, n, n, func(agent int) (int, int, float64) { return agent, g.held[agent], g.own(agent) })
		return edges // no pair comes twice
	}
	cells := slices.Repeat([]float64{noEdge}, n*n)
	for agent, bundle := range g.held {
		cells[agent*n+bundle] = g.own(agent)
	}
	return costs.NewMatrix(n, n, cells)
}

func (k *matchingKeeper) scanned() int64 { return k.engine.Work().Edges }

func (k *matchingKeeper) afterGrowth(ctx context.Context, bundle int) error {
	k.engine.Begin(false)
	if err := k.update(ctx, bundle); err != nil {
		k.engine.Rollback()
		return err
	}
	k.engine.Commit()
	k.followEngine()
	return nil
}

func (k *matchingKeeper) update(ctx context.Context, bundle int) error {
	if err := k.forbidVanished(); err != nil {
		return err
	}
	if err := k.setEdges(bundle); err != nil {
		return err
	}
	return k.engine.Resolve(ctx)
}

// forbidVanished keeps the search off envy that has ended, which would hand an agent a worse
// bundle and break EF1. Forbidding unmatched pairs leaves the duals valid and needs no search.
func (k *matchingKeeper) forbidVanished() error {
	for _, edge := range k.vanished {
		if err := k.engine.SetCost(int32(edge.agent), int32(edge.bundle), noEdge); err != nil {
			return err
		}
	}
	k.vanished = k.vanished[:0]
	return nil
}

func (k *matchingKeeper) setEdges(bundle int) error {
	k.column = k.column[:0]
	for agent, value := range k.graph.worth[bundle] {
		if !k.graph.enviedBy[bundle].has(agent) && agent != k.graph.owner[bundle] {
			value = noEdge
		}
		k.column = append(k.column, value)
	}
	return k.engine.SetDense(costs.Cols, int32(bundle), k.column)
}

func (k *matchingKeeper) followEngine() {
	k.handovers = k.handovers[:0]
	for agent, held := range k.graph.held {
		if bundle := int(k.engine.Side(costs.Rows).Partner(int32(agent))); bundle != held {
			k.handovers = append(k.handovers, handover{agent, bundle})
		}
	}
	k.graph.exchange(k.handovers)
}
