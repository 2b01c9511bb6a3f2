package fair

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"example.com/rematch/fair/internal/basic"
	"example.com/rematch/fair/internal/fairtest"
	"example.com/rematch/fair/internal/rounds"
)

// BenchmarkQuality gives the manual's figures of quality. They are counts, so -benchtime 1x will do.
func BenchmarkQuality(b *testing.B) {
	b.Run("small", benchmarkSmall)
	for _, size := range [][3]int{{5, 20, 200}, {5, 30, 200}, {10, 30, 100}, {10, 60, 50}, {20, 60, 20}, {50, 300, 5}, {100, 2000, 3}} {
		agents, items, instances := size[0], size[1], size[2]
		b.Run(fmt.Sprintf("goods/%dx%d", agents, items), func(b *testing.B) {
			var proved, mean float64
			for seed := range instances {
				values := fairtest.Points(fairtest.Seeded(seed), agents, items)
				d, share := mustAllocate(b, mustTable(b, values), Auto, nil), 1.0
				if d.BestNash {
					proved++
				} else {
					share = shareOfBest(b, values, d.Bundles)
				}
				mean += share
			}
			b.ReportMetric(100*proved/float64(instances), "%proved")
			b.ReportMetric(100*(1-mean/float64(instances)), "%short")
		})
		b.Run(fmt.Sprintf("chores/%dx%d", agents, items), func(b *testing.B) {
			var start, end, least float64
			for seed := range min(instances, 20) {
				table := tableOf(b, fairtest.Kinds["chores"](nil, fairtest.Alike(fairtest.Seeded(seed), agents, items, 50)))
				turns, err := rounds.DoubleRoundRobin(b.Context(), table.values)
				if err != nil {
					b.Fatal(err)
				}
				start, end = start+fairtest.MeritOf(table.instance(), turns).Welfare, end+fairtest.MeritOf(table.instance(), mustDivide(b, table, Auto)).Welfare
				for item := range items {
					least += slices.Max(fairtest.Matrix(1, agents, func(_, agent int) float64 { return table.values[agent][item] })[0])
				}
			}
			b.ReportMetric(start/least, "start/least")
			b.ReportMetric(end/least, "burden/least")
		})
	}
	b.Run("seats", func(b *testing.B) {
		const instances = 200
		var fair float64
		for seed := range instances {
			if table := newSchool(fairtest.Seeded(seed), 40, 15, 12).table(b); mustCheck(b, table, mustAllocate(b, table, Auto, nil).Bundles).EF1 {
				fair++
			}
		}
		b.ReportMetric(100*fair/instances, "%EF1")
	})
}

// benchmarkSmall compares each method with brute force.
func benchmarkSmall(b *testing.B) {
	const instances = 700
	type score struct{ mean, worst, unserved, envyFree float64 }
	scores, envyFree := map[Method]score{}, 0
	for seed := range instances {
		r := fairtest.Seeded(seed)
		table := mustTable(b, fairtest.Points(r, 2+r.IntN(3), 4+r.IntN(5)))
		best := bestByLevel(table)
		if best[fairtest.NoEnvy] != noMerit {
			envyFree++
		}
		for _, method := range Methods() {
			bundles, s := mustDivide(b, table, method), scores[method]
			share := 0.0
			if m := fairtest.MeritOf(table.instance(), bundles); m.Served < best[fairtest.AnyEnvy].Served {
				s.unserved++
			} else {
				share = math.Exp((m.Welfare - best[fairtest.AnyEnvy].Welfare) / float64(max(m.Served, 1)))
			}
			if fairtest.LevelOf(table.instance(), bundles) == fairtest.NoEnvy {
				s.envyFree++
			}
			scores[method] = score{s.mean + share/instances, max(s.worst, 1-share), s.unserved, s.envyFree}
		}
	}
	for _, method := range Methods() {
		s := scores[method]
		b.Logf("%-13s mean %.4f, worst %.3f, someone needlessly unserved in %v, envy-free in %v of %d", method, s.mean, 1-s.worst, s.unserved, s.envyFree, envyFree)
	}
}

// shareOfBest compares a division with the outcome of a far longer search, if that finishes, and else with a bound.
func shareOfBest(b *testing.B, values [][]float64, bundles [][]int) float64 {
	o := &optimizer{standard: newStandard(mustTable(b, values).instance(), anyEnvy), ctx: b.Context(), bundles: bundles}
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
