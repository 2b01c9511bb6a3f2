package small

import (
	"math/rand/v2"
	"testing"

	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/enginetest"
	"example.com/rematch/internal/oracle"
)

func TestWhatIsNotDeclinedIsTheOnlyOptimum(t *testing.T) {
	const seeds = 600
	solved := 0
	enginetest.ForSeeds(t, seeds, func(t *testing.T, rng *rand.Rand) {
		c := enginetest.Draw[int64](rng, 5)
		c.Sparse = false
		spec := c.Spec()
		found, ok := Solve(c.Source().(*costs.Matrix[int64]), &spec)
		if !ok {
			return
		}
		solved++
		var pairs []oracle.Pair
		for row, col := range found.Partners[costs.Rows] {
			if col != costs.None {
				pairs = append(pairs, oracle.Pair{Row: row, Col: col})
			}
		}
		c.CheckOptimal(t, pairs)
		if ranking := c.Ranking(); len(ranking) > 1 && ranking[0].Compare(ranking[1]) == 0 {
			t.Fatalf("a tie was not declined: %+v", c)
		}
	})
	if solved < seeds/4 {
		t.Errorf("only %d were solved", solved)
	}
}

// The diagonal is the one optimum, until a cycle through any few of its vertices is made as cheap.
func TestATieIsFoundWhereverItLies(t *testing.T) {
	enginetest.ForSeeds(t, 200, func(t *testing.T, rng *rand.Rand) {
		rows := 4 + rng.IntN(maxSide-3)
		cols := []int{rows, maxSide}[rng.IntN(2)]
		data := make([]float64, rows*cols)
		for k := range data {
			if data[k] = 1 + rng.Float64(); k/cols == k%cols {
				data[k] = 0.5
			}
		}
		m := costs.NewMatrix(rows, cols, data)
		if found, ok := Solve(m, new(costs.Spec[float64])); !ok || found.Total != float64(rows)/2 {
			t.Fatalf("%d × %d: got the total %v, and %t", rows, cols, found.Total, ok)
		}
		cycle := rng.Perm(rows)[:2+rng.IntN(3)]
		for k, row := range cycle {
			data[row*cols+cycle[(k+1)%len(cycle)]] = 0.5
		}
		if _, ok := Solve(m, new(costs.Spec[float64])); ok {
			t.Errorf("%d × %d: the tie among %v was not declined", rows, cols, cycle)
		}
	})
}
