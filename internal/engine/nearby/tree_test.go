package nearby

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/rematch/internal/engine/costs"
)

// Points move, leave and come back, and duals rise and fall, with no Fit in between.
func TestQueriesFindWhatAScanFinds(t *testing.T) {
	for seed := range uint64(40) {
		rng := rand.New(rand.NewPCG(seed, 1))
		metric, grid := costs.Metric(seed%5), float64(1+rng.IntN(20)) // a coarse grid makes ties
		unit, ties := 1.0, seed%3 == 0
		if metric == costs.Earth {
			unit = costs.EarthRadius
		}
		number := func() float64 {
			if ties {
				return math.Floor(grid*rng.Float64()) / grid
			}
			return rng.Float64()
		}
		draw := func() costs.Place {
			x, y := number(), math.Floor(grid*rng.Float64())/grid
			if metric == costs.Earth || metric == costs.Cosine {
				return costs.Place{math.Cos(x) * math.Cos(3*y), math.Cos(x) * math.Sin(3*y), math.Sin(x)}
			}
			return costs.Place{x, y}
		}
		places, duals := make([]costs.Place, 1+rng.IntN(600)), []float64(nil)
		for v := range places {
			places[v] = draw()
			duals = append(duals, unit*(places[v][0]-number()/4))
		}
		crowd := draw()
		var tree Tree
		tree.Build(len(places), func(v int32) *costs.Place { return &places[v] })
		tree.Fit(duals)
		q := Query{Metric: metric, Reach: []float64{math.Inf(1), unit / 5}[seed%2]}
		for range 600 {
			v := rng.IntN(len(places))
			if places[v], duals[v] = draw(), unit*number(); rng.IntN(8) == 0 {
				places[v][0] = math.NaN()
			}
			if seed%4 == 0 { // a crowd gathers, so leaves fill up and the tree grows lopsided
				places[v] = crowd
			}
			tree.Update(int32(v), &places[v], duals)
			duals[rng.IntN(len(duals))] -= unit * number() / 8

			var want, got []float64
			q.From = draw()
			inReach := 0
			for w := range places {
				if cost := q.Metric.Between(&q.From, &places[w]); cost <= q.Reach {
					if inReach++; rng.IntN(10) == 0 {
						tree.Hide(int32(w))
					} else {
						want = append(want, cost-duals[w])
					}
				}
			}
			if q.InReach(&tree); len(q.Offers) != inReach {
				t.Fatalf("seed %d: %d points in reach, want %d", seed, len(q.Offers), inReach)
			}
			slices.Sort(want)
			wanted, limit := 1+rng.IntN(40), math.Inf(1)
			if k := rng.IntN(100); k < min(len(want), 50) { // off an offer, so that rounding decides nothing
				limit = want[k] - unit/1e6
			}
			below, _ := slices.BinarySearch(want, limit)
			found, bound := min(wanted, below), q.Cheapest(&tree, duals, wanted, limit)
			tree.ShowAll()
			for _, offer := range q.Offers {
				got = append(got, offer.Cost-duals[offer.To])
			}
			if slices.Sort(got); !slices.Equal(got, want[:found]) || len(want) > found && bound > want[found] {
				t.Fatalf("seed %d: got %v and the bound %v, of %v", seed, got, bound, want)
			}
		}
	}
}
