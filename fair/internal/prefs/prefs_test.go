package prefs_test

import (
	"cmp"
	"math"
	"slices"
	"testing"

	"example.com/rematch/fair/internal/basic"
	"example.com/rematch/fair/internal/fairtest"
	"example.com/rematch/fair/internal/prefs"
)

func TestCommonOrderIsFoundExactlyWhenNoTwoAgentsDisagree(t *testing.T) {
	for seed := range 2000 {
		r := fairtest.Seeded(seed)
		values := fairtest.Matrix(1+r.IntN(4), r.IntN(5), func(int, int) float64 { return float64(r.IntN(3)) })
		prefers := func(a, b int) bool {
			return slices.ContainsFunc(values, func(row []float64) bool { return row[a] > row[b] })
		}
		want := true
		for a := range values[0] {
			for b := range a {
				want = want && (!prefers(a, b) || !prefers(b, a))
			}
		}
		if order, found := prefs.CommonOrder(values); found != want {
			t.Fatalf("%v: found %v, %v", values, order, found)
		}
	}
}

func TestAListFollowsAFullSort(t *testing.T) {
	for seed := range 300 {
		r := fairtest.Seeded(seed)
		values := fairtest.Matrix(1, r.IntN(80), func(int, int) float64 {
			return []float64{r.Float64(), math.Exp(40 * r.NormFloat64()), float64(r.IntN(7) - 3)}[r.IntN(1+seed%3)]
		})[0]
		lists, err := prefs.NewLists(t.Context(), [][]float64{values})
		if err != nil {
			t.Fatal(err)
		}
		list, taken := lists[0], make([]bool, len(values))
		left := basic.Indexes[int32](len(values))
		slices.SortStableFunc(left, func(a, b int32) int { return cmp.Compare(values[b], values[a]) })
		for len(left) > 0 {
			k := 1 + r.IntN(4)
			if got, want := list.Top(k, taken), left[:min(k, len(left))]; !slices.Equal(got, want) {
				t.Fatalf("seed %d: got %v, want %v", seed, got, want)
			}
			at := r.IntN(len(left))
			taken[left[at]] = true
			left = slices.Delete(left, at, at+1)
		}
	}
}
