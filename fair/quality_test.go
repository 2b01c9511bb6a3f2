package fair

import (
	"math"
	"testing"

	"example.com/rematch/fair/internal/fairtest"
)

// BenchmarkQuality gives the manual's figures of quality. They are counts, so -benchtime 1x will do.
// Package welfare has those of larger tables.
func BenchmarkQuality(b *testing.B) {
	b.Run("small", benchmarkSmall)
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
