package verify_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/rematch/internal/engine"
	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/enginetest"
	"example.com/rematch/internal/engine/verify"
	"example.com/rematch/internal/oracle"
)

// claimOf takes pairs by row and then column.
func claimOf(c *enginetest.Case[int64], pairs []oracle.Pair, proof costs.Certificate[int64]) (claim verify.Claim[int64]) {
	for id, duals := range proof.Duals {
		s := &claim.Sides[id]
		s.Lowest, s.All = slices.Repeat([]int{costs.None}, len(duals)), make([][]int, len(duals))
		claim.Duals[id], claim.Cover[id] = slices.Clone(duals), proof.Cover[id]
		for _, pair := range pairs {
			ends := [...]int{pair.Row, pair.Col}
			s.All[ends[id]] = append(s.All[ends[id]], ends[1-id])
			s.Lowest[ends[id]] = s.All[ends[id]][0]
		}
	}
	for _, pair := range pairs {
		claim.Total += c.Costs[pair]
	}
	return claim
}

func TestOnlyOptimalMatchingsPass(t *testing.T) {
	enginetest.ForSeeds(t, 300, func(t *testing.T, rng *rand.Rand) {
		c := enginetest.Draw[int64](rng, 4).DrawCapacities(rng)
		p, ranking := c.Source(), c.Ranking()
		e, err := engine.New(t.Context(), p, engine.Config[int64]{Spec: c.Spec()})
		if len(ranking) == 0 {
			return
		} else if err != nil {
			t.Fatal(err)
		}
		proof, passed := e.Certificate(), 0
		for pairs := range c.Matchings() {
			score, _ := c.Score(pairs)
			claim, optimal := claimOf(c, pairs, proof), score.Compare(ranking[0]) == 0
			certificate, err := verify.Matching(p, c.Spec(), claim)
			if err != nil || certificate != nil && !optimal {
				t.Fatalf("%v gives %v and the certificate %v in %+v", pairs, err, certificate, c)
			}
			if verify.Optimal(p, c.Spec(), claim) == nil {
				passed++
			}
			for try := 0; try < 5 && !optimal; try++ { // whatever the duals
				if verify.Optimal(p, c.Spec(), claim) == nil {
					t.Fatalf("%+v passes in %+v", claim, c)
				}
				duals := claim.Duals[rng.IntN(2)]
				duals[rng.IntN(len(duals))] += rng.Int64N(5) - 2
			}
		}
		if passed == 0 {
			t.Fatalf("no matching passes in %+v", c)
		}
	})
}
