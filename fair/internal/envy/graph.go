package envy

import (
	"slices"

	"example.com/rematch/fair/internal/basic"
)

// envyGraph is the paper's assign-envy graph. It has a vertex for each agent and each bundle, and an
// edge from an agent to the bundle that they hold and to each that they envy. An edge's value is
// what the bundle is worth to the agent. Bundles keep their index as they change hands.
//
// Only a bundle that nobody envies grows, and no agent's own value ever falls. So an edge's
// value stays true for as long as the edge lasts, and new edges lead only to a grown bundle.
// Empty bundles share one list of worths and have no set of enviers, so that many agents with few
// items take no memory for each two agents.
type envyGraph struct {
	tolerance basic.Tolerance

	// By bundle.
	items    [][]int
	worth    [][]float64 // then by agent
	owner    []int
	enviedBy []agentSet
	enviers  []int // how many those are

	// By agent.
	held      []int
	threshold []float64 // a bundle worth more than this is envied
	envies    [][]envyEdge

	// onDrop, if set, is told of every edge that goes, an agent's edge to a former bundle included.
	onDrop func(agent, bundle int)
}

type envyEdge struct {
	bundle int
	value  float64
}

// handover passes a bundle to an agent who envies it.
type handover struct{ agent, bundle int }

// newEnvyGraph gives each agent an empty bundle, which is worth empty[agent] to that agent.
func newEnvyGraph(empty []float64, t basic.Tolerance) *envyGraph {
	n := len(empty)
	g := &envyGraph{
		tolerance: t,
		items:     make([][]int, n),
		worth:     make([][]float64, n),
		owner:     basic.Indexes[int](n),
		enviedBy:  make([]agentSet, n),
		enviers:   make([]int, n),
		held:      basic.Indexes[int](n),
		threshold: make([]float64, n),
		envies:    make([][]envyEdge, n),
	}
	for i, value := range empty {
		g.worth[i] = empty
		g.threshold[i] = t.Threshold(value)
	}
	return g
}

func (g *envyGraph) own(agent int) float64 { return g.worth[g.held[agent]][agent] }

// grow adds an item to an unenvied bundle, which is then worth worth[agent] to each agent.
func (g *envyGraph) grow(bundle, item int, worth []float64) {
	if len(g.items[bundle]) == 0 {
		g.worth[bundle], g.enviedBy[bundle] = make([]float64, len(worth)), newAgentSet(len(worth))
	}
	g.items[bundle] = append(g.items[bundle], item)
	copy(g.worth[bundle], worth)
	g.raise(g.owner[bundle])
	for agent, value := range worth {
		if value > g.threshold[agent] {
			g.envies[agent] = append(g.envies[agent], envyEdge{bundle, value})
			g.enviedBy[bundle].add(agent)
			g.enviers[bundle]++
		}
	}
}

// exchange makes handovers that together leave every agent with one bundle.
func (g *envyGraph) exchange(handovers []handover) {
	for _, h := range handovers {
		former := g.held[h.agent]
		g.held[h.agent], g.owner[h.bundle] = h.bundle, h.agent
		g.raise(h.agent)
		g.dropped(h.agent, former)
	}
}

// raise drops the envy that has ended now that an agent's own value has risen.
func (g *envyGraph) raise(agent int) {
	threshold := max(g.threshold[agent], g.tolerance.Threshold(g.own(agent)))
	g.threshold[agent] = threshold
	kept := g.envies[agent][:0]
	for _, edge := range g.envies[agent] {
		if edge.value > threshold {
			kept = append(kept, edge)
			continue
		}
		g.enviedBy[edge.bundle].remove(agent)
		g.enviers[edge.bundle]--
		if edge.bundle != g.held[agent] {
			g.dropped(agent, edge.bundle)
		}
	}
	g.envies[agent] = kept
}

func (g *envyGraph) dropped(agent, bundle int) {
	if g.onDrop != nil {
		g.onDrop(agent, bundle)
	}
}

// mayHaveCycle reports whether a bundle is envied and its owner is envious.
func (g *envyGraph) mayHaveCycle(bundle int) bool {
	return g.enviers[bundle] > 0 && len(g.envies[g.owner[bundle]]) > 0
}

// bundles returns a sorted copy of each agent's items.
func (g *envyGraph) bundles() [][]int {
	bundles := make([][]int, len(g.held))
	for agent, bundle := range g.held {
		bundles[agent] = slices.Clone(g.items[bundle])
		slices.Sort(bundles[agent])
	}
	return bundles
}
