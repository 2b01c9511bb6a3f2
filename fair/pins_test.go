package fair

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/rematch/assign"
	"example.com/rematch/fair/internal/basic"
	"example.com/rematch/fair/internal/fairtest"
)

// agreement is pins and forbidden pairs, each an agent and an item.
type agreement struct{ pins, forbidden [][2]int }

// drawAgreement restricts about one item in so many, and leaves each a taker.
func drawAgreement(r *rand.Rand, agents, items, oneIn int) (a agreement) {
	for item := range items {
		order := r.Perm(agents)
		switch r.IntN(2 * oneIn) {
		case 0:
			a.pins = append(a.pins, [2]int{order[0], item})
		case 1:
			for _, agent := range order[:1+r.IntN(agents-1)] {
				a.forbidden = append(a.forbidden, [2]int{agent, item})
			}
		}
	}
	return a
}

func (a agreement) table(t *testing.T, in basic.Instance) *Table {
	t.Helper()
	var rules []Rule
	if in.Shares != nil {
		rules = append(rules, Shares(in.Shares))
	}
	for _, pair := range a.pins {
		rules = append(rules, Pin(pair[0], pair[1]))
	}
	for _, pair := range a.forbidden {
		rules = append(rules, Forbid(pair[0], pair[1]))
	}
	return mustTable(t, in.Values, rules...)
}

func (a agreement) isKeptBy(bundles [][]int) bool {
	isMade := func(pair [2]int) bool { return slices.Contains(bundles[pair[0]], pair[1]) }
	return !slices.ContainsFunc(a.forbidden, isMade) && !slices.ContainsFunc(a.pins, func(pair [2]int) bool { return !isMade(pair) })
}

// bestOfAll tries every division that keeps the agreement, for the least envy, the best merit, and the best with EF1.
func (a agreement) bestOfAll(in basic.Instance) (level fairtest.Level, best, bestEF1 fairtest.Merit) {
	best.Welfare, bestEF1.Welfare = math.Inf(-1), math.Inf(-1)
	for bundles := range everyDivision(in.Dims()) {
		if !a.isKeptBy(bundles) {
			continue
		}
		merit, its := fairtest.MeritOf(in, bundles), fairtest.LevelOf(in, bundles)
		level = max(level, its)
		if merit.Beats(best) {
			best = merit
		}
		if its >= fairtest.EF1 && merit.Beats(bestEF1) {
			bestEF1 = merit
		}
	}
	return level, best, bestEF1
}

func TestPinsAgainstBruteForce(t *testing.T) {
	for name, kind := range fairtest.Kinds {
		impossible, costly := 0, 0
		for seed := range 500 {
			r := fairtest.Seeded(seed)
			in := kind(r, fairtest.Small(seed))
			agents, items := in.Dims()
			agreed := drawAgreement(r, agents, items, 1+seed%3)
			if len(agreed.pins)+len(agreed.forbidden) == 0 {
				continue
			}
			table := agreed.table(t, in)
			level, best, bestEF1 := agreed.bestOfAll(in)
			d, least := mustAllocate(t, table, Auto, &Lottery{Seed: uint64(seed)}), mustAllocate(t, table, LeastEnvy, nil)
			merit, isEF1 := fairtest.MeritOf(in, d.Bundles), fairtest.LevelOf(in, d.Bundles) >= fairtest.EF1
			servesAll := in.Chores || bestEF1.Served == agents
			for flaw, found := range map[string]bool{
				"breaks the agreement":    !agreed.isKeptBy(d.Bundles) || !agreed.isKeptBy(least.Bundles) || !fairtest.GivesEachItemOnce(d.Bundles, agents, items),
				"is wrong about EF1":      isEF1 != (level >= fairtest.EF1) || d.NoEF1 == isEF1,
				"is not the best EF1 one": isEF1 && servesAll && bestEF1.Beats(merit),
				"is wrong about Nash":     d.BestNash && best.Beats(merit) || !isEF1 && !in.Chores && !d.BestNash,
				"is not the least envy":   fairtest.LevelOf(in, least.Bundles) < min(level, fairtest.EF1) || level == fairtest.NoEnvy && fairtest.LevelOf(in, least.Bundles) < level,
			} {
				if found {
					t.Fatalf("%s, seed %d: %+v %s, for %v and %+v", name, seed, d, flaw, in, agreed)
				}
			}
			if !isEF1 {
				impossible++
			} else if best.Beats(bestEF1) {
				costly++
			}
		}
		if impossible < 20 || costly < 5 {
			t.Errorf("%s: EF1 was impossible in only %d cases, and cost welfare in %d", name, impossible, costly)
		}
	}
}

func TestAFewPinsLeaveLargerTablesEF1(t *testing.T) {
	for name, kind := range fairtest.Kinds {
		r := fairtest.Seeded(1)
		in := kind(r, fairtest.Alike(r, 12, 90, 50))
		agreed := drawAgreement(r, 12, 90, 6)
		table := agreed.table(t, in)
		if bundles := mustDivide(t, table, Auto); !agreed.isKeptBy(bundles) || fairtest.LevelOf(in, bundles) < fairtest.EF1 {
			t.Errorf("%s: got %v", name, bundles)
		}
		ctx, cancel := context.WithCancel(t.Context())
		cancel()
		if _, err := Divide(ctx, table, Auto); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v after the context ended", name, err)
		}
	}
}

func TestPinsThatCannotBeKept(t *testing.T) {
	values := [][]float64{{1, 2, 3}, {3, 2, 1}}
	for _, c := range []struct {
		rules []Rule
		want  error
	}{
		{[]Rule{Pin(0, 1), Pin(1, 1)}, ErrConflict},
		{[]Rule{Pin(0, 1), Forbid(0, 1)}, ErrConflict},
		{[]Rule{Forbid(0, 1), Pin(0, 1)}, ErrConflict},
		{[]Rule{Pin(2, 0)}, ErrIndex},
		{[]Rule{Forbid(0, 0), Budget(0, 1)}, errors.ErrUnsupported},
		{[]Rule{Pin(0, 0), AgentConflict(1, 1)}, errors.ErrUnsupported},
		{[]Rule{Forbid(0, 2), Forbid(1, 2)}, assign.ErrInfeasible},
	} {
		table, err := NewTable(values, c.rules...)
		if err == nil {
			_, err = Divide(t.Context(), table, Auto)
		}
		if !errors.Is(err, c.want) {
			t.Errorf("got %v, want %v", err, c.want)
		}
	}
	table := mustTable(t, values, Pin(0, 0), Forbid(1, 1))
	for _, bundles := range [][][]int{{{1, 2}, {0}}, {{1}, {2}}, {{0}, {1, 2}}} {
		if _, err := Check(table, bundles); !errors.Is(err, ErrConflict) {
			t.Errorf("%v: got %v", bundles, err)
		}
	}
	if _, err := Divide(t.Context(), table, RoundRobin); !errors.Is(err, errors.ErrUnsupported) {
		t.Errorf("round robin gives %v", err)
	}
}

// worstEnvy returns the largest envy, in cents, of a room that one may move to, and of any room.
func worstEnvy(cents [][]float64, agreed agreement, rooms [][]int, rents []float64) (ofOpen, ofAny float64) {
	for agent, values := range cents {
		for other, room := range rooms {
			envy := values[room[0]] - rents[other] - (values[rooms[agent][0]] - rents[agent])
			ofAny = max(ofAny, envy)
			isPinned := slices.ContainsFunc(agreed.pins, func(pin [2]int) bool { return pin[0] == agent || pin[0] == other })
			if !isPinned && !slices.Contains(agreed.forbidden, [2]int{agent, room[0]}) {
				ofOpen = max(ofOpen, envy)
			}
		}
	}
	return ofOpen, ofAny
}

func TestRentWithPinsAndSpareRoomsAgainstBruteForce(t *testing.T) {
	const total, reach = 12, 30
	var envious, infeasible int
	for seed := range 300 {
		r := fairtest.Seeded(seed)
		cents := fairtest.Matrix(3, 3+seed%2, func(int, int) float64 { return float64(r.IntN(10)) })
		agreed, bestTotal := drawAgreement(r, 3, len(cents[0]), 2), math.Inf(-1)
		for bundles := range everyDivision(4, len(cents[0])) { // the fourth has the spare room
			if rooms := bundles[:3]; agreed.isKeptBy(rooms) && !slices.ContainsFunc(rooms, func(b []int) bool { return len(b) != 1 }) {
				bestTotal = max(bestTotal, basic.Sum(basic.OwnValues(cents, rooms), []int{0, 1, 2}))
			}
		}
		table := agreed.table(t, basic.Instance{Values: fairtest.Mapped(cents, func(_ int, value float64) float64 { return value / 100 })})
		d, err := Rent(t.Context(), table, total/100.0, &Lottery{Seed: uint64(seed)})
		if math.IsInf(bestTotal, -1) && (errors.Is(err, assign.ErrInfeasible) || errors.Is(err, ErrConflict)) {
			infeasible++
			continue
		}
		if err != nil || !agreed.isKeptBy(d.Bundles) || basic.Sum(basic.OwnValues(cents, d.Bundles), []int{0, 1, 2}) != bestTotal {
			t.Fatalf("seed %d: %v and %+v give %+v, %v", seed, cents, agreed, d, err)
		}
		least := math.Inf(1)
		for a := -reach; a <= reach; a++ {
			for b := -reach; b <= reach; b++ {
				if ofOpen, ofAny := worstEnvy(cents, agreed, d.Bundles, []float64{0, float64(a), float64(b)}); ofOpen == 0 {
					least = min(least, ofAny)
				}
			}
		}
		rents := fairtest.Mapped([][]float64{d.Rents}, func(_ int, rent float64) float64 { return math.Round(100 * rent) })[0]
		ofOpen, ofAny := worstEnvy(cents, agreed, d.Bundles, rents)
		report, err := CheckRents(table, d.Bundles, d.Rents)
		if err != nil || ofOpen > 1 || ofAny > least+1 || rents[0]+rents[1]+rents[2] != total || report.EnvyFree != (ofAny <= 1) || len(report.Unallocated) != seed%2 {
			t.Fatalf("seed %d: %v and %+v give %+v, with envy of %v where %v is enough; %v", seed, cents, agreed, d, ofAny, least, err)
		}
		if !report.EnvyFree {
			envious++
		}
	}
	if envious < 20 || infeasible < 5 {
		t.Errorf("only %d cases kept envy, and %d had no solution", envious, infeasible)
	}
}
