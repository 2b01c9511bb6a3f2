package rank_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"example.com/rematch/internal/engine"
	"example.com/rematch/internal/engine/enginetest"
	"example.com/rematch/internal/engine/matching"
	"example.com/rematch/internal/engine/rank"
	"example.com/rematch/internal/engine/tuning"
)

func TestEveryMatchingComesOnceAndInOrder(t *testing.T) {
	enginetest.ForSeeds(t, 400, func(t *testing.T, rng *rand.Rand) {
		checkRanking(t, enginetest.Draw[int64](rng, 5), enginetest.DrawTuning(rng))
	})
}

func checkRanking(t *testing.T, c *enginetest.Case[int64], choices tuning.Choices) {
	t.Helper()
	want, seen := c.Ranking(), map[string]bool{}
	cfg := engine.Config[int64]{Spec: c.Spec(), Tuning: choices}
	err := rank.All(t.Context(), c.Source(), cfg, func(rows *matching.Side[int64], total int64) bool {
		pairs, k := enginetest.Pairs(rows), len(seen)
		for _, pair := range pairs {
			total -= c.Costs[pair]
		}
		if score, valid := c.Score(pairs); !valid || total != 0 || seen[fmt.Sprint(pairs)] || k == len(want) || score.Compare(want[k]) != 0 {
			t.Fatalf("matching %d, %v, is out of place in %+v", k, pairs, c)
		}
		seen[fmt.Sprint(pairs)] = true
		return true
	})
	if len(seen) != len(want) || (err == nil) != (len(want) > 0) {
		t.Fatalf("%d matchings and %v, want %d of %+v", len(seen), err, len(want), c)
	}
}

// Here a search gives up, and the column that it leaves free rests in the next parent.
func TestAFreedColumnReturnsToItsRestLevel(t *testing.T) {
	matrix := [][]int64{{1, 0, 1, 1, 430}, {169, 46, 489, 484, 59}, {469, 4, 1790, 6, 392}, {1, 39, 1160, 0, 164}}
	checkRanking(t, enginetest.Full(4, 5, func(row, col int) int64 { return matrix[row][col] }), tuning.Choices{})
}
