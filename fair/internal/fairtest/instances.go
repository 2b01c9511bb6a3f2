// Package fairtest draws instances and judges divisions by the definitions, for the tests of
// package fair and of the packages below it.
package fairtest

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"example.com/rematch/fair/internal/basic"
)

// Seeded returns a source of random numbers.
func Seeded(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 1)) }

// Matrix returns a table of values by agent and item.
func Matrix(agents, items int, value func(agent, item int) float64) [][]float64 {
	values := make([][]float64, agents)
	for agent := range values {
		values[agent] = make([]float64, items)
		for item := range items {
			values[agent][item] = value(agent, item)
		}
	}
	return values
}

// WholeValues draws a small problem with values from low to high, so that ties are common.
func WholeValues(r *rand.Rand, low, high int) [][]float64 {
	return Matrix(1+r.IntN(6), r.IntN(16), func(int, int) float64 { return float64(low + r.IntN(high-low+1)) })
}

// Mapped returns a table with f applied to each value.
func Mapped(values [][]float64, f func(agent int, value float64) float64) [][]float64 {
	return Matrix(len(values), len(values[0]), func(agent, item int) float64 { return f(agent, values[agent][item]) })
}

// Dirichlet spreads 1,000 points for each agent by a flat Dirichlet distribution.
func Dirichlet(r *rand.Rand, agents, items int) [][]float64 {
	return spread(Matrix(agents, items, func(int, int) float64 { return r.ExpFloat64() }))
}

// RandomSet draws from one to most distinct items.
func RandomSet(r *rand.Rand, items, most int) []int {
	return r.Perm(items)[:1+r.IntN(min(items, most))]
}

// Points spreads about 1,000 whole points for each agent, with 20 to 60% of the values zero.
func Points(r *rand.Rand, agents, items int) [][]float64 {
	zeros := 0.2 + 0.4*r.Float64()
	return Mapped(spread(Matrix(agents, items, func(int, int) float64 {
		if r.Float64() < zeros {
			return 0
		}
		return r.ExpFloat64()
	})), func(_ int, value float64) float64 { return math.Round(value) })
}

// spread scales each agent's values so that they add up to 1,000, unless all are zero.
func spread(values [][]float64) [][]float64 {
	all := basic.Indexes[int](len(values[0]))
	return Mapped(values, func(agent int, value float64) float64 { return 1000 * value / cmp.Or(basic.Sum(values[agent], all), 1) })
}

// Small draws up to 4 agents and 7 items: points, or tiny values with many ties, or those in one
// order for all, or the same for all.
func Small(seed int) [][]float64 {
	r := Seeded(seed)
	agents, items := 2+r.IntN(3), 1+r.IntN(7)
	if seed%2 == 0 {
		return Points(r, agents, items)
	}
	values := Matrix(agents, items, func(int, int) float64 { return float64(max(0, r.IntN(7)-2)) })
	for agent, row := range values {
		switch seed % 8 {
		case 3:
			slices.Sort(row)
		case 5:
			copy(row, values[agent/2])
		}
	}
	return values
}

// Alike draws values within some noise of one whole price for each item.
func Alike(r *rand.Rand, agents, items, noise int) [][]float64 {
	prices := Matrix(1, items, func(int, int) float64 { return float64(20 + r.IntN(100)) })[0]
	return Matrix(agents, items, func(_, item int) float64 { return prices[item] + float64(r.IntN(noise+1)) })
}

// Families draw the large tables of the benchmarks.
var Families = map[string]func(r *rand.Rand, agents, items int) [][]float64{
	"random": func(r *rand.Rand, agents, items int) [][]float64 {
		return Matrix(agents, items, func(int, int) float64 { return r.Float64() })
	},
	// Everyone agrees on an item's price to within a tenth.
	"correlated": func(r *rand.Rand, agents, items int) [][]float64 {
		prices := Matrix(1, items, func(int, int) float64 { return math.Exp(r.NormFloat64()) })[0]
		return Matrix(agents, items, func(_, item int) float64 { return prices[item] * (1 + r.Float64()/10) })
	},
	"identical": func(r *rand.Rand, agents, items int) [][]float64 {
		prices := Matrix(1, items, func(int, int) float64 { return r.Float64() })[0]
		return Matrix(agents, items, func(_, item int) float64 { return prices[item] })
	},
	"relay": Relay,
}

// Relay makes the classic procedure cancel about n²/8 cycles for n items. Half of the agents
// get one item each, and all of them prefer earlier items. The other half prefer later ones.
// Each further item lures away the holder of the first, and its owner then works up the whole
// row, one swap at a time, while every search wades through the envy among the first half.
func Relay(_ *rand.Rand, agents, items int) [][]float64 {
	half := agents / 2
	return Matrix(agents, items, func(agent, item int) float64 {
		switch {
		case item < half && agent < half:
			return float64(half - item)
		case item < half:
			return float64(item + 1)
		case agent < half && item == half+agent:
			return float64(agents)
		}
		return 0
	})
}

// Kinds make instances of goods, of goods with shares, of chores, and of both mixed.
var Kinds = map[string]func(r *rand.Rand, values [][]float64) basic.Instance{
	"goods": func(_ *rand.Rand, values [][]float64) basic.Instance { return basic.Instance{Values: values} },
	"shares": func(r *rand.Rand, values [][]float64) basic.Instance {
		shares := Matrix(1, len(values), func(int, int) float64 { return float64(1 + r.IntN(5)) })[0]
		if slices.Min(shares) == slices.Max(shares) {
			shares = nil
		}
		return basic.Instance{Values: values, Shares: shares}
	},
	"chores": func(_ *rand.Rand, values [][]float64) basic.Instance {
		return signed(Mapped(values, func(_ int, value float64) float64 { return -value }))
	},
	"mixed": func(r *rand.Rand, values [][]float64) basic.Instance {
		return signed(Mapped(values, func(_ int, value float64) float64 { return value * float64(1-2*r.IntN(2)) }))
	},
}

func signed(values [][]float64) basic.Instance {
	return basic.Instance{Values: values, Chores: slices.Min(slices.Concat(values...)) < 0}
}
