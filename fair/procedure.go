package fair

import (
	"context"
	"slices"

	"example.com/rematch/fair/internal/basic"
	"example.com/rematch/fair/internal/prefs"
)

// procedure is the envy-cycle procedure and the paper's Algorithm 2: each item goes to a
// bundle that nobody envies, and then bundles change hands until envy has no cycle. The
// methods differ only in how they do the latter.
type procedure struct {
	valuation Valuation
	additive  [][]float64 // the values by agent and item, if they can simply be added
	tallies   []Tally     // otherwise, by bundle; the empty ones share one
	grown     []float64   // by agent: the worth of the bundle that is about to grow

	graph    *envyGraph
	reassign reassigner
	cycles   *cycleCanceller
}

// A reassigner passes bundles around until the cycles through a grown bundle are gone.
type reassigner interface {
	afterGrowth(ctx context.Context, bundle int) error
	// scanned returns how many edges it has looked at so far.
	scanned() int64
}

func newProcedure(ctx context.Context, v Valuation, method Method) (p *procedure, err error) {
	agents, items := v.Dims()
	p = &procedure{valuation: v, additive: additiveValues(v), grown: make([]float64, agents)}
	empty := make([]float64, agents)
	for agent := range agents {
		if empty[agent] = v.Value(agent, nil); !usable(empty[agent]) {
			return nil, unusableError(agent, NoItem, empty[agent])
		}
	}
	if p.additive == nil {
		p.tallies = slices.Repeat([]Tally{newTally(v)}, agents)
	}
	p.graph = newEnvyGraph(empty, basic.ToleranceFor(items))
	p.cycles = newCycleCanceller(p.graph)
	switch method {
	case EnvyCycle:
		p.reassign = p.cycles
	case EnvyDijkstra:
		p.reassign, err = newMatchingKeeper(ctx, p.graph, items)
	case EnvyDAG:
		p.reassign = newPathFinder(p.graph)
	default:
		p.reassign = newPrunedPathFinder(p.graph)
	}
	return p, err
}

// giveInOrder gives each item in turn to the unenvied bundle with the fewest items. The order
// is the one that all agents share, if there is one.
func (p *procedure) giveInOrder(ctx context.Context) ([][]int, error) {
	order, shared := prefs.CommonOrder(p.additive)
	if !shared {
		_, items := p.valuation.Dims()
		order = basic.Indexes[int32](items)
	}
	for _, item := range order {
		if err := p.give(ctx, int(item), p.smallestUnenvied()); err != nil {
			return nil, err
		}
	}
	return p.finish(), nil
}

// give is one step of Algorithm 2. If the valuation fails, nothing has changed.
func (p *procedure) give(ctx context.Context, item, bundle int) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	if err := p.appraise(item, bundle); err != nil {
		return err
	}
	if p.tallies != nil {
		if len(p.graph.items[bundle]) == 0 {
			p.tallies[bundle] = newTally(p.valuation)
		}
		p.tallies[bundle].Add(item)
	}
	p.graph.grow(bundle, item, p.grown)
	if err := p.reassign.afterGrowth(ctx, bundle); err != nil {
		return err
	}
	// An optimal matching leaves no cycle. But a sum of several agents' gains can round away
	// those of an agent on a far smaller scale, and cancelling cycles needs no sums.
	if !slices.Contains(p.graph.enviers, 0) {
		p.cycles.cancelAll()
	}
	return nil
}

func (p *procedure) finish() [][]int {
	p.cycles.cancelAll()
	return p.graph.bundles()
}

// appraise sets p.grown to what a bundle with one more item is worth to each agent.
func (p *procedure) appraise(item, bundle int) (err error) {
	if p.additive != nil {
		for agent, before := range p.graph.worth[bundle] {
			p.grown[agent] = before + p.additive[agent][item]
		}
		return nil
	}
	for agent := range p.grown {
		if p.grown[agent], err = p.worthWith(agent, item, bundle); err != nil {
			return err
		}
	}
	return nil
}

// worthWith asks the valuation once. A fall that is only rounding counts as no change.
func (p *procedure) worthWith(agent, item, bundle int) (float64, error) {
	before, after := p.graph.worth[bundle][agent], p.tallies[bundle].With(agent, item)
	switch {
	case !usable(after):
		return 0, unusableError(agent, item, after)
	case after >= before:
		return after, nil
	case before > p.graph.tolerance.Threshold(after):
		return 0, fallingError(agent, item, before, after)
	}
	return before, nil
}

func (p *procedure) smallestUnenvied() int {
	smallest := -1
	for bundle, enviers := range p.graph.enviers {
		if enviers == 0 && (smallest < 0 || p.isSmaller(bundle, smallest)) {
			smallest = bundle
		}
	}
	return smallest
}

func (p *procedure) isSmaller(bundle, other int) bool {
	return len(p.graph.items[bundle]) < len(p.graph.items[other])
}
