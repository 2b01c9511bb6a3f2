// Package envy divides goods under any monotone valuation, by the envy-cycle procedure of Lipton,
// Markakis, Mossel and Saberi (2004) and by Algorithm 2 of Morita, Shiroshita, Yamaguchi and Yokoi,
// "the paper" below.
//
// An agent envies a bundle that they value above their own. Each item goes to a bundle that nobody
// envies, so any new envy ends without that item: the division stays envy-free up to one item (EF1).
// If every bundle is envied, envy has a cycle, in which each agent envies the next. Passing the
// bundles back along it leaves all on it better off. So after each item, bundles change hands until
// no cycle is left. The methods differ only in how they do that.
package envy

import (
	"context"
	"slices"

	"example.com/rematch/fair/internal/basic"
	"example.com/rematch/fair/internal/prefs"
)

// Method is a way to pass bundles around.
type Method int

// The methods. All but Cycles find a best matching of agents to bundles along the edges of envy.
const (
	Cycles    Method = iota // cancel one cycle at a time
	Dijkstra                // by the engine of package assign
	DAG                     // by a longest path
	PrunedDAG               // the same paths as DAG, found faster where envy is dense
)

// Procedure is a division under way.
type Procedure struct {
	valuation Valuation
	additive  [][]float64 // the values by agent and item, if they can simply be added
	tallies   []Tally     // otherwise, by bundle; the empty ones share one
	grown     []float64   // by agent: the worth of the bundle that is about to grow
	units     []float64   // by agent: the value that counts as a gain of 1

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

// New starts a division in which nobody has anything.
func New(ctx context.Context, v Valuation, method Method) (p *Procedure, err error) {
	p = &Procedure{valuation: v, grown: make([]float64, v.Agents), units: slices.Repeat([]float64{1}, v.Agents)}
	empty := make([]float64, v.Agents)
	for agent := range empty {
		empty[agent] = v.Value(agent, nil)
		if !inRange(empty[agent]) {
			return nil, &ValueError{Agent: agent, Item: basic.NoItem, After: empty[agent]}
		}
	}
	if v.NewTally == nil {
		p.additive = v.Singles
	} else {
		p.tallies = slices.Repeat([]Tally{v.NewTally()}, v.Agents)
	}
	p.graph = newEnvyGraph(empty, basic.ToleranceFor(v.Items))
	p.cycles = newCycleCanceller(p.graph)
	switch method {
	case Cycles:
		p.reassign = p.cycles
	case Dijkstra:
		p.reassign, err = newMatchingKeeper(ctx, p.graph, v.Items)
	case DAG:
		p.reassign = newPathFinder(p.graph)
	case PrunedDAG:
		p.reassign = newPrunedPathFinder(p.graph)
	}
	return p, err
}

// Bundles returns a copy of each agent's bundle, in ascending order.
func (p *Procedure) Bundles() [][]int { return p.graph.bundles() }

// Work returns how many edges the method has looked at, and how many cycles were cancelled one at a time.
func (p *Procedure) Work() (edges, cycles int64) { return p.reassign.scanned(), p.cycles.cancelled }

// GiveInOrder gives each item in turn to the unenvied bundle with the fewest items. The order
// is the one that all agents share, if there is one.
func (p *Procedure) GiveInOrder(ctx context.Context) ([][]int, error) {
	order, shared := prefs.CommonOrder(p.additive)
	if !shared {
		order = basic.Indexes[int32](p.valuation.Items)
	}
	for _, item := range order {
		if err := p.give(ctx, int(item), p.smallestUnenvied()); err != nil {
			return nil, err
		}
	}
	return p.finish(), nil
}

// give is one step of Algorithm 2. If the valuation fails, nothing has changed.
func (p *Procedure) give(ctx context.Context, item, bundle int) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	if err := p.appraise(item, bundle); err != nil {
		return err
	}
	if p.tallies != nil {
		if len(p.graph.items[bundle]) == 0 {
			p.tallies[bundle] = p.valuation.NewTally()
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

func (p *Procedure) finish() [][]int {
	p.cycles.cancelAll()
	return p.graph.bundles()
}

// appraise sets p.grown to what a bundle with one more item is worth to each agent.
func (p *Procedure) appraise(item, bundle int) (err error) {
	if p.additive != nil {
		for agent, before := range p.graph.worth[bundle] {
			p.grown[agent] = before + p.additive[agent][item]
		}
		return nil
	}
	for agent := range p.grown {
		p.grown[agent], err = p.worthWith(agent, item, bundle)
		if err != nil {
			return err
		}
	}
	return nil
}

// worthWith asks the valuation once. A fall that is only rounding counts as no change.
func (p *Procedure) worthWith(agent, item, bundle int) (float64, error) {
	before, after := p.graph.worth[bundle][agent], p.tallies[bundle].With(agent, item)
	switch {
	case inRange(after) && after >= before:
		return after, nil
	case !inRange(after) || before > p.graph.tolerance.Threshold(after):
		return 0, &ValueError{agent, item, before, after}
	}
	return before, nil
}

func (p *Procedure) smallestUnenvied() int {
	smallest := -1
	for bundle, enviers := range p.graph.enviers {
		if enviers == 0 && (smallest < 0 || p.isSmaller(bundle, smallest)) {
			smallest = bundle
		}
	}
	return smallest
}

func (p *Procedure) isSmaller(bundle, other int) bool {
	return len(p.graph.items[bundle]) < len(p.graph.items[other])
}
