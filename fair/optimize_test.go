package fair

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// merit is welfare by its definition: with chores the total, and else how many agents have something
// of value and the weighted sum of the logarithms of that.
type merit struct {
	served  int
	welfare float64
}

func meritOf(t *Table, bundles [][]int) (m merit) {
	for agent, share := range sharesOf(t) {
		if value := t.Value(agent, bundles[agent]); t.chore != nil {
			m.welfare += value
		} else if value > 0 {
			m.served, m.welfare = m.served+1, m.welfare+share*math.Log(value)
		}
	}
	return m
}

func (m merit) beats(other merit) bool {
	return m.served > other.served || m.served == other.served && m.welfare > other.welfare+1e-12
}

func levelOf(t *Table, bundles [][]int) level {
	switch v := byDefinition(t, bundles); {
	case v.envyFree:
		return noEnvy
	case v.efx:
		return efx
	case v.ef1:
		return ef1
	}
	return anyEnvy
}

var noMerit = merit{served: -1}

// bestByLevel tries every division, and returns the best merit among those that meet each level.
func bestByLevel(t *Table) (best [noEnvy + 1]merit) {
	for l := range best {
		best[l] = noMerit
	}
	for bundles := range everyDivision(t.Dims()) {
		if m := meritOf(t, bundles); m.beats(best[noEnvy]) {
			for l := range levelOf(t, bundles) + 1 {
				if m.beats(best[l]) {
					best[l] = m
				}
			}
		}
	}
	return best
}

func wholeShares(r *rand.Rand, agents int) Rule {
	return Shares(matrix(1, agents, func(int, int) float64 { return float64(1 + r.IntN(5)) })[0])
}

// kinds make tables of goods, of goods with shares, of chores, and of both mixed.
var kinds = map[string]func(t testing.TB, r *rand.Rand, values [][]float64) *Table{
	"goods": func(t testing.TB, _ *rand.Rand, values [][]float64) *Table { return mustTable(t, values) },
	"shares": func(t testing.TB, r *rand.Rand, values [][]float64) *Table {
		return mustTable(t, values, wholeShares(r, len(values)))
	},
	"chores": func(t testing.TB, _ *rand.Rand, values [][]float64) *Table {
		return mustTable(t, mapped(values, func(_ int, value float64) float64 { return -value }))
	},
	"mixed": func(t testing.TB, r *rand.Rand, values [][]float64) *Table {
		return mustTable(t, mapped(values, func(_ int, value float64) float64 { return value * float64(1-2*r.IntN(2)) }))
	},
}

func guaranteeOf(t *Table) level {
	if _, shared := commonOrder(t.values); shared && t.chore == nil && t.shares == nil {
		return efx
	}
	return ef1
}

func TestAutoAndLeastEnvyAgainstBruteForce(t *testing.T) {
	for name, kind := range kinds {
		for seed := range 320 {
			table := kind(t, seeded(seed), small(seed))
			best, guarantee := bestByLevel(table), guaranteeOf(table)
			want := map[Method]level{Auto: guarantee, LeastEnvy: guarantee}
			for l := guarantee; l <= noEnvy; l++ {
				if !best[guarantee].beats(best[l]) {
					want[Auto] = l
				}
				if best[l] != noMerit {
					want[LeastEnvy] = l
				}
			}
			for method, l := range want {
				d := mustAllocate(t, table, method, &Lottery{Seed: uint64(seed)})
				m, isBest := meritOf(table, d.Bundles), table.chore == nil && !best[anyEnvy].beats(best[l])
				if len(mustCheck(t, table, d.Bundles).Unallocated) > 0 || levelOf(table, d.Bundles) != l || best[l].beats(m) || d.BestNash != isBest {
					t.Fatalf("%s, seed %d, %s: %v, %v gives %+v of level %d and merit %v; want %d, %v", name, seed, method,
						table.values, table.shares, d, levelOf(table, d.Bundles), m, l, best[l])
				}
			}
		}
	}
}

func TestCheckAgreesWithTheDefinitionsOnShares(t *testing.T) {
	for seed := range 100 {
		table := kinds["shares"](t, seeded(seed), small(seed))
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
	for name, kind := range kinds {
		for seed := range 1500 {
			r := seeded(seed)
			values := small(seed)
			if seed%4 == 0 {
				values = points(r, 2+r.IntN(7), 1+r.IntN(20))
			}
			table := kind(t, r, values)
			bundles, guarantee, err := start(t.Context(), table)
			if err != nil {
				t.Fatal(err)
			}
			before, started := meritOf(table, bundles), levelOf(table, bundles)
			if table.chore == nil && table.shares == nil {
				bundles = moveFreely(t.Context(), newStandard(table, guarantee), bundles)
			}
			if err := newPolisher(newStandard(table, guarantee), bundles).run(t.Context()); err != nil {
				t.Fatal(err)
			}
			if min(started, levelOf(table, bundles)) < guaranteeOf(table) || before.beats(meritOf(table, bundles)) {
				t.Fatalf("%s, seed %d: %v, %v gives %v", name, seed, table.values, table.shares, bundles)
			}
			if table.chore == nil && before.served != mostServed(values, 0, make([]bool, len(values[0])), 0) {
				t.Fatalf("%s, seed %d: only %d are served in %v", name, seed, before.served, values)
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
	for agent, share := range sharesOf(t) {
		gains := make([]float64, len(best))
		for set := range gains {
			gains[set] = share * math.Log(sumOf(t.values[agent], slices.DeleteFunc(indexes[int](items), func(item int) bool { return set>>item&1 == 0 })))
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

// alike draws values within some noise of one whole price for each item.
func alike(r *rand.Rand, agents, items, noise int) [][]float64 {
	prices := matrix(1, items, func(int, int) float64 { return float64(20 + r.IntN(100)) })[0]
	return matrix(agents, items, func(_, item int) float64 { return prices[item] + float64(r.IntN(noise+1)) })
}

func TestEachSearchFindsTheBestNashWelfareFromAPoorStart(t *testing.T) {
	searches := map[string]func(*search){"by item": func(s *search) { s.run() }, "by bundle": (*search).searchBundles}
	for seed := range 48 {
		r := seeded(seed)
		values := [][][]float64{points(r, 5, 12), alike(r, 5, 12, 0), alike(r, 5, 12, 2)}[seed%3]
		table := kinds[[]string{"goods", "shares"}[seed%2]](t, r, values)
		want := bestNash(table)
		from, _, err := start(t.Context(), table)
		if err != nil {
			t.Fatal(err)
		}
		for name, run := range searches {
			o := &optimizer{standard: newStandard(table, anyEnvy), ctx: t.Context(), bundles: from}
			o.work = math.MaxInt
			run(newSearch(o, indexes[int](5), indexes[int](12), anyLoss))
			if got := meritOf(table, o.bundles).welfare; math.Abs(got-want) > 1e-11 {
				t.Fatalf("seed %d, %s: got %v, want %v", seed, name, got, want)
			}
		}
	}
}

func TestTheBestNashWelfareIsProvedForFivePeople(t *testing.T) {
	for seed := range 40 {
		if items := 20 + seed%2*10; !mustAllocate(t, mustTable(t, points(seeded(seed), 5, items)), Auto, nil).BestNash {
			t.Errorf("seed %d: no proof with %d items", seed, items)
		}
	}
	for name, values := range map[string][][]float64{
		"nearly alike": mapped(alike(seeded(1), 5, 20, 3), func(_ int, value float64) float64 { return 1000 + value }),
		"alike":        alike(seeded(1), 5, 40, 0),
	} {
		if !mustAllocate(t, mustTable(t, values), Auto, nil).BestNash {
			t.Errorf("%s: no proof", name)
		}
	}
}

func TestGroupsComeCloseToTheBestAndKeepTheLevel(t *testing.T) {
	for name, kind := range kinds {
		reached := 0
		for seed := range 20 {
			table := kind(t, seeded(seed), points(seeded(seed), 10, 14))
			from, guarantee, err := start(t.Context(), table)
			if err != nil {
				t.Fatal(err)
			}
			o := &optimizer{standard: newStandard(table, guarantee), ctx: t.Context(), random: seeded(seed), bundles: from}
			if o.searchGroups(anyLoss, groupsWork/16); levelOf(table, o.bundles) < guarantee {
				t.Fatalf("%s, seed %d: %v is not EF1", name, seed, o.bundles)
			}
			if !meritOf(table, mustDivide(t, table, Auto)).beats(meritOf(table, o.bundles)) {
				reached++
			}
		}
		if reached < 15 {
			t.Errorf("%s: the groups alone match auto on %d of 20", name, reached)
		}
	}
}

func TestLeastEnvyEndsEnvyBeyondTheExactSearch(t *testing.T) {
	table := mustTable(t, points(seeded(1), 30, 50))
	if mustCheck(t, table, mustDivide(t, table, Auto)).EnvyFree || !mustCheck(t, table, mustDivide(t, table, LeastEnvy)).EnvyFree {
		t.Error("auto should leave envy here, and least-envy none")
	}
}

func TestASearchCanBeCancelled(t *testing.T) {
	table := mustTable(t, alike(seeded(1), 8, 40, 1))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := optimize(ctx, newStandard(table, ef1), mustDivide(t, table, RoundRobin), true); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
