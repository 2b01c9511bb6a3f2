package envy

import "math/bits"

// agentSet is a set of agents, a bit for each.
type agentSet []uint64

func newAgentSet(agents int) agentSet { return make(agentSet, (agents+63)/64) }

func (s agentSet) has(agent int) bool { return s[agent>>6]>>(agent&63)&1 != 0 }
func (s agentSet) add(agent int)      { s[agent>>6] |= 1 << (agent & 63) }
func (s agentSet) remove(agent int)   { s[agent>>6] &^= 1 << (agent & 63) }

// reach finds the agents from whom a chain of envy leads to a bundle, 64 edges at a time.
// When agents largely agree, envy is dense but seldom has a cycle, and this shows it cheaply.
type reach struct {
	agents  agentSet
	bundles []int // those whose enviers are yet to be added
}

func (r *reach) find(g *envyGraph, bundle int) {
	clear(r.agents)
	r.bundles = append(r.bundles[:0], bundle)
	for next := 0; next < len(r.bundles); next++ {
		for word, enviers := range g.enviedBy[r.bundles[next]] {
			for fresh := enviers &^ r.agents[word]; fresh != 0; fresh &= fresh - 1 {
				r.bundles = append(r.bundles, g.held[word<<6+bits.TrailingZeros64(fresh)])
			}
			r.agents[word] |= enviers
		}
	}
}
