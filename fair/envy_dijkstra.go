package fair

import (
	"context"
	"math"

	"example.com/rematch/internal/engine"
)

// matchingKeeper is step 2(a) of Algorithm 2 by Algorithm 1. It mirrors the assign-envy graph
// in the engine of package assign, agents as rows and bundles as columns, so that a bundle's
// growth is a change around one column.
type matchingKeeper struct {
	graph  *envyGraph
	engine *engine.Engine[float64]

	vanished  []handover // edges that the engine still has and the graph does not
	agents    []int      // the grown bundle's edges
	values    []float64
	handovers []handover
}

func newMatchingKeeper(ctx context.Context, g *envyGraph) (*matchingKeeper, error) {
	n := len(g.held)
	start, err := engine.NewSparse(n, n, n, func(agent int) (row, col int, value float64) {
		return agent, g.held[agent], g.own(agent)
	})
	if err != nil {
		return nil, err
	}
	k := &matchingKeeper{graph: g}
	g.onDrop = func(agent, bundle int) { k.vanished = append(k.vanished, handover{agent, bundle}) }
	k.engine, err = engine.New(ctx, start, engine.Config[float64]{Maximize: true}, [2][]int{})
	return k, err
}

func (k *matchingKeeper) scanned() int64 { return k.engine.Work() }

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
		if err := k.engine.SetCost(int32(edge.agent), int32(edge.bundle), math.Inf(1)); err != nil {
			return err
		}
	}
	k.vanished = k.vanished[:0]
	return nil
}

func (k *matchingKeeper) setEdges(bundle int) error {
	k.agents, k.values = k.agents[:0], k.values[:0]
	for agent, value := range k.graph.worth[bundle] {
		if k.graph.enviedBy[bundle].has(agent) || agent == k.graph.owner[bundle] {
			k.agents, k.values = append(k.agents, agent), append(k.values, value)
		}
	}
	return k.engine.SetEdges(engine.Cols, int32(bundle), k.agents, k.values)
}

func (k *matchingKeeper) followEngine() {
	k.handovers = k.handovers[:0]
	for agent, held := range k.graph.held {
		if bundle := k.engine.Partner(engine.Rows, int32(agent)); bundle != held {
			k.handovers = append(k.handovers, handover{agent, bundle})
		}
	}
	k.graph.exchange(k.handovers)
}
