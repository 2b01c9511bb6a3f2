package fair

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"example.com/rematch/fair/internal/basic"
	"example.com/rematch/fair/internal/fairtest"
)

// forms returns additive values as a Table, as a Table with a rule that changes nothing, and as a function.
func forms(t *testing.T, values [][]float64) []Valuation {
	table := mustTable(t, values)
	return []Valuation{table, mustTable(t, values, Budget(0, math.Inf(1))), Func(len(values), len(values[0]), table.Value)}
}

func TestRoundingIsNotEnvyAndEnvyIsNotRounding(t *testing.T) {
	for _, c := range []struct {
		theirs []float64
		own    float64
		envy   bool
	}{
		{[]float64{0.1, 0.2}, 0.3, false},
		{[]float64{0.1e-30, 0.2e-30}, 0.3e-30, false},
		{[]float64{1e30, 2e30}, 3e30, false},
		{[]float64{100000000.1, 200000000.2}, 300000000.3, false},
		{slices.Repeat([]float64{0.1}, 10_000), 1000, false},
		{[]float64{0.1, 0.2000000000001}, 0.3, true},
		{[]float64{1e-300, 2.001e-300}, 3e-300, true},
		{[]float64{5e-324}, 0, true},
		{[]float64{1e11, 0.01}, 1e11, true},
		{[]float64{1e15, 1}, 1e15, true},
		{[]float64{1<<53 - 1, 1}, 1<<53 - 1, true},
	} {
		row := append([]float64{c.own}, c.theirs...)
		bundles := [][]int{{0}, basic.Indexes[int](len(row))[1:]}
		for form, v := range forms(t, [][]float64{row, make([]float64, len(row))}) {
			if r := mustCheck(t, v, bundles); r.EnvyFree == c.envy || !c.envy && !r.Proportional {
				t.Errorf("%v, form %d: Check finds %+v", c.own, form, r.verdicts())
			}
			if envy := v.Value(0, bundles[1]) > basic.ToleranceFor(len(row)).Threshold(c.own); envy != c.envy {
				t.Errorf("%v, form %d: the methods find envy %v", c.own, form, envy)
			}
		}
	}
}

func TestGoodsAndChoresThatCancelAreNotEnvied(t *testing.T) {
	table := mustTable(t, [][]float64{{0.1, 0.2, -0.3}, {0, 0, 0}})
	if r := mustCheck(t, table, [][]int{{}, {0, 1, 2}}); !r.EnvyFree || !r.Proportional {
		t.Errorf("got %+v", r.verdicts())
	}
}

func TestAHugeItemDoesNotHideTheRest(t *testing.T) {
	for form, v := range forms(t, [][]float64{{1e30, 2, 1}, {1, 1, 0}}) {
		if mustCheck(t, v, [][]int{{2}, {0, 1}}).EF1 {
			t.Errorf("form %d: EF1 although 2 is more than 1", form)
		}
	}
}

// Whole numbers are the exact twin of the same numbers in tenths, or on any other scale.
func TestScaledValuesAreAsFairAsTheirWholeTwins(t *testing.T) {
	scales := []float64{1e-200, 1e-18, 1e-9, 0.1, 0.1, 1, 1e9, 1e18, 1e200}
	for seed := range 1500 {
		r := fairtest.Seeded(seed)
		whole := fairtest.WholeValues(r, 0, 9)
		picks := r.Perm(len(scales))
		scaled := mustTable(t, fairtest.Mapped(whole, func(agent int, value float64) float64 { return value * scales[picks[agent]] }))
		for _, method := range Methods() {
			bundles := mustDivide(t, scaled, method)
			want := byDefinition(mustTable(t, whole), bundles)
			if got := mustCheck(t, scaled, bundles).verdicts(); !want.EF1 || got != want {
				t.Fatalf("seed %d, %s: Check finds %+v, the definitions %+v", seed, method, got, want)
			}
			if slices.Contains(envyMethods, method) && !fairtest.IsAcyclic(fairtest.EnvyTable(mustTable(t, whole), bundles), basic.Indexes[int](len(whole))) {
				t.Fatalf("seed %d, %s: an envy cycle is left", seed, method)
			}
		}
	}
}

func TestTenthsAreDividedLikeWholeNumbers(t *testing.T) {
	for seed := range 500 {
		whole := fairtest.WholeValues(fairtest.Seeded(seed), 0, 5)
		tenths := fairtest.Mapped(whole, func(_ int, value float64) float64 { return value / 10 })
		if a, b := mustDivide(t, mustTable(t, whole), EnvyCycle), mustDivide(t, mustTable(t, tenths), EnvyCycle); !reflect.DeepEqual(a, b) {
			t.Fatalf("seed %d: %v and %v", seed, a, b)
		}
	}
}

// methodsAt leaves out, for most seeds, the methods whose searches spend all their work on near ties.
func methodsAt(seed int) []Method {
	return slices.DeleteFunc(Methods(), func(m Method) bool { return (m == Auto || m == LeastEnvy) && seed%29 != 0 })
}

func TestLargeWholeNumbersEndExactlyEF1(t *testing.T) {
	for seed := range 500 {
		r := fairtest.Seeded(seed)
		table := mustTable(t, fairtest.Mapped(fairtest.WholeValues(r, 0, 3), func(_ int, value float64) float64 { return value + 5e14*float64(r.IntN(2)) }))
		for _, method := range methodsAt(seed) {
			if bundles := mustDivide(t, table, method); !byDefinition(table, bundles).EF1 {
				t.Fatalf("seed %d, %s: %v is not EF1", seed, method, bundles)
			}
		}
	}
}

func TestAFallByRoundingIsNoFault(t *testing.T) {
	v := Func(2, 6, func(_ int, bundle []int) float64 {
		return []float64{0, 0.30000000000000004, 0.3}[min(len(bundle), 2)]
	})
	for _, method := range anyValuationMethods {
		if !mustCheck(t, v, mustDivide(t, v, method)).EF1 {
			t.Errorf("%s: not EF1", method)
		}
	}
}

// Sums over agents lose the small ones here, and differences sit at the edge of the tolerance.
func TestAwkwardFloatsEndEF1(t *testing.T) {
	for seed := range 300 {
		r := fairtest.Seeded(seed)
		values := fairtest.Matrix(2+r.IntN(20), r.IntN(80), func(agent, _ int) float64 {
			return []float64{
				math.Pow(1e-7, float64(agent)) * r.Float64(),
				math.Exp(20 * r.NormFloat64()),
				1 + 1e-14*float64(r.IntN(1+seed)),
			}[seed%3]
		})
		table := mustTable(t, values)
		for _, method := range methodsAt(seed) {
			bundles := mustDivide(t, table, method)
			if !mustCheck(t, table, bundles).EF1 {
				t.Fatalf("seed %d, %s: not EF1", seed, method)
			}
			if method != Matching {
				continue
			}
			if _, err := Payments(table, bundles); err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
		}
	}
}
