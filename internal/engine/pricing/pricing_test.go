package pricing_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"example.com/rematch/internal/engine/enginetest"
	"example.com/rematch/internal/engine/pricing"
	"example.com/rematch/internal/engine/search"
	"example.com/rematch/internal/engine/tuning"
	"example.com/rematch/internal/oracle"
)

func TestNoGuessHarmsExactness(t *testing.T) {
	reached := oracle.Floor(t, 600)
	enginetest.ForSeeds(t, 1500, func(t *testing.T, rng *rand.Rand) {
		r := enginetest.Draw[int64](rng, 4).DrawCapacities(rng).Rig(t, enginetest.DrawTuning(rng))
		duals, partners := make([]int64, r.Far.Count()), make([]int32, r.Near.Count())
		for v := range partners {
			partners[v] = rng.Int32N(int32(r.Far.Count()+1)) - 1
		}
		for w := range duals {
			duals[w] = rng.Int64N(21) - 10
			if rng.IntN(30) == 0 {
				duals[w] = []int64{math.MinInt64, math.MaxInt64}[rng.IntN(2)]
			}
		}
		var p pricing.Pricer[int64]
		p.Init(&r.Graph, &r.Matching, &r.Lists)
		p.Prepare(r.Near)
		p.Propose(r.Far, duals, partners)
		p.VisitAll(t.Context(), r.Near)
		p.Apply(r.Near)
		r.CheckSlacks(t, r.Rows)

		var s search.Searcher[int64]
		s.Init(&r.Graph, &r.Matching, &r.Lists, &r.Tuning)
		for near, v := range r.Open {
			if !r.Matching.InRange() || s.Augment(near, v) != nil {
				return // the engine would start anew, or find the side cannot be filled
			}
		}
		reached()
		r.CheckOptimal(t, enginetest.Pairs(r.Rows))
	})
}

func TestAGuessThatIsNoNumberBecomesOne(t *testing.T) {
	r := enginetest.Full(3, 3, func(_, _ int) float64 { return 1 }).Rig(t, tuning.Choices{})
	var p pricing.Pricer[float64]
	p.Init(&r.Graph, &r.Matching, &r.Lists)
	p.Propose(r.Far, []float64{math.NaN(), math.Inf(1), math.Inf(-1)}, nil)
	for _, dual := range r.Far.Duals() {
		if math.IsNaN(dual) || math.IsInf(dual, 0) {
			t.Errorf("the duals are %v", r.Far.Duals())
		}
	}
}

func TestOptimalDualsLeaveNothingToSearch(t *testing.T) {
	const n = 40
	r := enginetest.Full(n, n, func(row, col int) int64 { return int64((row-col)*(row-col) + 100*col) }).Rig(t, tuning.Choices{})
	duals := make([]int64, n)
	for col := range duals {
		duals[col] = 100 * int64(col)
	}
	var p pricing.Pricer[int64]
	p.Init(&r.Graph, &r.Matching, &r.Lists)
	p.Prepare(r.Near)
	p.Propose(r.Far, duals, nil)
	p.VisitAll(t.Context(), r.Near)
	if p.Apply(r.Near); r.Matching.Size() != n {
		t.Errorf("%d pairs, want %d", r.Matching.Size(), n)
	}
}
