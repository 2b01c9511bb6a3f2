package fairtest

import (
	"math"
	"math/rand/v2"
	"slices"

	"example.com/rematch/fair/internal/basic"
)

// RandomRules draws budgets, best items and bonuses. It is given their constructors, since the tests
// of package fair could not import it if it imported them.
func RandomRules[R any](r *rand.Rand, agents, items int, budget func(int, float64) R, best func(int, int) R, bonus func(int, []int, float64) R) (rules []R) {
	for agent := range agents {
		if r.IntN(3) == 0 {
			rules = append(rules, budget(agent, float64(r.IntN(40))))
		}
		if r.IntN(3) == 0 {
			rules = append(rules, best(agent, r.IntN(4)))
		}
		for range min(items, r.IntN(4)) {
			rules = append(rules, bonus(agent, RandomSet(r, items, 3), float64(r.IntN(50))))
		}
	}
	return rules
}

// Complements values a bundle by the best of a few sets that it holds whole, plus the square
// of a sum, so that items are worth far more together than apart.
func Complements(r *rand.Rand) (agents, items int, value func(agent int, bundle []int) float64) {
	type bonus struct {
		items []int
		value float64
	}
	values := WholeValues(r, 0, 4)
	agents, items = len(values), len(values[0])
	sets := make([][]bonus, agents)
	for agent := range sets {
		for range items {
			sets[agent] = append(sets[agent], bonus{RandomSet(r, items, 3), float64(r.IntN(100))})
		}
	}
	return agents, items, func(agent int, bundle []int) (best float64) {
		for _, set := range sets[agent] {
			if !slices.ContainsFunc(set.items, func(item int) bool { return !slices.Contains(bundle, item) }) {
				best = max(best, set.value)
			}
		}
		return best + math.Pow(basic.Sum(values[agent], bundle), 2)
	}
}
