package welfare

import (
	"context"

	"example.com/rematch/fair/internal/basic"
)

const (
	// localWork is how many values the local search may read beyond as many as the table has.
	localWork = 1 << 18

	// roughStart is how many times more it may read after a picking sequence, which leaves more to gain.
	roughStart = 32
)

// localSearch raises the welfare of an allocation of additive values by moving and swapping items,
// as long as its envy stays within the level. Where some agents have no goods of value, it is first the
// number of the others that counts, and then the product of their values.
type localSearch struct {
	criteria
	bundles      [][]int   // by agent
	holdings     []holding // by agent
	owner        []int     // by item
	contribution []float64 // by item: how much of the welfare it makes up where it is

	spare [2][]int // memory for the bundles of a trade that is being tried
}

// A trader is one side of a trade, as it would be afterwards.
type trader struct {
	holding
	bundle []int
}

func newLocalSearch(c criteria, bundles [][]int) *localSearch {
	agents, items := len(c.values), len(c.values[0])
	l := &localSearch{
		criteria:     c,
		bundles:      bundles,
		holdings:     make([]holding, agents),
		owner:        make([]int, items),
		contribution: make([]float64, items),
	}
	for agent, bundle := range bundles {
		l.settle(trader{l.holdingOf(agent, bundle), bundle})
	}
	l.work = localWork + agents*items
	if c.chores || c.unequal {
		l.work *= roughStart
	}
	return l
}

// run changes the bundles in place, until no trade helps or the work is spent.
func (l *localSearch) run(ctx context.Context) error {
	idle := 0 // agents in a row who gained nothing
	for agent := 0; idle < len(l.holdings) && l.work > 0; agent = (agent + 1) % len(l.holdings) {
		if err := ctx.Err(); err != nil {
			return err
		}
		idle++
		if l.improve(agent) {
			idle = 0
		}
	}
	return nil
}

// improve tries to get an agent the items that would make up more of the welfare with them than
// they do with their owners. In any trade that raises it, one of the items is of that kind.
func (l *localSearch) improve(agent int) (improved bool) {
	l.work -= len(l.owner)
	unit := l.unit(agent, l.holdings[agent].own)
	for item, value := range l.values[agent] {
		breakEven := l.contribution[item] * unit
		if value >= breakEven && (value > breakEven || l.chores) && l.owner[item] != agent && l.work > 0 {
			if l.acquire(agent, item) {
				improved = true
				unit = l.unit(agent, l.holdings[agent].own)
			}
		}
	}
	return improved
}

// acquire gets an agent an item for nothing, or else in return for another.
func (l *localSearch) acquire(taker, item int) bool {
	giver := l.owner[item]
	takers, givers := l.values[taker], l.values[giver]
	richer, poorer := l.holdings[taker].own+takers[item], l.holdings[giver].own-givers[item]
	if l.rises(taker, richer, giver, poorer) && l.trade(taker, giver, item, basic.NoItem) {
		return true
	}
	l.work -= len(l.bundles[taker])
	for _, inReturn := range l.bundles[taker] {
		if l.rises(taker, richer-takers[inReturn], giver, poorer+givers[inReturn]) && l.trade(taker, giver, item, inReturn) {
			return true
		}
	}
	return false
}

// rises reports whether welfare rises if two agents come to have these values. With chores, the
// same total counts as a rise if it is spread more evenly.
func (l *localSearch) rises(a int, afterA float64, b int, afterB float64) bool {
	beforeA, beforeB := l.holdings[a].own, l.holdings[b].own
	switch {
	case l.chores:
		before, after := beforeA+beforeB, afterA+afterB
		return after > l.tolerance.Threshold(before) || after >= before && min(afterA, afterB) > l.tolerance.Threshold(min(beforeA, beforeB))
	case beforeA <= 0 || beforeB <= 0:
		return afterA > 0 && afterB > 0 || l.weights[a] == l.weights[b] && max(afterA, afterB) > max(beforeA, beforeB)*basic.MinRise ||
			afterA > beforeA && afterB >= beforeB
	case l.unequal:
		return afterA > 0 && afterB > 0 && l.gain(a, beforeA, afterA)+l.gain(b, beforeB, afterB) > basic.MinRise-1
	}
	return afterA > 0 && (afterA/beforeA)*(afterB/beforeB) > basic.MinRise
}

// trade passes an item to the taker and one in return, if any, to the giver, provided that this
// raises welfare by freshly added sums and keeps to the level.
func (l *localSearch) trade(taker, giver, item, inReturn int) bool {
	if l.work <= 0 || l.barred.Has(taker, item) || inReturn != basic.NoItem && l.barred.Has(giver, inReturn) {
		return false
	}
	a := l.after(taker, item, inReturn, &l.spare[0])
	b := l.after(giver, inReturn, item, &l.spare[1])
	if !l.rises(taker, a.own, giver, b.own) || !l.content(b, a) || !l.content(a, b) || !l.othersContent(a, b) {
		return false
	}
	l.spare[0], l.spare[1] = l.bundles[taker], l.bundles[giver]
	l.settle(a)
	l.settle(b)
	return true
}

func (l *localSearch) after(agent, gained, lost int, buffer *[]int) trader {
	bundle := (*buffer)[:0]
	for _, item := range l.bundles[agent] {
		if item != lost {
			bundle = append(bundle, item)
		}
	}
	if gained != basic.NoItem {
		bundle = append(bundle, gained)
	}
	*buffer = bundle
	l.work -= len(bundle)
	return trader{l.holdingOf(agent, bundle), bundle}
}

func (l *localSearch) settle(a trader) {
	l.bundles[a.agent], l.holdings[a.agent] = a.bundle, a.holding
	unit := l.unit(a.agent, a.own)
	for _, item := range a.bundle {
		l.owner[item], l.contribution[item] = a.agent, 0
		if unit > 0 {
			l.contribution[item] = l.values[a.agent][item] / unit
		}
	}
}

// content reports whether the level would hold for one side of a trade.
func (l *localSearch) content(a, partner trader) bool {
	if !l.accepts(a.holding, partner.agent, partner.bundle) {
		return false
	}
	if a.own >= l.holdings[a.agent].own && !l.chores {
		return true
	}
	for other, bundle := range l.bundles {
		if other != a.agent && other != partner.agent && !l.accepts(a.holding, other, bundle) {
			return false
		}
	}
	return true
}

// othersContent reports whether the level would hold for those who have no part in a trade.
func (l *localSearch) othersContent(a, b trader) bool {
	for agent, held := range l.holdings {
		if agent == a.agent || agent == b.agent {
			continue
		}
		if !l.accepts(held, a.agent, a.bundle) || !l.accepts(held, b.agent, b.bundle) {
			return false
		}
	}
	return true
}
