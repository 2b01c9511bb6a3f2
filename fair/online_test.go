package fair

import (
	"errors"
	"math"
	"reflect"
	"slices"
	"testing"

	"example.com/rematch/fair/internal/fairtest"
)

func mustOnline(t *testing.T, v Valuation) *Online {
	t.Helper()
	online, err := NewOnline(v)
	if err != nil {
		t.Fatal(err)
	}
	return online
}

func TestOnlineIsEF1AfterEachItem(t *testing.T) {
	for seed := range 900 {
		v := monotone(t, seed)
		online := mustOnline(t, v)
		_, items := v.Dims()
		for n, item := range fairtest.Seeded(seed).Perm(items) {
			agent, err := online.Add(item)
			bundles := online.Bundles()
			if err != nil || !slices.Contains(bundles[agent], item) || len(slices.Concat(bundles...)) != n+1 || !byDefinition(v, bundles).EF1 {
				t.Fatalf("seed %d: item %d went to %d, leaving %v; %v", seed, item, agent, bundles, err)
			}
		}
	}
}

func TestOnlineRefusalsChangeNothing(t *testing.T) {
	online := mustOnline(t, Func(2, 4, func(agent int, bundle []int) float64 {
		if agent == 0 && slices.Contains(bundle, 1) {
			return math.NaN()
		}
		return float64(len(bundle))
	}))
	for _, step := range []struct {
		item int
		want error
	}{{0, nil}, {0, ErrDuplicate}, {1, ErrNaN}, {1, ErrNaN}, {4, ErrIndex}, {-1, ErrIndex}, {2, nil}} {
		if _, err := online.Add(step.item); !errors.Is(err, step.want) {
			t.Errorf("item %d: got %v, want %v", step.item, err, step.want)
		}
	}
	if got, want := online.Bundles(), [][]int{{0}, {2}}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if _, err := mustOnline(t, mustTable(t, [][]float64{{1}, {-1}})).Add(0); !errors.Is(err, ErrNegative) {
		t.Errorf("a chore: got %v", err)
	}
}
