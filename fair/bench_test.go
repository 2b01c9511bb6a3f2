package fair

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"
)

var families = map[string]func(r *rand.Rand, agents, items int) [][]float64{
	"random": func(r *rand.Rand, agents, items int) [][]float64 {
		return matrix(agents, items, func(int, int) float64 { return r.Float64() })
	},
	// Everyone agrees on an item's price to within a tenth.
	"correlated": func(r *rand.Rand, agents, items int) [][]float64 {
		prices := matrix(1, items, func(int, int) float64 { return math.Exp(r.NormFloat64()) })[0]
		return matrix(agents, items, func(_, item int) float64 { return prices[item] * (1 + r.Float64()/10) })
	},
	"identical": func(r *rand.Rand, agents, items int) [][]float64 {
		prices := matrix(1, items, func(int, int) float64 { return r.Float64() })[0]
		return matrix(agents, items, func(_, item int) float64 { return prices[item] })
	},
	"relay": relay,
}

// relay makes the classic procedure cancel about n²/8 cycles for n items. Half of the agents
// get one item each, and all of them prefer earlier items. The other half prefer later ones.
// Each further item lures away the holder of the first, and its owner then works up the whole
// row, one swap at a time, while every search wades through the envy among the first half.
func relay(_ *rand.Rand, agents, items int) [][]float64 {
	half := agents / 2
	return matrix(agents, items, func(agent, item int) float64 {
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

func BenchmarkDivide(b *testing.B) {
	for _, family := range []string{"random", "correlated", "identical"} {
		for _, agents := range []int{100, 1000} {
			for _, method := range []Method{Auto, RoundRobin, Matching} {
				b.Run(fmt.Sprintf("%s/%dx%d/%s", family, agents, 20*agents, method), func(b *testing.B) {
					values := families[family](seeded(1), agents, 20*agents)
					b.ReportAllocs()
					for b.Loop() {
						if _, err := Divide(b.Context(), mustTable(b, values), method); err != nil {
							b.Fatal(err)
						}
					}
				})
			}
		}
	}
}

func BenchmarkEnvyMethods(b *testing.B) {
	for _, family := range []string{"random", "correlated", "relay"} {
		for agents := 50; agents <= 800; agents *= 2 {
			for _, method := range envyMethods {
				b.Run(fmt.Sprintf("%s/n=%d/%s", family, agents, method), func(b *testing.B) {
					items := 4 * agents
					if family == "relay" {
						items = agents
					}
					benchmarkEnvyMethod(b, families[family](seeded(1), agents, items), method)
				})
			}
		}
	}
}

func benchmarkEnvyMethod(b *testing.B, values [][]float64, method Method) {
	table := mustTable(b, values)
	var p *procedure
	for b.Loop() {
		var err error
		if p, err = newProcedure(b.Context(), table, method); err == nil {
			_, err = p.giveInOrder(b.Context())
		}
		if err != nil {
			b.Fatal(err)
		}
	}
	items := float64(len(values[0]))
	b.ReportMetric(float64(p.reassign.scanned())/items, "edges/item")
	b.ReportMetric(float64(p.cycles.cancelled)/items, "cycles/item")
}

func BenchmarkValuationCalls(b *testing.B) {
	const agents, items = 100, 2000
	values, calls := families["random"](seeded(1), agents, items), 0
	v := Func(agents, items, func(agent int, bundle []int) float64 {
		calls++
		return math.Sqrt(sumOf(values[agent], bundle))
	})
	for _, method := range anyValuationMethods {
		b.Run(string(method), func(b *testing.B) {
			for b.Loop() {
				calls = 0
				mustDivide(b, v, method)
			}
			b.ReportMetric(float64(calls)/items, "calls/item")
		})
	}
}
