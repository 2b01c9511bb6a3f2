package welfare

import (
	"math"
	"slices"
)

// nashBound bounds Nash welfare by a Fisher market. If items could be split, the best Nash welfare
// would be that of a market in which each member spends a budget, their weight (Eisenberg and
// Gale, 1959). The bound is the dual of that problem.
//
// Each member's values are turned into money at some rate, and an item's price is its highest value
// in money. No division then gives the members more money than the prices add up to. Any rates give
// a bound; those at which every member would spend their weight give the best. A second bound, from
// damped prices, takes into account that items cannot be split.
type nashBound struct {
	*search
	weights []float64 // by member; 0 for one who does not count
	total   float64   // of the weights
	market  *market
}

type market struct {
	rates  []float64 // by member: 1 over the value that they may expect
	offset float64   // turns welfare in units of those expectations into welfare from the start
	// By depth, for the items from there on.
	prices []float64
	capped []float64 // with each price damped
}

// A schedule says how to look for rates: in so many rounds, each of which changes a rate by a
// share of at most step, and then multiplies step by decay.
type schedule struct {
	rounds      int
	step, decay float64
}

// The better the rates to start from, the fewer and smaller the steps. A poor schedule only
// loosens the bound.
var (
	fromScratch  = schedule{rounds: 200, step: 0.5, decay: 0.95}
	fromParent   = schedule{rounds: 40, step: 0.15, decay: 0.85} // the market of a node above
	fromDivision = schedule{rounds: 20, step: 0.1, decay: 0.8}   // the values in a good division
)

func newNashBound(s *search) *nashBound {
	b := &nashBound{search: s, weights: make([]float64, len(s.group))}
	rates := make([]float64, len(s.group))
	for member, agent := range s.group {
		if s.counts(member) {
			b.weights[member] = s.weights[agent]
			b.total += s.weights[agent]
		}
	}
	// A part of the items has been divided well before. For all of them, agents who agree start alike.
	whole := len(s.items) == len(s.values[0])
	for member, weight := range b.weights {
		if weight > 0 && whole {
			rates[member] = b.total / weight / s.goodsLeft[0][member]
		} else if weight > 0 {
			rates[member] = 1 / s.before[member]
		}
	}
	if whole {
		b.market = b.findMarket(0, rates, fromScratch)
	} else {
		b.market = b.findMarket(0, rates, fromDivision)
	}
	return b
}

func (b *nashBound) tighten(depth int) (undo func()) {
	before := b.market
	b.market = b.findMarket(depth, slices.Clone(before.rates), fromParent)
	return func() { b.market = before }
}

// damped is 1 + log x from 1 on, and x below. It is concave and never less than 1 + log x, so a
// bundle adds to welfare no more than its items would alone: a dear item can serve only one member.
func damped(x float64) float64 {
	if x <= 1 {
		return x
	}
	return 1 + logAbove(x)
}

// logAbove is never less than log x, and is quick and close near 1, where it is a Padé approximant.
func logAbove(x float64) float64 {
	const low, high = 0.6, 1.6 // between them it is less than 0.002 too high
	if x < low || x > high {
		return math.Log(x)
	}
	return (x - 1) * (x + 5) / (float64(4*x) + 2)
}

// findMarket looks for good rates for the items from a depth on, by subgradient descent: the rates of
// members who would spend too much fall, by ever smaller steps.
func (b *nashBound) findMarket(depth int, rates []float64, plan schedule) *market {
	m := &market{rates: slices.Clone(rates), prices: make([]float64, len(b.items)+1), capped: make([]float64, len(b.items)+1)}
	spent, bids := make([]float64, len(rates)), make([]float64, len(rates))
	least, step := math.Inf(1), plan.step
	for range plan.rounds {
		b.work -= len(rates) * (bidWork*(len(b.items)-depth) + logWork)
		bound := 0.0
		for member, rate := range rates {
			bound += b.offset(member, rate) + float64(b.weights[member]*damped(rate*b.own[member]))
			spent[member] = min(rate*b.own[member], 1)
		}
		for _, worth := range b.worth[depth:] {
			price, bidders := b.auction(worth, rates, bids)
			bound += price
			for member, bid := range bids {
				if bid == price {
					spent[member] += min(rates[member]*worth[member], 1) / bidders
				}
			}
		}
		if bound < least {
			least = bound
			copy(m.rates, rates)
		}
		for member := range rates {
			rates[member] *= 1 + float64(step*max(1-spent[member], -1))
		}
		step *= plan.decay
	}
	for member, rate := range m.rates {
		m.offset += b.offset(member, rate)
	}
	for at := len(b.items) - 1; at >= depth; at-- {
		capped, _ := b.auction(b.worth[at], m.rates, bids)
		m.prices[at], m.capped[at] = m.prices[at+1]+b.price(at, m.rates), m.capped[at+1]+capped
	}
	return m
}

// auction sets each member's damped bid for an item, and returns the highest and how many made it.
func (b *nashBound) auction(worth, rates, bids []float64) (price, bidders float64) {
	for member, value := range worth {
		bid := b.weights[member] * damped(rates[member]*value)
		bids[member] = bid
		if bid > price {
			price, bidders = bid, 1
		} else if bid == price {
			bidders++
		}
	}
	return price, bidders
}

func (b *nashBound) price(depth int, rates []float64) (price float64) {
	for member, rate := range rates {
		price = max(price, b.weights[member]*rate*b.worth[depth][member])
	}
	return price
}

// offset is a member's part of the market's.
func (b *nashBound) offset(member int, rate float64) float64 {
	if b.weights[member] == 0 {
		return 0
	}
	return float64(-b.weights[member] * math.Log(rate*b.before[member]))
}

// at returns the lesser of two bounds: that of the damped prices, and that of water-filling. The
// latter shares out the money that is left so that the members end at one water level, as far as
// what they have, need and want allows.
func (b *nashBound) at(depth int) float64 {
	m := b.market
	b.work -= callWork + bidWork*len(b.own)
	capped, money := m.offset+m.capped[depth]-b.total, m.prices[depth]
	for member, weight := range b.weights {
		has := m.rates[member] * b.own[member]
		if weight > 0 && has == 0 && b.goodsLeft[depth][member] == 0 {
			return math.Inf(-1)
		}
		capped, money = capped+float64(weight*damped(has)), money+float64(weight*has)
	}
	if capped <= b.floor || b.total == 0 {
		return capped
	}
	b.work -= logWork * (1 + len(b.own))
	// Every water level gives a bound, by Lagrange's method.
	const steps = 2 // they come close to the best one
	water := money / b.total
	for range steps {
		left, free := money, 0.0
		for member, weight := range b.weights {
			if end := b.end(depth, member, water); end == water {
				free += weight
			} else {
				left -= float64(weight * end)
			}
		}
		if free == 0 || left <= 0 {
			break
		}
		water = left / free
	}
	filled := m.offset + float64(b.total*logAbove(water)) + money/water - b.total
	for member, weight := range b.weights {
		if ratio := b.end(depth, member, water) / water; weight > 0 && ratio != 1 {
			filled += float64(weight * (logAbove(ratio) - ratio + 1))
		}
	}
	return min(capped, filled)
}

// end returns what is nearest to a water level among the values that a member can end with, in money.
func (b *nashBound) end(depth, member int, water float64) float64 {
	rate, least := b.market.rates[member], b.own[member]
	if most := rate * (least + b.goodsLeft[depth][member]); most < water {
		return most
	}
	if b.envy != nil && b.envy.need[member] > least {
		least = b.envy.need[member]
	}
	least *= rate
	if least > water {
		return least
	}
	return water
}
