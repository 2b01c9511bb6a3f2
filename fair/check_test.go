package fair

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"testing"

	"example.com/rematch/fair/internal/fairtest"
	"example.com/rematch/internal/oracle"
)

func randomAllocation(seed int, v Valuation) [][]int {
	r := fairtest.Seeded(-seed)
	agents, items := v.Dims()
	bundles := make([][]int, agents)
	for _, item := range r.Perm(items) {
		agent := r.IntN(agents)
		bundles[agent] = append(bundles[agent], item)
	}
	return bundles
}

func TestCheckFollowsTheDefinitions(t *testing.T) {
	reached := oracle.Floor(t, 10000)
	seen := map[fairtest.Verdicts]bool{}
	for seed := range 6000 {
		v := monotone(t, seed)
		if seed%4 == 0 {
			v = mustTable(t, fairtest.WholeValues(fairtest.Seeded(seed), -4, seed%5))
		}
		bundles := randomAllocation(seed, v)
		r := mustCheck(t, v, bundles)
		if want := byDefinition(v, bundles); r.verdicts() != want {
			t.Fatalf("seed %d: got %+v, want %+v", seed, r.verdicts(), want)
		}
		seen[r.verdicts()] = true
		for _, e := range r.Envy {
			envies := func(item int) bool { return judgeOf(v).EnviesWithout(bundles, e.Agent, e.Other, item) }
			if !envies(NoItem) || !envies(e.RemainsWithout) || e.EndsWithout != NoItem && envies(e.EndsWithout) {
				t.Fatalf("seed %d: %+v is no witness", seed, e)
			}
		}
		for agent, share := range r.FairShares {
			reached()
			if below := v.Value(agent, bundles[agent]) < share; below != slices.Contains(r.BelowShare, agent) {
				t.Fatalf("seed %d: agent %d is misjudged in %v", seed, agent, r.BelowShare)
			}
		}
	}
	if len(seen) < 7 {
		t.Errorf("only these outcomes were tried: %v", seen)
	}
}

func TestCheckerListsTheStrongestEnvyAndCountsAll(t *testing.T) {
	reached := oracle.Floor(t, 200)
	for seed := range 400 {
		r := fairtest.Seeded(seed)
		v := mustTable(t, fairtest.Matrix(2+r.IntN(12), 1+r.IntN(8), func(_, _ int) float64 { return float64(r.IntN(9)) }))
		bundles, most := randomAllocation(seed, v), r.IntN(6)
		type envy struct {
			pair            [2]int
			beyondItem, gap float64
		}
		var all []envy
		counts := make([]int, len(bundles))
		for agent := range bundles {
			for other, theirs := range bundles {
				if gap := v.Value(agent, theirs) - v.Value(agent, bundles[agent]); gap > 0 {
					e := envy{[2]int{agent, other}, 1, gap}
					if slices.ContainsFunc(theirs, func(item int) bool { return !judgeOf(v).EnviesWithout(bundles, agent, other, item) }) {
						e.beyondItem = 0
					}
					all = append(all, e)
					counts[agent]++
				}
			}
		}
		slices.SortStableFunc(all, func(a, b envy) int { return cmp.Or(cmp.Compare(b.beyondItem, a.beyondItem), cmp.Compare(b.gap, a.gap)) })
		checker, err := NewChecker(v, bundles)
		if err != nil {
			t.Fatal(err)
		}
		report, err := checker.Report(t.Context(), most)
		if err != nil || !slices.Equal(report.EnvyCounts, counts) || len(report.Envy) != min(most, len(all)) || report.verdicts() != byDefinition(v, bundles) {
			t.Fatalf("seed %d: %+v, %v; want the counts %v", seed, report, err, counts)
		}
		for _, listed := range report.Envy {
			if !slices.ContainsFunc(all[:len(report.Envy)], func(e envy) bool { return e.pair == [2]int{listed.Agent, listed.Other} }) {
				t.Fatalf("seed %d: %+v is not among the %d strongest of %v", seed, listed, most, all)
			}
		}
		if len(all) > most {
			reached()
		}
	}
}

func TestCheckListsWhatIsLeftOver(t *testing.T) {
	r := mustCheck(t, mustTable(t, [][]float64{{1, 2, 3}, {3, 2, 1}}), [][]int{{2}, {0}})
	if !slices.Equal(r.Unallocated, []int{1}) || !r.EnvyFree {
		t.Errorf("got %+v", r)
	}
}

func TestCheckRefusesWhatIsNoAllocation(t *testing.T) {
	table := mustTable(t, [][]float64{{1, 2}, {2, 1}})
	for _, c := range []struct {
		bundles [][]int
		want    error
	}{
		{[][]int{{0, 1}}, ErrShape},
		{[][]int{{0}, {2}}, ErrIndex},
		{[][]int{{-1}, {}}, ErrIndex},
		{[][]int{{0}, {1, 0}}, ErrDuplicate},
	} {
		if _, err := Check(table, c.bundles); !errors.Is(err, c.want) {
			t.Errorf("%v: got %v, want %v", c.bundles, err, c.want)
		}
	}
}

func TestCheckNamesFaultyValuations(t *testing.T) {
	for cause, fault := range map[error]float64{ErrNaN: math.NaN(), ErrNotMonotone: 1} {
		_, err := Check(Func(2, 3, func(_ int, bundle []int) float64 {
			if slices.Contains(bundle, 1) {
				return fault
			}
			return float64(len(bundle))
		}), [][]int{{}, {0, 1, 2}})
		if bad, ok := errors.AsType[*ValueError](err); !ok || bad.Agent != 0 || bad.Item != 1 || !errors.Is(err, cause) {
			t.Errorf("got %v, want agent 0, item 1: %v", err, cause)
		}
	}
}
