package fair

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"example.com/rematch/fair/internal/basic"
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

// The search hides a faulty start on small tables, so the start and the polish are tried alone.
func TestStartAndPolishKeepTheGuaranteeAndServeTheMost(t *testing.T) {
	for name, kind := range fairtest.Kinds {
		for seed := range 1500 {
			r := fairtest.Seeded(seed)
			values := fairtest.Small(seed)
			if seed%4 == 0 {
				values = fairtest.Points(r, 2+r.IntN(7), 1+r.IntN(20))
			}
			table := tableOf(t, kind(r, values))
			bundles, guarantee, err := start(t.Context(), table)
			if err != nil {
				t.Fatal(err)
			}
			before, started := fairtest.MeritOf(table.instance(), bundles), fairtest.LevelOf(table.instance(), bundles)
			if table.chore == nil && table.shares == nil {
				bundles = moveFreely(t.Context(), newStandard(table.instance(), guarantee), bundles)
			}
			if err := newPolisher(newStandard(table.instance(), guarantee), bundles).run(t.Context()); err != nil {
				t.Fatal(err)
			}
			if min(started, fairtest.LevelOf(table.instance(), bundles)) < fairtest.GuaranteeOf(table.instance()) || before.Beats(fairtest.MeritOf(table.instance(), bundles)) {
				t.Fatalf("%s, seed %d: %v, %v gives %v", name, seed, table.values, table.shares, bundles)
			}
			if table.chore == nil && before.Served != mostServed(values, 0, make([]bool, len(values[0])), 0) {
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
func bestNash(t *Table) float64 {
	_, items := t.Dims()
	best := slices.Repeat([]float64{math.Inf(-1)}, 1<<items)
	best[0] = 0
	for agent, share := range t.instance().AllShares() {
		gains := make([]float64, len(best))
		for set := range gains {
			gains[set] = share * math.Log(basic.Sum(t.values[agent], slices.DeleteFunc(basic.Indexes[int](items), func(item int) bool { return set>>item&1 == 0 })))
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
		table := tableOf(t, fairtest.Kinds[[]string{"goods", "shares"}[seed%2]](r, values))
		want := bestNash(table)
		from, _, err := start(t.Context(), table)
		if err != nil {
			t.Fatal(err)
		}
		for name, run := range searches {
			o := &optimizer{standard: newStandard(table.instance(), anyEnvy), ctx: t.Context(), bundles: from}
			o.work = math.MaxInt
			run(newSearch(o, basic.Indexes[int](5), basic.Indexes[int](12), anyLoss))
			if got := fairtest.MeritOf(table.instance(), o.bundles).Welfare; math.Abs(got-want) > 1e-11 {
				t.Fatalf("seed %d, %s: got %v, want %v", seed, name, got, want)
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

func TestGroupsComeCloseToTheBestAndKeepTheLevel(t *testing.T) {
	for name, kind := range fairtest.Kinds {
		reached := 0
		for seed := range 20 {
			table := tableOf(t, kind(fairtest.Seeded(seed), fairtest.Points(fairtest.Seeded(seed), 10, 14)))
			from, guarantee, err := start(t.Context(), table)
			if err != nil {
				t.Fatal(err)
			}
			o := &optimizer{standard: newStandard(table.instance(), guarantee), ctx: t.Context(), random: fairtest.Seeded(seed), bundles: from}
			if o.searchGroups(anyLoss, groupsWork/16); fairtest.LevelOf(table.instance(), o.bundles) < fairtest.Level(guarantee) {
				t.Fatalf("%s, seed %d: %v is not EF1", name, seed, o.bundles)
			}
			if !fairtest.MeritOf(table.instance(), mustDivide(t, table, Auto)).Beats(fairtest.MeritOf(table.instance(), o.bundles)) {
				reached++
			}
		}
		if reached < 15 {
			t.Errorf("%s: the groups alone match auto on %d of 20", name, reached)
		}
	}
}

func TestLeastEnvyEndsEnvyBeyondTheExactSearch(t *testing.T) {
	table := mustTable(t, fairtest.Points(fairtest.Seeded(1), 30, 50))
	if mustCheck(t, table, mustDivide(t, table, Auto)).EnvyFree || !mustCheck(t, table, mustDivide(t, table, LeastEnvy)).EnvyFree {
		t.Error("auto should leave envy here, and least-envy none")
	}
}

func TestASearchCanBeCancelled(t *testing.T) {
	table := mustTable(t, fairtest.Alike(fairtest.Seeded(1), 8, 40, 1))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := optimize(ctx, newStandard(table.instance(), ef1), mustDivide(t, table, RoundRobin), true); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
