package fair

import (
	"context"
	"errors"
	"math"
	"reflect"
	"slices"
	"testing"

	"example.com/rematch/fair/internal/fairtest"
)

func TestEveryMonotoneValuationEndsEF1(t *testing.T) {
	for seed := range 3000 {
		v := monotone(t, seed)
		methods := anyValuationMethods
		if additiveValues(v) != nil {
			methods = Methods()
		}
		for _, method := range methods {
			bundles := mustDivide(t, v, method)
			if !byDefinition(v, bundles).EF1 {
				t.Fatalf("seed %d, %s: %v is not EF1", seed, method, bundles)
			}
			if seed < 100 && !reflect.DeepEqual(bundles, mustDivide(t, v, method)) {
				t.Fatalf("seed %d, %s: a second run differs", seed, method)
			}
		}
	}
}

func TestLargerProblemsEndEF1(t *testing.T) {
	for name, family := range fairtest.Families {
		table := mustTable(t, family(fairtest.Seeded(1), 70, 600))
		for _, method := range Methods() {
			if !mustCheck(t, table, mustDivide(t, table, method)).EF1 {
				t.Errorf("%s, %s: not EF1", name, method)
			}
		}
	}
}

func TestOneOrderForAllEndsEFX(t *testing.T) {
	for seed := range 1500 {
		r := fairtest.Seeded(seed)
		sorted := fairtest.WholeValues(r, 0, 2+seed%30)
		for _, row := range sorted {
			slices.Sort(row)
		}
		shuffled := r.Perm(len(sorted[0]))
		table := mustTable(t, fairtest.Matrix(len(sorted), len(shuffled), func(agent, item int) float64 { return sorted[agent][shuffled[item]] }))
		for _, method := range anyValuationMethods {
			if bundles := mustDivide(t, table, method); !byDefinition(table, bundles).EFX {
				t.Fatalf("seed %d, %s: %v is not EFX", seed, method, bundles)
			}
		}
	}
}

func TestGoodsAndChoresEndEF1(t *testing.T) {
	for seed := range 4000 {
		high := []int{-1, 0, 1, 9}[seed%4]
		table := mustTable(t, fairtest.WholeValues(fairtest.Seeded(seed), -1-seed%9, high))
		if bundles := mustDivide(t, table, Auto); !byDefinition(table, bundles).EF1 {
			t.Fatalf("%v: %v is not EF1", table.values, bundles)
		}
	}
}

func TestSmallCases(t *testing.T) {
	for name, values := range map[string][][]float64{
		"no items":       {{}, {}},
		"one agent":      {{3, 0, 1}},
		"too few items":  {{1, 2}, {2, 1}, {5, 5}, {0, 1}},
		"nothing wanted": {{0, 0, 0, 0}, {0, 0, 0, 0}},
		"extreme values": {{1e289, 5e-324, 1}, {5e-324, 1e289, 0}},
	} {
		table := mustTable(t, values)
		for _, method := range Methods() {
			if bundles := mustDivide(t, table, method); !byDefinition(table, bundles).EFX {
				t.Errorf("%s, %s: %v is not EFX", name, method, bundles)
			}
		}
	}
}

func TestRoundRobinTakesTurns(t *testing.T) {
	table := mustTable(t, [][]float64{{9, 8, 7, 6, 1}, {9, 1, 8, 2, 3}})
	if got, want := mustDivide(t, table, RoundRobin), [][]int{{0, 1, 3}, {2, 4}}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestFaultyValuationsAreNamed(t *testing.T) {
	for cause, fault := range map[error]float64{ErrNaN: math.NaN(), ErrOverflow: math.Inf(1), ErrNotMonotone: -1} {
		v := Func(3, 5, func(agent int, bundle []int) float64 {
			if agent == 1 && slices.Contains(bundle, 3) {
				return fault
			}
			return float64(len(bundle))
		})
		for _, method := range anyValuationMethods {
			_, err := Divide(t.Context(), v, method)
			if bad, ok := errors.AsType[*ValueError](err); !ok || bad.Agent != 1 || bad.Item != 3 || !errors.Is(err, cause) {
				t.Errorf("%s: got %v, want agent 1, item 3: %v", method, err, cause)
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	count := func(_ int, bundle []int) float64 { return float64(len(bundle)) }
	refuses := func(v Valuation, method Method, want error) {
		t.Helper()
		if _, err := Divide(t.Context(), v, method); !errors.Is(err, want) {
			t.Errorf("%s: got %v, want %v", method, err, want)
		}
	}
	for _, v := range []Valuation{nil, (*Table)(nil), &Table{}, Func(0, 1, count), Func(1, -1, count), Func(1, 1, nil)} {
		refuses(v, Auto, ErrShape)
	}
	refuses(Func(1, 1, count), "lottery", ErrMethod)
	for _, method := range []Method{RoundRobin, Matching} {
		refuses(Func(2, 2, count), method, ErrNotAdditive)
		refuses(mustTable(t, [][]float64{{1, 2}}, Budget(0, 1)), method, ErrNotAdditive)
	}
	for _, method := range append([]Method{RoundRobin, Matching}, envyMethods...) {
		refuses(mustTable(t, [][]float64{{1, -2}}), method, ErrNegative)
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, method := range Methods() {
		if _, err := Divide(ctx, mustTable(t, [][]float64{{1, 2}, {1, 3}}), method); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v", method, err)
		}
	}
}
