package fair

import (
	"context"

	"example.com/rematch/fair/internal/basic"
)

const (
	// polishWork is how many values the polisher may read beyond as many as the table has.
	polishWork = 1 << 18

	// roughStart is how many times more it may read after a picking sequence, which leaves more to gain.
	roughStart = 32
)

// polisher raises the welfare of an allocation of additive values by moving and swapping items,
// as long as it keeps to a standard. Where some agents have no goods of value, it is first the
// number of the others that counts, and then the product of their values.
type polisher struct {
	standard
	bundles [][]int   // by agent
	stakes  []stake   // by agent
	owner   []int     // by item
	hold    []float64 // by item: how much of the welfare it makes up where it is

	spare [2][]int
}

// A party is one side of a trade, as it would be afterwards.
type party struct {
	stake
	bundle []int
}

func newPolisher(s standard, bundles [][]int) *polisher {
	agents, items := len(s.values), len(s.values[0])
	p := &polisher{
		standard: s,
		bundles:  bundles,
		stakes:   make([]stake, agents),
		owner:    make([]int, items),
		hold:     make([]float64, items),
	}
	for agent, bundle := range bundles {
		p.settle(party{p.stakeIn(agent, bundle), bundle})
	}
	if p.work = polishWork + agents*items; s.chores || s.unequal {
		p.work *= roughStart
	}
	return p
}

// run changes the bundles in place, until no trade helps or the work is spent.
func (p *polisher) run(ctx context.Context) error {
	for agent, idle := 0, 0; idle < len(p.stakes) && p.work > 0; agent = (agent + 1) % len(p.stakes) {
		if err := ctx.Err(); err != nil {
			return err
		}
		if idle++; p.improve(agent) {
			idle = 0
		}
	}
	return nil
}

// improve tries to get an agent the items that would make up more of the welfare with them than
// they do with their owners. In any trade that raises it, one of the items is of that kind.
func (p *polisher) improve(agent int) (improved bool) {
	p.work -= len(p.owner)
	unit := p.unit(agent, p.stakes[agent].own)
	for item, value := range p.values[agent] {
		if bar := p.hold[item] * unit; value >= bar && (value > bar || p.chores) && p.owner[item] != agent && p.work > 0 && p.acquire(agent, item) {
			improved, unit = true, p.unit(agent, p.stakes[agent].own)
		}
	}
	return improved
}

// acquire gets an agent an item for nothing, or else in return for another.
func (p *polisher) acquire(taker, item int) bool {
	giver := p.owner[item]
	takers, givers := p.values[taker], p.values[giver]
	richer, poorer := p.stakes[taker].own+takers[item], p.stakes[giver].own-givers[item]
	if p.rises(taker, richer, giver, poorer) && p.trade(taker, giver, item, NoItem) {
		return true
	}
	p.work -= len(p.bundles[taker])
	for _, price := range p.bundles[taker] {
		if p.rises(taker, richer-takers[price], giver, poorer+givers[price]) && p.trade(taker, giver, item, price) {
			return true
		}
	}
	return false
}

// rises reports whether welfare rises if two agents come to have these values. With chores, the
// same total counts as a rise if it is spread more evenly.
func (p *polisher) rises(a int, afterA float64, b int, afterB float64) bool {
	beforeA, beforeB := p.stakes[a].own, p.stakes[b].own
	switch {
	case p.chores:
		before, after := beforeA+beforeB, afterA+afterB
		return after > p.tolerance.Threshold(before) || after >= before && min(afterA, afterB) > p.tolerance.Threshold(min(beforeA, beforeB))
	case beforeA <= 0 || beforeB <= 0:
		return afterA > 0 && afterB > 0 || p.weights[a] == p.weights[b] && max(afterA, afterB) > max(beforeA, beforeB)*basic.MinRise ||
			afterA > beforeA && afterB >= beforeB
	case p.unequal:
		return afterA > 0 && afterB > 0 && p.gain(a, beforeA, afterA)+p.gain(b, beforeB, afterB) > basic.MinRise-1
	}
	return afterA > 0 && (afterA/beforeA)*(afterB/beforeB) > basic.MinRise
}

// trade passes an item to the taker and the price, if any, to the giver, provided that this
// raises welfare by freshly added sums and keeps to the standard.
func (p *polisher) trade(taker, giver, item, price int) bool {
	if p.work <= 0 {
		return false
	}
	a, b := p.after(taker, item, price, &p.spare[0]), p.after(giver, price, item, &p.spare[1])
	if !p.rises(taker, a.own, giver, b.own) || !p.content(b, a) || !p.content(a, b) || !p.othersContent(a, b) {
		return false
	}
	p.spare[0], p.spare[1] = p.bundles[taker], p.bundles[giver]
	p.settle(a)
	p.settle(b)
	return true
}

func (p *polisher) after(agent, gained, lost int, buffer *[]int) party {
	bundle := (*buffer)[:0]
	for _, item := range p.bundles[agent] {
		if item != lost {
			bundle = append(bundle, item)
		}
	}
	if gained != NoItem {
		bundle = append(bundle, gained)
	}
	*buffer = bundle
	p.work -= len(bundle)
	return party{p.stakeIn(agent, bundle), bundle}
}

func (p *polisher) settle(a party) {
	p.bundles[a.agent], p.stakes[a.agent] = a.bundle, a.stake
	unit := p.unit(a.agent, a.own)
	for _, item := range a.bundle {
		p.owner[item], p.hold[item] = a.agent, 0
		if unit > 0 {
			p.hold[item] = p.values[a.agent][item] / unit
		}
	}
}

// content reports whether the standard would hold for one party to a trade.
func (p *polisher) content(a, partner party) bool {
	if !p.accepts(a.stake, partner.agent, partner.bundle) {
		return false
	}
	if a.own >= p.stakes[a.agent].own && !p.chores {
		return true
	}
	for other, bundle := range p.bundles {
		if other != a.agent && other != partner.agent && !p.accepts(a.stake, other, bundle) {
			return false
		}
	}
	return true
}

// othersContent reports whether the standard would hold for those who have no part in a trade.
func (p *polisher) othersContent(a, b party) bool {
	for agent, stake := range p.stakes {
		if agent == a.agent || agent == b.agent {
			continue
		}
		if !p.accepts(stake, a.agent, a.bundle) || !p.accepts(stake, b.agent, b.bundle) {
			return false
		}
	}
	return true
}
