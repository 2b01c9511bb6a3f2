package fair

import (
	"errors"
	"math"
	"slices"
	"testing"

	"example.com/rematch/internal/oracle"
)

func randomAllocation(seed int, v Valuation) [][]int {
	r := seeded(-seed)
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
	seen := map[verdicts]bool{}
	for seed := range 6000 {
		v := monotone(t, seed)
		if seed%4 == 0 {
			v = mustTable(t, wholeValues(seeded(seed), -4, seed%5))
		}
		bundles := randomAllocation(seed, v)
		r := mustCheck(t, v, bundles)
		if want := byDefinition(v, bundles); r.verdicts() != want {
			t.Fatalf("seed %d: got %+v, want %+v", seed, r.verdicts(), want)
		}
		seen[r.verdicts()] = true
		for _, e := range r.Envy {
			envies := func(item int) bool { return enviesWithout(v, bundles, e.Agent, e.Other, item) }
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
