package envy

import (
	"context"
	"slices"
)

// cycleCanceller is the classic step of Lipton and others: find one envy cycle by depth-first search,
// pass the bundles along it, and search again. It searches only from agents whose bundle has changed,
// since any cycle must pass through one of them.
type cycleCanceller struct {
	graph  *envyGraph
	marks  []mark     // by agent
	path   []handover // the search's stack
	roots  []int
	queued []bool // by agent: is among the roots

	edges, cancelled int64
}

type mark uint8

const (
	unseen mark = iota
	onPath
	cleared
)

func newCycleCanceller(g *envyGraph) *cycleCanceller {
	return &cycleCanceller{graph: g, marks: make([]mark, len(g.held)), queued: make([]bool, len(g.held))}
}

func (c *cycleCanceller) scanned() int64 { return c.edges }

func (c *cycleCanceller) afterGrowth(_ context.Context, bundle int) error {
	if c.graph.mayHaveCycle(bundle) {
		c.addRoot(c.graph.owner[bundle])
		c.cancel()
	}
	return nil
}

func (c *cycleCanceller) cancelAll() {
	for agent := range c.marks {
		c.addRoot(agent)
	}
	c.cancel()
}

func (c *cycleCanceller) addRoot(agent int) {
	if !c.queued[agent] {
		c.queued[agent] = true
		c.roots = append(c.roots, agent)
	}
}

// cancel removes every cycle that can be reached from the roots.
func (c *cycleCanceller) cancel() {
	for {
		cycle := c.find()
		if cycle == nil {
			return
		}
		c.graph.exchange(cycle)
		c.cancelled++
		for _, h := range cycle {
			c.addRoot(h.agent)
		}
	}
}

// find returns a cycle, or nil. It forgets the roots from which none can be reached.
func (c *cycleCanceller) find() []handover {
	clear(c.marks)
	for len(c.roots) > 0 {
		root := c.roots[len(c.roots)-1]
		c.path = c.path[:0]
		if cycle := c.search(root); cycle != nil {
			return cycle
		}
		c.roots = c.roots[:len(c.roots)-1]
		c.queued[root] = false
	}
	return nil
}

func (c *cycleCanceller) search(agent int) []handover {
	switch c.marks[agent] {
	case cleared:
		return nil
	case onPath:
		return c.path[slices.IndexFunc(c.path, func(h handover) bool { return h.agent == agent }):]
	}
	c.marks[agent] = onPath
	depth := len(c.path)
	for _, edge := range c.graph.envies[agent] {
		c.edges++
		next := c.graph.owner[edge.bundle]
		if c.marks[next] == cleared {
			continue
		}
		c.path = append(c.path[:depth], handover{agent, edge.bundle})
		if cycle := c.search(next); cycle != nil {
			return cycle
		}
	}
	c.marks[agent] = cleared
	return nil
}
