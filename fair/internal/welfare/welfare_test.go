package welfare

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"example.com/rematch/fair/internal/basic"
	"example.com/rematch/fair/internal/envy"
	"example.com/rematch/fair/internal/fairtest"
	"example.com/rematch/fair/internal/rounds"
)

// mustDivide also requires that every item is given out once.
func mustDivide(t testing.TB, in basic.Instance) (bundles [][]int, bestNash bool) {
	t.Helper()
	found, err := Divide(t.Context(), in, false)
	bundles = found.Bundles
	if err != nil || !fairtest.GivesEachItemOnce(bundles, len(in.Values), len(in.Values[0])) {
		t.Fatalf("got %v, %v", bundles, err)
	}
	return bundles, found.BestNash
}

// The search hides a faulty start on small tables, so the start and the local search are tried alone.
func TestStartAndLocalSearchKeepTheGuaranteeAndServeTheMost(t *testing.T) {
	for name, kind := range fairtest.Kinds {
		for seed := range 1500 {
			r := fairtest.Seeded(seed)
			values := fairtest.Small(seed)
			if seed%4 == 0 {
				values = fairtest.Points(r, 2+r.IntN(7), 1+r.IntN(20))
			}
			in := kind(r, values)
			bundles, guarantee, err := start(t.Context(), in)
			if err != nil {
				t.Fatal(err)
			}
			before, started := fairtest.MeritOf(in, bundles), fairtest.LevelOf(in, bundles)
			if !in.Chores && in.Shares == nil {
				bundles = moveFreely(t.Context(), newCriteria(in, guarantee), bundles)
			}
			if err := newLocalSearch(newCriteria(in, guarantee), bundles).run(t.Context()); err != nil {
				t.Fatal(err)
			}
			if min(started, fairtest.LevelOf(in, bundles)) < fairtest.GuaranteeOf(in) || before.Beats(fairtest.MeritOf(in, bundles)) {
				t.Fatalf("%s, seed %d: %v, %v gives %v", name, seed, in.Values, in.Shares, bundles)
			}
			if !in.Chores && before.Served != mostServed(values, 0, make([]bool, len(values[0])), 0) {
				t.Fatalf("%s, seed %d: only %d are served in %v", name, seed, before.Served, values)
			}
		}
	}
}

// mostServed tries the ways to give agents one item each that they value, until all have one.
func mostServed(values [][]float64, agent int, taken []bool, served int) (most int) {
	if agent == len(values) {
		return served
	}
	for item, value := range values[agent] {
		if value > 0 && !taken[item] && most < served+len(values)-agent {
			taken[item] = true
			most = max(most, mostServed(values, agent+1, taken, served+1))
			taken[item] = false
		}
	}
	if most < served+len(values)-agent-1 || most == 0 {
		most = max(most, mostServed(values, agent+1, taken, served))
	}
	return most
}

// bestNash finds the best merit of goods that all can be served with, over all subsets of the items.
func bestNash(in basic.Instance) float64 {
	_, items := in.Dims()
	best := slices.Repeat([]float64{math.Inf(-1)}, 1<<items)
	best[0] = 0
	for agent, share := range in.AllShares() {
		gains := make([]float64, len(best))
		for set := range gains {
			gains[set] = share * math.Log(basic.Sum(in.Values[agent], slices.DeleteFunc(basic.Indexes[int](items), func(item int) bool { return set>>item&1 == 0 })))
		}
		for used := len(best) - 1; used >= 0; used-- {
			best[used] = math.Inf(-1)
			for set := used; set > 0; set = (set - 1) & used {
				best[used] = max(best[used], best[used&^set]+gains[set])
			}
		}
	}
	return best[len(best)-1]
}

func TestEachSearchFindsTheBestNashWelfareFromAPoorStart(t *testing.T) {
	searches := map[string]func(*search){"by item": func(s *search) { s.run() }, "by bundle": (*search).searchBundles}
	for seed := range 48 {
		r := fairtest.Seeded(seed)
		values := [][][]float64{fairtest.Points(r, 5, 12), fairtest.Alike(r, 5, 12, 0), fairtest.Alike(r, 5, 12, 2)}[seed%3]
		in := fairtest.Kinds[[]string{"goods", "shares"}[seed%2]](r, values)
		want := bestNash(in)
		from, _, err := start(t.Context(), in)
		if err != nil {
			t.Fatal(err)
		}
		for name, run := range searches {
			o := &optimizer{criteria: newCriteria(in, anyEnvy), ctx: t.Context(), bundles: from}
			o.work = math.MaxInt
			run(newSearch(o, basic.Indexes[int](5), basic.Indexes[int](12), anyLoss))
			if got := fairtest.MeritOf(in, o.bundles).Welfare; math.Abs(got-want) > 1e-11 {
				t.Fatalf("seed %d, %s: got %v, want %v", seed, name, got, want)
			}
		}
	}
}

func TestGroupsComeCloseToTheBestAndKeepTheLevel(t *testing.T) {
	for name, kind := range fairtest.Kinds {
		reached := 0
		for seed := range 20 {
			in := kind(fairtest.Seeded(seed), fairtest.Points(fairtest.Seeded(seed), 10, 14))
			from, guarantee, err := start(t.Context(), in)
			if err != nil {
				t.Fatal(err)
			}
			o := &optimizer{criteria: newCriteria(in, guarantee), ctx: t.Context(), random: fairtest.Seeded(seed), bundles: from}
			if o.searchGroups(anyLoss, groupsWork/16); fairtest.LevelOf(in, o.bundles) < fairtest.Level(guarantee) {
				t.Fatalf("%s, seed %d: %v is not EF1", name, seed, o.bundles)
			}
			if best, _ := mustDivide(t, in); !fairtest.MeritOf(in, best).Beats(fairtest.MeritOf(in, o.bundles)) {
				reached++
			}
		}
		if reached < 15 {
			t.Errorf("%s: the groups alone match auto on %d of 20", name, reached)
		}
	}
}

func TestASearchCanBeCancelled(t *testing.T) {
	in := basic.Instance{Values: fairtest.Alike(fairtest.Seeded(1), 8, 40, 1)}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	from, err := rounds.RoundRobin(t.Context(), in.Values)
	if err != nil {
		t.Fatal(err)
	}
	if _, _, err := optimize(ctx, newCriteria(in, ef1), from, true); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestLocalSearchStopsWhenItsWorkIsSpent(t *testing.T) {
	values := fairtest.Dirichlet(fairtest.Seeded(1), 10, 200)
	in := basic.Instance{Values: values}
	byEnvy := func() [][]int {
		p, err := envy.New(t.Context(), envy.Additive(values), envy.DAG)
		if err != nil {
			t.Fatal(err)
		}
		bundles, err := p.GiveInOrder(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		return bundles
	}
	last := fairtest.NashWelfare(values, byEnvy())
	for _, work := range []int{1000, 10_000, 1_000_000} {
		bundles := byEnvy()
		p := newLocalSearch(newCriteria(in, ef1), bundles)
		p.work = work
		if err := p.run(t.Context()); err != nil {
			t.Fatal(err)
		}
		welfare := fairtest.NashWelfare(values, bundles)
		if welfare <= last || p.work < -2000 || fairtest.LevelOf(in, bundles) < fairtest.EF1 {
			t.Errorf("work %d: %d is left, and Nash welfare went from %v to %v", work, p.work, last, welfare)
		}
		last = welfare
	}
}
