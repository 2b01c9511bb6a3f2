package envy

import (
	"context"
	"math"
)

// pathFinder is the dynamic programme of the paper's last remark. An edge's gain is how much more the
// agent values the envied bundle than their own. Every envy cycle passes through the grown bundle, so
// the graph without it is acyclic, and the cycle that gains the most is a longest path from
// the bundle's owner back to the bundle. Passing bundles along it makes the matching optimal.
type pathFinder struct {
	graph *envyGraph
	grown int
	reach *reach // if set, the search keeps to the agents who are on a cycle

	// By agent.
	visited []bool
	gain    []float64 // of the best chain of handovers from this agent to the grown bundle
	takes   []int     // the bundle that the agent takes in that chain

	cycle []handover
	edges int64
}

func newPathFinder(g *envyGraph) *pathFinder {
	n := len(g.held)
	return &pathFinder{graph: g, visited: make([]bool, n), gain: make([]float64, n), takes: make([]int, n)}
}

// newPrunedPathFinder finds the same paths, and is faster where envy is dense.
func newPrunedPathFinder(g *envyGraph) *pathFinder {
	f := newPathFinder(g)
	f.reach = &reach{agents: newAgentSet(len(g.held))}
	return f
}

func (f *pathFinder) scanned() int64 { return f.edges }

func (f *pathFinder) afterGrowth(_ context.Context, bundle int) error {
	if !f.graph.mayHaveCycle(bundle) {
		return nil
	}
	owner := f.graph.owner[bundle]
	if f.reach != nil {
		f.reach.find(f.graph, bundle)
		if !f.reach.agents.has(owner) {
			return nil
		}
	}
	f.grown = bundle
	clear(f.visited)
	f.visit(owner)
	if f.gain[owner] > 0 {
		f.graph.exchange(f.chainFrom(owner))
	}
	return nil
}

// visit sets an agent's gain, which is −Inf if no chain leads to the grown bundle. It is −Inf
// during the visit too, so a cycle that rounding has left is a dead end and not a loop.
func (f *pathFinder) visit(agent int) {
	best, own := math.Inf(-1), f.graph.own(agent)
	f.visited[agent], f.gain[agent] = true, best
	f.edges += int64(len(f.graph.envies[agent]))
	owner, visited, gains := f.graph.owner, f.visited, f.gain // or else each edge would load them again
	for _, edge := range f.graph.envies[agent] {
		gain := edge.value - own
		if edge.bundle != f.grown {
			next := owner[edge.bundle]
			if f.reach != nil && !f.reach.agents.has(next) {
				continue
			}
			if !visited[next] {
				f.visit(next)
			}
			gain += gains[next]
		}
		if gain > best {
			best, f.takes[agent] = gain, edge.bundle
		}
	}
	f.gain[agent] = best
}

func (f *pathFinder) chainFrom(agent int) []handover {
	f.cycle = f.cycle[:0]
	for {
		bundle := f.takes[agent]
		f.cycle = append(f.cycle, handover{agent, bundle})
		if bundle == f.grown {
			return f.cycle
		}
		agent = f.graph.owner[bundle]
	}
}
