package fair

import "context"

const (
	// polishWork is how many values the polisher may read beyond as many as the table has.
	polishWork = 1 << 18

	// minRise is the least factor by which a trade must raise Nash welfare.
	minRise = 1 + 1e-9
)

// polisher raises the Nash welfare of an allocation of additive goods by moving and swapping
// items, as long as it stays EF1, or EFX. Where some agents have nothing of value, it is first
// the number of the others that counts, and then the product of their values.
type polisher struct {
	values    [][]float64
	efx       bool
	tolerance tolerance
	work      int // values that may still be read

	bundles [][]int   // by agent
	own     []float64 // by agent
	owner   []int     // by item
	share   []float64 // by item: the part of its owner's value that it makes up

	spare [2][]int
}

// A party is one side of a trade, as it would be afterwards.
type party struct {
	agent  int
	bundle []int
	own    float64
}

func newPolisher(values [][]float64, bundles [][]int, efx bool) *polisher {
	agents, items := len(values), len(values[0])
	p := &polisher{
		values:    values,
		efx:       efx,
		tolerance: toleranceFor(items),
		work:      polishWork + agents*items,
		bundles:   bundles,
		own:       make([]float64, agents),
		owner:     make([]int, items),
		share:     make([]float64, items),
	}
	for agent, bundle := range bundles {
		p.settle(party{agent, bundle, sumOf(values[agent], bundle)})
	}
	return p
}

// run changes the bundles in place, until no trade helps or the work is spent.
func (p *polisher) run(ctx context.Context) error {
	for agent, idle := 0, 0; idle < len(p.own) && p.work > 0; agent = (agent + 1) % len(p.own) {
		if err := ctx.Err(); err != nil {
			return err
		}
		if idle++; p.improve(agent) {
			idle = 0
		}
	}
	return nil
}

// improve tries to get an agent the items that would make up more of their value than they do
// of their owners'. In any trade that raises the product, one of the items is of that kind.
func (p *polisher) improve(agent int) (improved bool) {
	p.work -= len(p.owner)
	for item, value := range p.values[agent] {
		if value > p.share[item]*p.own[agent] && p.owner[item] != agent && p.work > 0 {
			improved = p.acquire(agent, item) || improved
		}
	}
	return improved
}

// acquire gets an agent an item for nothing, or else in return for another.
func (p *polisher) acquire(taker, item int) bool {
	giver := p.owner[item]
	takers, givers := p.values[taker], p.values[giver]
	richer, poorer := p.own[taker]+takers[item], p.own[giver]-givers[item]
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

// rises reports whether Nash welfare rises if two agents come to have these values.
func (p *polisher) rises(a int, afterA float64, b int, afterB float64) bool {
	beforeA, beforeB := p.own[a], p.own[b]
	if beforeA > 0 && beforeB > 0 {
		return afterA > 0 && (afterA/beforeA)*(afterB/beforeB) > minRise
	}
	if afterA > 0 && afterB > 0 {
		return true
	}
	return max(afterA, afterB) > max(beforeA, beforeB)*minRise
}

// trade passes an item to the taker and the price, if any, to the giver, provided that this
// raises Nash welfare by freshly added sums and keeps the guarantee.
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
	p.work -= 2 * len(bundle)
	return party{agent, bundle, sumOf(p.values[agent], bundle)}
}

func (p *polisher) settle(a party) {
	p.bundles[a.agent], p.own[a.agent] = a.bundle, a.own
	for _, item := range a.bundle {
		p.owner[item], p.share[item] = a.agent, 0
		if a.own > 0 {
			p.share[item] = p.values[a.agent][item] / a.own
		}
	}
}

// content reports whether the guarantee would hold for one party to a trade.
func (p *polisher) content(a, partner party) bool {
	if !p.accepts(a.agent, a.own, partner.bundle) {
		return false
	}
	if a.own >= p.own[a.agent] {
		return true
	}
	for other, bundle := range p.bundles {
		if other != a.agent && other != partner.agent && !p.accepts(a.agent, a.own, bundle) {
			return false
		}
	}
	return true
}

// othersContent reports whether the guarantee would hold for those who have no part in a trade.
func (p *polisher) othersContent(a, b party) bool {
	for agent, own := range p.own {
		if agent == a.agent || agent == b.agent {
			continue
		}
		if !p.accepts(agent, own, a.bundle) || !p.accepts(agent, own, b.bundle) {
			return false
		}
	}
	return true
}

// accepts reports whether an agent who has own would not envy a bundle without its best item,
// or for EFX its least. That item is never added in, since subtracting it could lose the rest.
func (p *polisher) accepts(agent int, own float64, bundle []int) bool {
	p.work -= len(bundle) + 1
	if len(bundle) < 2 {
		return true
	}
	values := p.values[agent]
	left, rest := values[bundle[0]], 0.0
	for _, item := range bundle[1:] {
		value := values[item]
		if (value > left) != p.efx {
			value, left = left, value
		}
		rest += value
	}
	return rest <= p.tolerance.bar(own)
}
