package assign_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"example.com/rematch/assign"
	"example.com/rematch/internal/oracle"
)

func TestVerifyRejectsSpoiledResults(t *testing.T) {
	no := math.Inf(1)
	p := must(assign.FromRows([][]float64{{1, 2, 9}, {1, 4, no}}))
	swap := func(r *assign.Result[float64]) { r.ColOf, r.RowOf, r.Total = []int{0, 1}, []int{0, 1, -1}, 5 }
	for name, spoil := range map[string]func(r *assign.Result[float64]){
		"worse pairs":      swap,
		"total":            func(r *assign.Result[float64]) { r.Total += 1e-6 },
		"NaN total":        func(r *assign.Result[float64]) { r.Total = math.NaN() },
		"dual raised":      func(r *assign.Result[float64]) { r.RowDuals[0] += 1e-6 },
		"dual lowered":     func(r *assign.Result[float64]) { r.RowDuals[0] -= 1e-6 },
		"NaN dual":         func(r *assign.Result[float64]) { r.ColDuals[2] = math.NaN() },
		"free column dual": func(r *assign.Result[float64]) { r.ColDuals[2] = -1 },
		"no duals":         func(r *assign.Result[float64]) { r.RowDuals = nil },
		"one-sided pair":   func(r *assign.Result[float64]) { r.RowOf[2] = 0 },
		"column twice":     func(r *assign.Result[float64]) { r.ColOf[0] = 0 },
		"out of range":     func(r *assign.Result[float64]) { r.ColOf[0] = 3 },
		"short":            func(r *assign.Result[float64]) { r.ColOf = r.ColOf[:1] },
		"forbidden pair":   func(r *assign.Result[float64]) { r.ColOf, r.RowOf = []int{0, 2}, []int{0, -1, 1} },
		"row left out":     func(r *assign.Result[float64]) { r.ColOf[0], r.RowOf[1], r.Total = -1, -1, 1 },
		"row called vacant": func(r *assign.Result[float64]) {
			r.ColOf[0], r.RowOf[1], r.Total, r.VacantRows = -1, -1, 1, []int{0}
		},
		"huge duals that cancel": func(r *assign.Result[float64]) {
			swap(r)
			r.RowDuals, r.ColDuals = []float64{1e18, 1e18}, []float64{-1e18, -1e18, 0}
		},
	} {
		r := must(assign.Solve(t.Context(), p))
		check(t, assign.Verify(p, r))
		spoil(r)
		if err := assign.Verify(p, r); !errors.Is(err, assign.ErrNotVerified) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

// With the duals and cover of an optimum, Verify must accept the optimal
// matchings and no others.
func judges[T assign.Cost](t *testing.T, seed uint64) {
	t.Helper()
	m := newModel[T](seeded(seed), 3, seed%5 == 0)
	m.draw = func() T { return T(m.rng.IntN(5) - 1) }
	m.redraw()
	if m.Mode == oracle.Any {
		m.Limit = 1
	}
	p := m.problem()
	r, err := assign.Solve(t.Context(), p, m.options()...)
	if err != nil {
		m.expectInfeasible(t, err)
		return
	}
	best := m.Ranking()[0]
	for pairs := range m.Matchings() {
		score, _ := m.Score(pairs)
		if err := assign.Verify(p, m.withPairs(*r, pairs), m.options()...); (err == nil) != (score.Compare(best) == 0) {
			t.Fatalf("pairs %v: got %v\n%+v", pairs, err, m)
		}
	}
}

func (m *model[T]) withPairs(r assign.Result[T], pairs []oracle.Pair) *assign.Result[T] {
	r.ColOf, r.RowOf = slices.Repeat([]int{-1}, len(r.ColOf)), slices.Repeat([]int{-1}, len(r.RowOf))
	r.ColsOf, r.RowsOf, r.Total = make([][]int, len(r.ColOf)), make([][]int, len(r.RowOf)), 0
	for _, pair := range pairs {
		r.ColsOf[pair.Row], r.RowsOf[pair.Col] = append(r.ColsOf[pair.Row], pair.Col), append(r.RowsOf[pair.Col], pair.Row)
		r.ColOf[pair.Row], r.RowOf[pair.Col] = r.ColsOf[pair.Row][0], r.RowsOf[pair.Col][0]
		r.Total += m.Costs[pair]
	}
	return &r
}

func TestVerifyAcceptsExactlyTheOptima(t *testing.T) {
	forSeeds(t, 800, judges[float64], judges[int64], judges[int])
}
