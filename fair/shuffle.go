package fair

import (
	"slices"

	"example.com/rematch/fair/internal/seating"
)

// shuffle is a valuation with its agents and items in another order.
type shuffle struct {
	of            Valuation
	agents, items []int // by new index, the old one
}

// valuation returns the shuffle, as a Table if it is of one.
func (s shuffle) valuation() Valuation {
	t, isTable := s.of.(*Table)
	if !isTable {
		return s
	}
	shuffled, back := *t, inverse(s.items)
	shuffled.values, shuffled.sizes, shuffled.shares = pick(t.values, s.agents), pick(t.sizes, s.agents), pick(t.shares, s.agents)
	shuffled.rules = make([]agentRules, len(s.agents))
	for agent, old := range s.agents {
		shuffled.values[agent] = pick(t.values[old], s.items)
		shuffled.rules[agent] = agentRules{budget: t.rules[old].budget, best: t.rules[old].best}
		for _, b := range t.rules[old].bonuses {
			shuffled.rules[agent].add(bonus{pick(back, b.items), b.value})
		}
	}
	agentsBack := inverse(s.agents)
	shuffled.pinned, shuffled.forbidden = map[int]int{}, map[[2]int]bool{}
	for item, agent := range t.pinned {
		shuffled.pinned[back[item]] = agentsBack[agent]
	}
	for pair := range t.forbidden {
		shuffled.forbidden[[2]int{agentsBack[pair[0]], back[pair[1]]}] = true
	}
	if t.seats != nil {
		seats := &seating.Constraints{
			AgentCapacity: pick(t.seats.AgentCapacity, s.agents),
			ItemCapacity:  pick(t.seats.ItemCapacity, s.items),
			Barred:        pick(t.seats.Barred, s.agents),
			Conflicts:     pick(t.seats.Conflicts, s.items),
		}
		for agent, barred := range seats.Barred {
			seats.Barred[agent] = pick(barred, s.items)
		}
		for item, others := range seats.Conflicts {
			seats.Conflicts[item] = pick(back, others)
		}
		shuffled.seats = seats
	}
	return &shuffled
}

func (s shuffle) Dims() (agents, items int) { return len(s.agents), len(s.items) }

func (s shuffle) Value(agent int, bundle []int) float64 {
	items := pick(s.items, bundle)
	slices.Sort(items)
	return s.of.Value(s.agents[agent], items)
}

func (s shuffle) NewTally() Tally { return shuffledTally{s, newTally(s.of)} }

type shuffledTally struct {
	shuffle
	tally Tally
}

func (t shuffledTally) With(agent, item int) float64 {
	return t.tally.With(t.agents[agent], t.items[item])
}

func (t shuffledTally) Add(item int) { t.tally.Add(t.items[item]) }

// pick returns the elements at the given indexes; nil for a list that is nil.
func pick[T any](list []T, at []int) []T {
	if list == nil {
		return nil
	}
	picked := make([]T, len(at))
	for i, index := range at {
		picked[i] = list[index]
	}
	return picked
}

func inverse(order []int) []int {
	back := make([]int, len(order))
	for at, index := range order {
		back[index] = at
	}
	return back
}
