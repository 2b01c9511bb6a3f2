package fair

import (
	"errors"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/rematch/fair/internal/basic"
	"example.com/rematch/fair/internal/fairtest"
	"example.com/rematch/internal/oracle"
)

// school is a problem of seats, with its definitions spelled out.
type school struct {
	values         [][]float64
	limits, places []int
	barred, clash  [][2]int
}

func newSchool(r *rand.Rand, agents, items, places int) school {
	s := school{values: fairtest.Points(r, agents, items)}
	for agent := range agents {
		s.limits, s.barred = append(s.limits, 1+r.IntN(4)), append(s.barred, [2]int{agent, r.IntN(items)})
	}
	for item := range items {
		s.places = append(s.places, r.IntN(places+1))
		if other := r.IntN(2 * items); other < item {
			s.clash = append(s.clash, [2]int{item, other})
		}
	}
	return s
}

func (s school) table(t testing.TB) *Table {
	rules := []Rule{AgentCapacities(s.limits), ItemCapacities(s.places)}
	for _, pair := range s.barred {
		rules = append(rules, AgentConflict(pair[0], pair[1]))
	}
	for _, pair := range s.clash {
		rules = append(rules, ItemConflict(pair[0], pair[1]))
	}
	return mustTable(t, s.values, rules...)
}

func (s school) canHold(agent int, bundle []int) bool {
	return len(bundle) <= s.limits[agent] &&
		!slices.ContainsFunc(s.barred, func(p [2]int) bool { return p[0] == agent && slices.Contains(bundle, p[1]) }) &&
		!slices.ContainsFunc(s.clash, func(p [2]int) bool { return slices.Contains(bundle, p[0]) && slices.Contains(bundle, p[1]) })
}

// best tries every part of some items for the one that is worth most to an agent who can hold it.
func (s school) best(agent int, items []int) (best float64) {
	for set := range uint(1) << len(items) {
		var part []int
		for ; set != 0; set &= set - 1 {
			part = append(part, items[bits.TrailingZeros(set)])
		}
		if s.canHold(agent, part) {
			best = max(best, basic.Sum(s.values[agent], part))
		}
	}
	return best
}

// judge returns whether the bundles can be held, and the items that someone wants and could add.
func (s school) judge(bundles [][]int) (feasible bool, wasted []int) {
	feasible = true
	for item, places := range s.places {
		wanted := false
		for agent, bundle := range bundles {
			if feasible = feasible && s.canHold(agent, bundle); slices.Contains(bundle, item) {
				places--
			} else if s.values[agent][item] > 0 && s.canHold(agent, append(slices.Clone(bundle), item)) {
				wanted = true
			}
		}
		if feasible = feasible && places >= 0; wanted && places > 0 {
			wasted = append(wasted, item)
		}
	}
	return feasible, wasted
}

func TestSeatsCanBeHeldAndNoneIsWasted(t *testing.T) {
	const instances = 1500
	fair := 0
	for seed := range instances {
		r := fairtest.Seeded(seed)
		s := newSchool(r, 2+r.IntN(8), 1+r.IntN(8), 4)
		table := s.table(t)
		bundles := mustAllocate(t, table, Auto, &Lottery{}).Bundles
		if feasible, wasted := s.judge(bundles); !feasible || wasted != nil {
			t.Fatalf("seed %d: %v wastes %v, or cannot be held", seed, bundles, wasted)
		}
		for agent, bundle := range bundles {
			open := slices.DeleteFunc(basic.Indexes[int](len(s.places)), func(item int) bool {
				holders := slices.DeleteFunc(slices.Concat(bundles...), func(held int) bool { return held != item })
				return len(holders) == s.places[item] && !slices.Contains(bundle, item)
			})
			if s.best(agent, open) > basic.Sum(s.values[agent], bundle) || slices.ContainsFunc(bundle, func(item int) bool { return s.values[agent][item] == 0 }) {
				t.Fatalf("seed %d: agent %d could do better than %v with %v", seed, agent, bundle, open)
			}
		}
		if mustCheck(t, table, bundles).EF1 {
			fair++
		}
	}
	if t.Logf("%d of %d are EF1", fair, instances); fair < instances*99/100 {
		t.Fail()
	}
}

func TestCheckAgreesWithTheDefinitionsOnSeats(t *testing.T) {
	reached := oracle.Floor(t, 5000)
	var unfair int
	for seed := range 20_000 {
		r := fairtest.Seeded(seed)
		s := newSchool(r, 2+r.IntN(2), 6, 9)
		table, bundles := s.table(t), make([][]int, len(s.limits))
		for agent := range bundles {
			bundles[agent] = fairtest.RandomSet(r, 6, 3)
		}
		report, err := Check(table, bundles)
		feasible, wasted := s.judge(bundles)
		if !feasible && errors.Is(err, ErrConflict) {
			continue
		}
		if !feasible || err != nil || !slices.Equal(report.Unallocated, wasted) || report.verdicts() != byDefinition(table, bundles) {
			t.Fatalf("seed %d: %v gives %+v, %v", seed, bundles, report, err)
		}
		for agent, views := range report.Values {
			for other, view := range views {
				reached()
				if want := s.best(agent, bundles[other]); view != want {
					t.Fatalf("seed %d: %d sees %v in %v, want %v", seed, agent, view, bundles[other], want)
				}
			}
		}
		if !report.EF1 {
			unfair++
		}
	}
	if unfair < 50 {
		t.Errorf("only %d cases were not EF1", unfair)
	}
}

func TestRulesThatDoNotGoTogetherAreRefused(t *testing.T) {
	values := [][]float64{{1, 2}, {2, 1}}
	shares, seats := Shares([]float64{1, 2}), ItemConflict(0, 1)
	for name, c := range map[string]struct {
		rules []Rule
		want  error
	}{
		"shares and a budget": {[]Rule{shares, Budget(0, 1)}, errors.ErrUnsupported},
		"seats and shares":    {[]Rule{seats, {}, shares}, errors.ErrUnsupported},
		"too few shares":      {[]Rule{Shares([]float64{1})}, ErrShape},
		"a negative share":    {[]Rule{Shares([]float64{1, -1})}, ErrNegative},
		"too few capacities":  {[]Rule{AgentCapacities([]int{1})}, ErrShape},
		"a negative capacity": {[]Rule{ItemCapacities([]int{1, -1})}, ErrNegative},
		"no such agent":       {[]Rule{AgentConflict(2, 0)}, ErrIndex},
		"no such item":        {[]Rule{ItemConflict(0, 2)}, ErrIndex},
	} {
		if _, err := NewTable(values, c.rules...); !errors.Is(err, c.want) {
			t.Errorf("%s: got %v, want %v", name, err, c.want)
		}
	}
	if _, err := Payments(mustTable(t, values, seats), [][]int{{0}, {1}}); !errors.Is(err, errors.ErrUnsupported) {
		t.Errorf("payments for seats: got %v", err)
	}
	for _, rule := range []Rule{shares, seats} {
		table := mustTable(t, values, rule)
		_, dividing := Divide(t.Context(), table, EnvyDAG)
		_, online := NewOnline(table)
		_, chores := NewTable([][]float64{{-1, 1}, {1, 1}}, rule)
		if !errors.Is(chores, ErrNegative) || slices.ContainsFunc([]error{dividing, online}, func(err error) bool { return !errors.Is(err, errors.ErrUnsupported) }) {
			t.Errorf("%s: got %v; %v; %v", rule.kind, dividing, online, chores)
		}
	}
}
