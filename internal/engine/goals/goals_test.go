package goals

import (
	"errors"
	"math/rand/v2"
	"testing"

	"example.com/rematch/internal/engine"
	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/enginetest"
	"example.com/rematch/internal/oracle"
)

func TestGoalsAreTakenInOrder(t *testing.T) {
	enginetest.ForSeeds(t, 400, func(t *testing.T, rng *rand.Rand) {
		c := enginetest.Draw[int64](rng, 4).DrawCapacities(rng)
		c.Worst, c.Balance = c.Mode != oracle.Any && rng.IntN(2) == 0, rng.IntN(2) == 0
		members := rng.Perm(len(c.ColRoom))[:1+rng.IntN(len(c.ColRoom))]
		c.Groups[costs.Cols] = []oracle.Group{{Members: members, Capacity: rng.IntN(4)}}
		spec := c.Spec()
		spec.Worst, spec.Balance = c.Worst, c.Balance
		spec.Groups[costs.Cols] = []costs.Group{{Members: members, Capacity: c.Groups[costs.Cols][0].Capacity}}

		var cells []costs.Cell
		var err error
		if collision := spec.Collision(c.Source(), [2][]int{}); collision != nil {
			err = collision
		} else {
			cells, _, err = Solve(t.Context(), c.Source(), engine.Config[int64]{Spec: spec})
		}
		if errors.As(err, new(*costs.Shortage)) && len(c.Ranking()) == 0 {
			return
		} else if err != nil {
			t.Fatalf("%v for %+v", err, c)
		}
		var pairs []oracle.Pair
		for _, cell := range cells {
			pairs = append(pairs, oracle.Pair{Row: int(cell.Row), Col: int(cell.Col)})
		}
		c.CheckOptimal(t, pairs)
	})
}
