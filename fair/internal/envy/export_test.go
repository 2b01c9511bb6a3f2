package envy

import "context"

// Step gives one item as GiveInOrder does.
func (p *Procedure) Step(ctx context.Context, item int) error {
	return p.give(ctx, item, p.smallestUnenvied())
}

// Held returns the bundle of each agent.
func (p *Procedure) Held() []int { return p.graph.held }

// Items returns the items of each bundle.
func (p *Procedure) Items() [][]int { return p.graph.items }

// SoughtCycles reports whether the classic search has looked at any edge.
func (p *Procedure) SoughtCycles() bool { return p.cycles.edges > 0 }
