package precision_test

import (
	"math/rand/v2"
	"testing"

	"example.com/rematch/internal/engine"
	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/enginetest"
	"example.com/rematch/internal/engine/matching"
	"example.com/rematch/internal/engine/precision"
	"example.com/rematch/internal/engine/tuning"
	"example.com/rematch/internal/oracle"
)

func TestAMonitorTellsHarmfulRoundingFromHarmless(t *testing.T) {
	for name, c := range map[string]struct {
		diagonal, other float64
		duals           []float64 // that row 0 has in turn; column 0 has the rest of the cost
		precise         bool
		last            float64 // the dual of row 0 afterwards
	}{
		"small duals":                      {1, 2, []float64{0.5}, true, 0.5},
		"a huge dual that left no trace":   {1, 2, []float64{1e18, 0.5}, true, 0.5},
		"huge duals that cancel":           {1, 2e18, []float64{1e18}, false, 1e18},
		"a slack that rounding has spoilt": {1, 0.9, []float64{1e18, 1}, false, 1},
		"pairs that cost nothing":          {0, 2, []float64{0.5}, true, 0},
	} {
		r := enginetest.Full(2, 2, func(row, col int) float64 { return []float64{c.diagonal, c.other}[row^col] }).Rig(t, tuning.Choices{})
		m := &r.Matching
		m.Link(r.Rows, 0, 0, c.diagonal)
		m.Link(r.Rows, 1, 1, c.diagonal)
		m.SetDual(r.Rows, 1, c.diagonal)
		for _, dual := range c.duals {
			m.SetDual(r.Rows, 0, dual)
			m.SetDual(r.Far, 0, c.diagonal-dual)
		}
		m.Tally()
		var monitor precision.Monitor[float64]
		monitor.Init(&r.Graph, m, &r.Lists)
		if got := monitor.IsPrecise(&costs.Changes{}); got != c.precise || r.Rows.Dual(0) != c.last {
			t.Errorf("%s: got %v, and the dual %v", name, got, r.Rows.Dual(0))
		}
	}
}

func TestRefineIsExactAtAnyRangeOfMagnitudes(t *testing.T) {
	enginetest.ForSeeds(t, 300, func(t *testing.T, rng *rand.Rand) {
		c := enginetest.Draw[float64](rng, 4)
		if c.Mode == oracle.All {
			c.Mode = oracle.Most
		}
		for row := range c.RowRoom {
			for col := range c.ColRoom {
				if pair := (oracle.Pair{Row: row, Col: col}); c.Costs[pair] != 0 {
					c.Costs[pair] = []float64{1e-30, 1, 1, 1e18, -1e18, 1e200}[rng.IntN(6)] * (1 + float64(rng.IntN(3))/10)
				}
			}
		}
		r := c.Rig(t, tuning.Choices{})
		pairs, err := precision.Refine(&r.Graph, &r.Matching, func(p costs.Problem[int64], spec costs.Spec[int64]) (*matching.Matching[int64], error) {
			round, err := engine.New(t.Context(), p, engine.Config[int64]{Spec: spec})
			if err != nil {
				return nil, err
			}
			return round.Dismantle().Matching, nil
		})
		if err != nil {
			t.Fatal(err)
		}
		var chosen []oracle.Pair
		for row, col := range pairs {
			chosen = append(chosen, oracle.Pair{Row: row, Col: col})
		}
		c.CheckOptimal(t, chosen)
	})
}
