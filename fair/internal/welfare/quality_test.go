package welfare

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"example.com/rematch/fair/internal/basic"
	"example.com/rematch/fair/internal/fairtest"
	"example.com/rematch/fair/internal/rounds"
)

// BenchmarkQuality gives the manual's figures for larger tables. They are counts, so -benchtime 1x will do.
func BenchmarkQuality(b *testing.B) {
	for _, size := range [][3]int{{5, 20, 200}, {5, 30, 200}, {10, 30, 100}, {10, 60, 50}, {20, 60, 20}, {50, 300, 5}, {100, 2000, 3}} {
		agents, items, instances := size[0], size[1], size[2]
		b.Run(fmt.Sprintf("goods/%dx%d", agents, items), func(b *testing.B) {
			var proved, mean float64
			for seed := range instances {
				values := fairtest.Points(fairtest.Seeded(seed), agents, items)
				bundles, bestNash := mustDivide(b, basic.Instance{Values: values})
				share := 1.0
				if bestNash {
					proved++
				} else {
					share = shareOfBest(b, values, bundles)
				}
				mean += share
			}
			b.ReportMetric(100*proved/float64(instances), "%proved")
			b.ReportMetric(100*(1-mean/float64(instances)), "%short")
		})
		b.Run(fmt.Sprintf("chores/%dx%d", agents, items), func(b *testing.B) {
			var start, end, least float64
			for seed := range min(instances, 20) {
				in := fairtest.Kinds["chores"](nil, fairtest.Alike(fairtest.Seeded(seed), agents, items, 50))
				turns, err := rounds.DoubleRoundRobin(b.Context(), in.Values)
				if err != nil {
					b.Fatal(err)
				}
				bundles, _ := mustDivide(b, in)
				start, end = start+fairtest.MeritOf(in, turns).Welfare, end+fairtest.MeritOf(in, bundles).Welfare
				for item := range items {
					least += slices.Max(fairtest.Matrix(1, agents, func(_, agent int) float64 { return in.Values[agent][item] })[0])
				}
			}
			b.ReportMetric(start/least, "start/least")
			b.ReportMetric(end/least, "burden/least")
		})
	}
}

// shareOfBest compares a division with the outcome of a far longer search, if that finishes, and else with a bound.
func shareOfBest(b *testing.B, values [][]float64, bundles [][]int) float64 {
	o := &optimizer{criteria: newCriteria(basic.Instance{Values: values}, anyEnvy), ctx: b.Context(), bundles: bundles}
	if o.work = 1 << 30; len(values[0]) <= 60 && newSearch(o, basic.Indexes[int](len(values)), basic.Indexes[int](len(values[0])), anyLoss).run() {
		return fairtest.NashWelfare(values, bundles) / fairtest.NashWelfare(values, o.bundles)
	}
	return shareOfBound(values, basic.OwnValues(values, bundles))
}

// shareOfBound returns the Nash welfare of some values as a share of a bound that no division passes:
// for any rates, the logarithm of a value is at most what its items add at those rates.
func shareOfBound(values [][]float64, own []float64) float64 {
	rates, least := make([]float64, len(own)), math.Inf(1)
	for agent := range rates {
		rates[agent] = 1 / own[agent]
	}
	for step := 0.03; step > 1e-5; step *= 0.99 {
		bound, spent := 0.0, make([]float64, len(own))
		for item := range values[0] {
			buyer := 0
			for agent, rate := range rates {
				if rate*values[agent][item] > rates[buyer]*values[buyer][item] {
					buyer = agent
				}
			}
			price := rates[buyer] * values[buyer][item]
			bound, spent[buyer] = bound+min(price, 1)+math.Log(max(price, 1)), spent[buyer]+min(price, 1)
		}
		for agent, rate := range rates {
			bound, rates[agent] = bound-1-math.Log(rate*own[agent]), rate*(1+step*max(1-spent[agent], -1))
		}
		least = min(least, bound)
	}
	return math.Exp(-least / float64(len(own)))
}
