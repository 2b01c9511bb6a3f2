package fair

import (
	"math"
	"reflect"
	"testing"

	"example.com/rematch/fair/internal/fairtest"
)

func TestAutoGivesItemsWhereTheyGainMost(t *testing.T) {
	for form, v := range forms(t, [][]float64{{1, 9, 1, 8}, {9, 1, 8, 1}}) {
		if got, want := mustDivide(t, v, Auto), [][]int{{1, 3}, {0, 2}}; !reflect.DeepEqual(got, want) {
			t.Errorf("form %d: got %v, want %v", form, got, want)
		}
	}
}

func TestAutoDoesNotRewardLargerNumbers(t *testing.T) {
	for seed := range 200 {
		values := fairtest.Dirichlet(fairtest.Seeded(seed), 4, 10)
		scaled := fairtest.Mapped(values, func(agent int, value float64) float64 { return math.Ldexp(value, 10*agent) })
		if a, b := mustDivide(t, mustTable(t, values), Auto), mustDivide(t, mustTable(t, scaled), Auto); !reflect.DeepEqual(a, b) {
			t.Fatalf("seed %d: %v and %v", seed, a, b)
		}
	}
}
