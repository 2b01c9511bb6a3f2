package fair

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"example.com/rematch/assign"
	"example.com/rematch/fair/internal/basic"
)

// Lottery draws lots for the order in which agents and items are considered, so that nobody gains
// by their index. The outcome then depends on the seed and on what each is known by, and not on
// the order in which they are listed.
type Lottery struct {
	Seed uint64
	// Agents and Items are what each is known by, such as a name. If a list is nil, they are known
	// by their values in a [Table]. Only those that this cannot tell apart are known by their index.
	Agents, Items []string
}

// hold runs a method on the valuation in the order drawn, and puts the outcome back in the caller's.
func (l *Lottery) hold(v Valuation, run func(Valuation) (*Division, error)) (*Division, error) {
	agents, items := v.Dims()
	order := shuffle{v, basic.Indexes[int](agents), basic.Indexes[int](items)}
	if l != nil {
		if l.Agents != nil && len(l.Agents) != agents || l.Items != nil && len(l.Items) != items {
			return nil, fmt.Errorf("%w: the lottery knows %d agents and %d items, not %d and %d", ErrShape, len(l.Agents), len(l.Items), agents, items)
		}
		l.draw(order)
		v = order.valuation()
	}
	drawn, err := run(v)
	if bad, ok := errors.AsType[*ValueError](err); ok {
		bad.Agent = order.agents[bad.Agent]
		if bad.Item != NoItem {
			bad.Item = order.items[bad.Item]
		}
	}
	if short, ok := errors.AsType[*assign.InfeasibleError](err); ok {
		short.Rows, short.Cols = pick(order.agents, short.Rows), pick(order.items, short.Cols)
		slices.Sort(short.Rows)
		slices.Sort(short.Cols)
	}
	if err != nil {
		return nil, err
	}
	back := inverse(order.agents)
	for _, bundle := range drawn.Bundles {
		for at, item := range bundle {
			bundle[at] = order.items[item]
		}
		slices.Sort(bundle)
	}
	drawn.Bundles, drawn.Rents, drawn.Settlement = pick(drawn.Bundles, back), pick(drawn.Rents, back), pick(drawn.Settlement, back)
	return drawn, nil
}

// draw sorts the agents and the items by their tickets: hashes of the seed and of what each is known by.
func (l *Lottery) draw(order shuffle) {
	const agentSide, itemSide = 1, 2 // so that an agent and an item of one name draw different tickets
	agents := l.tickets(l.Agents, len(order.agents), agentSide)
	items := l.tickets(l.Items, len(order.items), itemSide)
	if t, ok := order.of.(*Table); ok && (l.Agents == nil || l.Items == nil) {
		const refinements = 2 // they tell apart all but the most regular tables
		for range refinements {
			byAgent, byItem := refine(t.values, agents, items)
			if l.Agents == nil {
				agents = byAgent
			}
			if l.Items == nil {
				items = byItem
			}
		}
	}
	sortByTicket(order.agents, agents)
	sortByTicket(order.items, items)
}

func sortByTicket(order []int, tickets []uint64) {
	lot := func(index int) uint64 { return basic.Mix(tickets[index], uint64(index)) }
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(tickets[a], tickets[b]), cmp.Compare(lot(a), lot(b))) })
}

func (l *Lottery) tickets(names []string, count int, side uint64) []uint64 {
	tickets := slices.Repeat([]uint64{basic.Mix(basic.Mix(side, 0), l.Seed)}, count)
	for index, name := range names {
		for _, letter := range []byte(name) {
			tickets[index] = basic.Mix(tickets[index], uint64(letter))
		}
	}
	return tickets
}

// refine returns new tickets that depend on each one's values and on the tickets at both ends of
// each value, in any order. It is a round of colour refinement, as used to tell graphs apart.
func refine(values [][]float64, agents, items []uint64) (byAgent, byItem []uint64) {
	byAgent, byItem = slices.Clone(agents), slices.Clone(items)
	for agent, row := range values {
		var sum uint64
		for item, value := range row {
			// The factor keeps the two ends from being interchangeable.
			hash := basic.Mix(3*agents[agent]+items[item], math.Float64bits(value+0)) // −0 is 0
			sum += hash
			byItem[item] += hash
		}
		byAgent[agent] += sum
	}
	return byAgent, byItem
}
