package board

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/rematch/assign"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/names"
	"example.com/rematch/internal/oracle"
)

// awkwardCosts make near ties, which rounding could turn into a refusal of good pairs.
var awkwardCosts = map[string]func(*rand.Rand) Cost{
	"tenths": func(rng *rand.Rand) Cost { return Real(float64(rng.IntN(9)-2) * 0.1) },
	"mixed scales": func(rng *rand.Rand) Cost {
		return Real(float64(rng.IntN(9)-2) * 0.1 * math.Pow(1e9, float64(rng.IntN(4)-1)))
	},
	"huge among small": func(rng *rand.Rand) Cost { return Real(rng.Float64() + 1e18*float64(rng.IntN(2))) },
	"whole past 2^53":  func(rng *rand.Rand) Cost { return Whole(rng.Int64N(3)<<54 + rng.Int64N(9)) },
}

func TestAnyStateCanBeRestoredAndTurnedToFloats(t *testing.T) {
	for name, cost := range awkwardCosts {
		for _, rules := range []job.Flags{{Match: job.MatchAll}, {Match: job.MatchMost}, {Match: job.MatchAny, Limit: "1"}} {
			t.Run(fmt.Sprintf("%s/%s", name, rules.Match), func(t *testing.T) {
				for variant := range uint64(4) {
					rules.Maximize, rules.RowCapacity = variant&1 != 0, []*job.Capacity{nil, {All: 2}}[variant>>1]
					restoreAfterEachChange(t, rules, cost, rand.New(rand.NewPCG(variant, 3)))
				}
			})
		}
	}
}

func restoreAfterEachChange(t *testing.T, rules job.Flags, cost func(*rand.Rand) Cost, rng *rand.Rand) {
	applied := oracle.Floor(t, 30)
	size := [2]int{3 + rng.IntN(4), 3 + rng.IntN(4)}
	b, _, err := Start(t.Context(), &job.Problem{
		Rows: job.Members{Names: names.Positions(size[Rows])}, Cols: job.Members{Names: names.Positions(size[Cols])}, Flags: rules,
		Costs: job.Costs{Ints: &job.Numbers[int64]{Rows: size[Rows], Cols: size[Cols], Cells: make([]int64, size[Rows]*size[Cols])}},
	})
	if err != nil {
		t.Fatal(err)
	}
	for range 100 {
		side := Side(rng.IntN(2))
		edit := Edit{Op: SetInOrder, Side: side, Name: fmt.Sprint(1 + rng.IntN(size[side])), Costs: make([]Cost, size[side.Other()])}
		for i := range edit.Costs {
			if rng.IntN(4) > 0 {
				edit.Costs[i] = cost(rng)
			}
		}
		if _, err := b.Apply(t.Context(), []Edit{edit}); err == nil {
			applied()
		} else if !errors.Is(err, assign.ErrInfeasible) {
			t.Fatal(err)
		}
		s := b.Snapshot()
		if restored, err := Restore(t.Context(), s); err != nil || !slices.Equal(restored.Snapshot().Pairs, s.Pairs) {
			t.Fatalf("restoring %+v with the pairs %v: %v", rules, s.Pairs, err)
		}
		if rebuilt, err := b.current.rebuild(t.Context(), form{floats: true}); err != nil || !slices.Equal(rebuilt.snapshot().Pairs, s.Pairs) {
			t.Fatalf("rebuilding %+v with the pairs %v: %v", rules, s.Pairs, err)
		}
	}
}
