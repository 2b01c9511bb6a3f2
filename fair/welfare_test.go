package fair

import (
	"testing"

	"example.com/rematch/fair/internal/fairtest"
)

var noMerit = fairtest.Merit{Served: -1}

// bestByLevel tries every division, and returns the best merit among those that meet each level.
func bestByLevel(t *Table) (best [fairtest.NoEnvy + 1]fairtest.Merit) {
	for l := range best {
		best[l] = noMerit
	}
	for bundles := range everyDivision(t.Dims()) {
		if m := fairtest.MeritOf(t.instance(), bundles); m.Beats(best[fairtest.NoEnvy]) {
			for l := range fairtest.LevelOf(t.instance(), bundles) + 1 {
				if m.Beats(best[l]) {
					best[l] = m
				}
			}
		}
	}
	return best
}

func TestAutoAndLeastEnvyAgainstBruteForce(t *testing.T) {
	for name, kind := range fairtest.Kinds {
		for seed := range 320 {
			table := tableOf(t, kind(fairtest.Seeded(seed), fairtest.Small(seed)))
			best, guarantee := bestByLevel(table), fairtest.GuaranteeOf(table.instance())
			want := map[Method]fairtest.Level{Auto: guarantee, LeastEnvy: guarantee}
			for l := guarantee; l <= fairtest.NoEnvy; l++ {
				if !best[guarantee].Beats(best[l]) {
					want[Auto] = l
				}
				if best[l] != noMerit {
					want[LeastEnvy] = l
				}
			}
			for method, l := range want {
				d := mustAllocate(t, table, method, &Lottery{Seed: uint64(seed)})
				m, isBest := fairtest.MeritOf(table.instance(), d.Bundles), table.chore == nil && !best[fairtest.AnyEnvy].Beats(best[l])
				if len(mustCheck(t, table, d.Bundles).Unallocated) > 0 || fairtest.LevelOf(table.instance(), d.Bundles) != l || best[l].Beats(m) || d.BestNash != isBest {
					t.Fatalf("%s, seed %d, %s: %v, %v gives %+v of level %d and merit %v; want %d, %v", name, seed, method,
						table.values, table.shares, d, fairtest.LevelOf(table.instance(), d.Bundles), m, l, best[l])
				}
			}
		}
	}
}

func TestCheckAgreesWithTheDefinitionsOnShares(t *testing.T) {
	for seed := range 100 {
		table := tableOf(t, fairtest.Kinds["shares"](fairtest.Seeded(seed), fairtest.Small(seed)))
		for bundles := range everyDivision(table.Dims()) {
			if len(bundles[0]) != 1 {
				continue
			}
			if got, want := mustCheck(t, table, bundles).verdicts(), byDefinition(table, bundles); got != want {
				t.Fatalf("seed %d, %v: got %+v, want %+v", seed, bundles, got, want)
			}
		}
	}
}

func TestTheBestNashWelfareIsProvedForFivePeople(t *testing.T) {
	for seed := range 40 {
		if items := 20 + seed%2*10; !mustAllocate(t, mustTable(t, fairtest.Points(fairtest.Seeded(seed), 5, items)), Auto, nil).BestNash {
			t.Errorf("seed %d: no proof with %d items", seed, items)
		}
	}
	for name, values := range map[string][][]float64{
		"nearly alike": fairtest.Mapped(fairtest.Alike(fairtest.Seeded(1), 5, 20, 3), func(_ int, value float64) float64 { return 1000 + value }),
		"alike":        fairtest.Alike(fairtest.Seeded(1), 5, 40, 0),
	} {
		if !mustAllocate(t, mustTable(t, values), Auto, nil).BestNash {
			t.Errorf("%s: no proof", name)
		}
	}
}

func TestLeastEnvyEndsEnvyBeyondTheExactSearch(t *testing.T) {
	table := mustTable(t, fairtest.Points(fairtest.Seeded(1), 30, 50))
	if mustCheck(t, table, mustDivide(t, table, Auto)).EnvyFree || !mustCheck(t, table, mustDivide(t, table, LeastEnvy)).EnvyFree {
		t.Error("auto should leave envy here, and least-envy none")
	}
}
