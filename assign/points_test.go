package assign_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"example.com/rematch/assign"
	"example.com/rematch/internal/engine/tuning"
	"example.com/rematch/internal/oracle"
)

// distance is each metric by its definition, with none of the solver's arithmetic.
func distance(metric assign.Metric, a, b []float64) float64 {
	var squares, sum, dot, aa, bb float64
	for k := range a {
		squares, sum = squares+(a[k]-b[k])*(a[k]-b[k]), sum+math.Abs(a[k]-b[k])
		dot, aa, bb = dot+a[k]*b[k], aa+a[k]*a[k], bb+b[k]*b[k]
	}
	if metric != assign.Earth {
		return map[assign.Metric]float64{
			assign.Euclidean: math.Sqrt(squares), assign.Squared: squares, assign.Manhattan: sum, assign.Cosine: 1 - dot/math.Sqrt(aa*bb),
		}[metric]
	}
	sinA, cosA := math.Sincos(a[0] * math.Pi / 180)
	sinB, cosB := math.Sincos(b[0] * math.Pi / 180)
	sin, cos := math.Sincos((b[1] - a[1]) * math.Pi / 180)
	return 6371.0088 * math.Atan2(math.Hypot(cosB*sin, cosA*sinB-sinA*cosB*cos), sinA*sinB+cosA*cosB*cos)
}

// scene draws the points and the options of a case.
type scene struct {
	*rand.Rand
	metric  assign.Metric
	dims    int
	shape   int
	reach   float64
	options []assign.Option
}

func (s *scene) point() []float64 {
	at := make([]float64, s.dims)
	along := s.Float64()
	for k := range at {
		at[k] = [...]float64{
			s.Float64(),              // anywhere
			float64(1+s.IntN(3)) / 3, // many at one place
			along,                    // on a line
			0.5 + s.NormFloat64()*math.Pow(along, 8)/20, // ever denser
			0.5 + s.Float64()/1e4,                       // close together, and far from 0
		}[s.shape]
	}
	if s.metric == assign.Earth { // the poles and the date line among them
		at[0], at[1] = min(at[0]*180-90, 90), at[1]*360
	}
	return at
}

func (s *scene) points(count int) (all []float64) {
	for range count {
		all = append(all, s.point()...)
	}
	return all
}

func newScene(seed uint64, side int) (*scene, *assign.Points) {
	s := &scene{Rand: seeded(seed), reach: math.Inf(1)}
	s.metric, s.dims, s.shape = assign.Metric(s.IntN(5)), []int{1, 2, 2, 3, 3, 5, 19}[s.IntN(7)], s.IntN(5)
	if s.metric == assign.Earth {
		s.dims = 2
	}
	rows, cols := 1+s.IntN(side), 1+s.IntN(side)
	if s.IntN(2) == 0 {
		cols = rows
	}
	p := must(assign.NewPoints(s.metric, s.dims, s.points(rows), s.points(cols)))
	typical := p.At(s.IntN(rows), s.IntN(cols))
	if s.IntN(3) == 0 {
		s.reach = typical / float64(1+s.IntN(4))
	}
	choice := func() tuning.Choice { return tuning.Choice(s.IntN(3)) }
	s.options = []assign.Option{
		assign.Tuned(tuning.Choices{Lists: choice(), Auction: choice(), BothEnds: choice(), Workers: choice(), Stored: tuning.Choice(2 * min(s.IntN(6), 1))}),
		[]assign.Option{nil, assign.MatchMost(), assign.MatchAny(typical / 2)}[s.IntN(3)],
	}
	counts := func(n int) []int {
		list := make([]int, n)
		for k := range list {
			list[k] = s.IntN(4)
		}
		return list
	}
	pair := func() assign.Pair { return assign.Pair{Row: s.IntN(rows), Col: s.IntN(cols)} }
	s.options = append(s.options,
		[]assign.Option{assign.RowCapacities(counts(rows)), assign.ColCapacities(counts(cols)), nil, nil, nil}[s.IntN(5)],
		[]assign.Option{assign.Maximize(), assign.Pin(pair()), assign.Forbid(pair(), pair(), pair()), nil, nil, nil, nil, nil}[s.IntN(8)])
	return s, must(p.Within(s.reach))
}

func matrixOf(p assign.Problem[float64]) *assign.Dense[float64] {
	rows, cols := p.Dims()
	cells := slices.Repeat([]float64{math.Inf(1)}, rows*cols)
	for edge := range p.Edges() {
		cells[edge.Row*cols+edge.Col] = edge.Cost
	}
	return must(assign.NewDense(rows, cols, cells))
}

func TestMetricsFollowTheirDefinitions(t *testing.T) {
	reached := oracle.Floor(t, 3000)
	for seed := range uint64(200) {
		s, p := newScene(seed, 12)
		for edge := range p.Edges() {
			reached()
			if want := distance(s.metric, p.Row(edge.Row), p.Col(edge.Col)); math.Abs(edge.Cost-want) > 1e-11*(1+want) || edge.Cost != p.At(edge.Row, edge.Col) {
				t.Fatalf("seed %d: %+v, want %v", seed, edge, want)
			}
		}
	}
	p := must(assign.NewPoints(assign.Earth, 2, []float64{90, 10, 5, 180}, []float64{90, -77, 5, -180}))
	if p.At(0, 0) != 0 || p.At(1, 1) != 0 {
		t.Errorf("a pole is %v from itself, and the date line %v", p.At(0, 0), p.At(1, 1))
	}
}

// A last bit can decide a tie. The checksum is what amd64 and arm64 both give.
func TestCostsOnTheEarthAreTheSameOnEveryProcessor(t *testing.T) {
	var at []float64
	for k := range 60 {
		at = append(at, float64(3*k-89), float64(k*k%360))
	}
	var checksum uint64
	for edge := range must(assign.NewPoints(assign.Earth, 2, at, at)).Edges() {
		checksum = 31*checksum + math.Float64bits(edge.Cost)
	}
	if checksum != 16506038387229258798 {
		t.Errorf("the costs have the checksum %d", checksum)
	}
}

// expectCertified checks a result against the matrix, whose verifier reads every cost, and against the points.
func expectCertified(t *testing.T, seed uint64, p assign.Problem[float64], r *assign.Result[float64], options []assign.Option) {
	t.Helper()
	if err := errors.Join(assign.Verify(matrixOf(p), r, options...), assign.Verify(p, r, options...)); err != nil {
		t.Fatalf("seed %d: %v", seed, err)
	}
}

func TestPointsAgainstTheirMatrix(t *testing.T) {
	solved := oracle.Floor(t, 250)
	for seed := range uint64(600 * *seedFactor) {
		s, points := newScene(seed, []int{8, 60, 200}[seed%3])
		rows, cols := points.Dims()
		if s.IntN(4) == 0 && rows < 60 {
			s.options = append(s.options, []assign.Option{
				assign.Balance(), assign.ColMinimums(slices.Repeat([]int{1}, cols)), assign.RowCapacities(slices.Repeat([]int{2}, rows)),
				assign.ColGroups([]assign.Group{{Members: []int{0}, Capacity: 1}}),
			}[s.IntN(4)])
		}
		var p assign.Problem[float64] = points
		if seed%7 == 0 {
			p = must(assign.NewFunc(rows, cols, points.At))
		}
		_, want := assign.Solve(t.Context(), matrixOf(p), s.options...)
		r, err := assign.Solve(t.Context(), p, s.options...)
		if (err == nil) != (want == nil) || err != nil && !errors.Is(err, assign.ErrInfeasible) {
			t.Fatalf("seed %d: %v, but the matrix gives %v", seed, err, want)
		} else if err == nil {
			solved()
			expectCertified(t, seed, p, r, s.options)
		}
	}
}

// The results are optimal for points of which one has since moved, so their flaw, if any, is in one line.
func TestVerifyJudgesPointsAsItDoesTheirMatrix(t *testing.T) {
	refused := 0
	for seed := range uint64(400 * *seedFactor) {
		s, p := newScene(seed, 80)
		solver, err := assign.NewSolver(t.Context(), p, s.options...)
		if err != nil {
			continue
		}
		r := solver.Result()
		col := s.IntN(len(r.RowOf))
		if r.RowOf[col] == assign.Unmatched && solver.SetColAt(col, s.point()) == nil {
			p = solver.Problem().(*assign.Points)
		} else if row := r.RowOf[col]; row != assign.Unmatched {
			shift := p.At(row, col) * s.NormFloat64()
			r.RowDuals[row], r.ColDuals[col] = r.RowDuals[row]+shift, r.ColDuals[col]-shift
		}
		got, want := assign.Verify(p, r, s.options...), assign.Verify(matrixOf(p), r, s.options...)
		if (got == nil) != (want == nil) {
			t.Fatalf("seed %d: %v, but the matrix gives %v", seed, got, want)
		} else if got != nil {
			refused++
		}
	}
	if refused < 100 {
		t.Errorf("only %d were refused", refused)
	}
}

// step is one change, for a Solver of points and for one of their matrix, which follows the first.
func (s *scene) step(points, matrix *assign.Solver[float64]) error {
	rows, cols := points.Dims()
	i, j := s.IntN(rows), s.IntN(cols)
	line := func(count int, cost func(int) float64) (costs []float64) {
		for k := range count {
			costs = append(costs, cost(k))
		}
		return costs
	}
	row := func() []float64 { return line(cols, func(j int) float64 { return points.Cost(i, j) }) }
	col := func() []float64 { return line(rows, func(i int) float64 { return points.Cost(i, j) }) }
	var err, other error
	switch kind := s.IntN(12); {
	case kind == 0 || !points.HasRow(i):
		i, err = points.AddRowAt(s.point())
		_, other = matrix.AddRow(row())
	case kind == 1 || !points.HasCol(j):
		j, err = points.AddColAt(s.point())
		_, other = matrix.AddCol(col())
	case kind == 2:
		err, other = points.RemoveRow(i), matrix.RemoveRow(i)
	case kind == 3:
		err, other = points.RemoveCol(j), matrix.RemoveCol(j)
	case kind == 4 && points.IsPinned(i, points.ColOf(i)):
		j = points.ColOf(i)
		err, other = points.Unpin(i, j), matrix.Unpin(i, j)
	case kind == 4:
		err, other = points.Pin(i, j), matrix.Pin(i, j)
	case kind == 5:
		err, other = points.SetCost(i, j, math.Inf(1)), matrix.SetCost(i, j, math.Inf(1))
	case kind < 9:
		err = points.SetRowAt(i, s.point())
		other = matrix.SetRow(i, row())
	default:
		err = points.SetColAt(j, s.point())
		other = matrix.SetCol(j, col())
	}
	return errors.Join(err, other)
}

func TestMovingPointsAgainstTheirMatrix(t *testing.T) {
	accepted := oracle.Floor(t, 4000)
	for seed := range uint64(200 * *seedFactor) {
		s, p := newScene(seed, []int{5, 30, 90}[seed%3])
		points, err := assign.NewSolver(t.Context(), p, s.options...)
		if err != nil {
			continue
		}
		matrix := must(assign.NewSolver(t.Context(), matrixOf(p), s.options...))
		for step := range 60 {
			var own error
			run := func(solver *assign.Solver[float64], changes func() error) error {
				return solver.Batch(t.Context(), changes)
			}
			if s.IntN(5) == 0 {
				run = func(solver *assign.Solver[float64], changes func() error) error {
					_, err := solver.WhatIf(t.Context(), changes)
					return err
				}
			}
			want := run(matrix, func() (err error) {
				own = run(points, func() error {
					for steps := []int{1, 1, 1, 3, 40}[s.IntN(5)]; steps > 0 && err == nil; steps-- {
						err = s.step(points, matrix)
					}
					return err
				})
				return err
			})
			if (own == nil) != (want == nil) || math.Abs(points.Total()-matrix.Total()) > 1e-8*matrix.Total() && points.Size() == matrix.Size() {
				t.Fatalf("seed %d, step %d: %v and %v, but the matrix gives %v and %v", seed, step, points.Total(), own, matrix.Total(), want)
			}
			if own == nil {
				accepted()
			} else if !errors.Is(own, assign.ErrInfeasible) {
				t.Fatalf("seed %d, step %d: %v", seed, step, own)
			}
			if now := points.Problem(); !slices.Equal(slices.Collect(now.Edges()), slices.Collect(matrix.Problem().Edges())) {
				t.Fatalf("seed %d, step %d: the costs differ", seed, step)
			} else {
				expectCertified(t, seed, now, points.Result(), optionsNow(points, s.options))
			}
			if step%20 == 7 {
				points = points.Clone()
			} else if step == 50 {
				before := points.Result()
				if err := points.UnmarshalBinary(must(points.MarshalBinary())); err != nil || !slices.Equal(points.Result().ColOf, before.ColOf) {
					t.Fatalf("seed %d: saving and restoring gives %v, or other pairs", seed, err)
				}
			}
		}
	}
}

// optionsNow has the mode of the options, and the capacities and pins that a Solver has come to.
func optionsNow(s *assign.Solver[float64], options []assign.Option) []assign.Option {
	now := []assign.Option{options[1], assign.Pin(s.Pins()...)}
	rows, cols := s.Dims()
	for side, capacity := range []func(int) int{s.RowCapacity, s.ColCapacity} {
		var list []int
		for v := range []int{rows, cols}[side] {
			list = append(list, capacity(v))
		}
		if s.HasCapacities(side) {
			now = append(now, []func([]int) assign.Option{assign.RowCapacities, assign.ColCapacities}[side](list))
		}
	}
	if s.Maximizes() {
		now = append(now, assign.Maximize())
	}
	return now
}

func TestPointsOnALineOrInHeapsNeedFewSearches(t *testing.T) {
	const side = 3000
	for _, shape := range []int{1, 2} {
		s := &scene{Rand: seeded(1), dims: 2, shape: shape}
		p := must(assign.NewPoints(assign.Euclidean, 2, s.points(side), s.points(side)))
		solver := must(assign.NewSolver(t.Context(), p))
		if err := assign.Verify(p, solver.Result()); err != nil || solver.Scans() > side {
			t.Errorf("shape %d: %v, after %d scans", shape, err, solver.Scans())
		}
	}
}

// The Problem of a Solver has no point at a vacant index, and yet that index counts in a new solve.
func TestIndexesWithoutAPointStayUnmatched(t *testing.T) {
	for seed := range uint64(150 * *seedFactor) {
		s, p := newScene(seed, 120)
		solver := must(assign.NewSolver(t.Context(), p, assign.MatchMost()))
		rows, cols := p.Dims()
		for side, remove := range []func(int) error{solver.RemoveRow, solver.RemoveCol} {
			count := []int{rows, cols}[side]
			for _, v := range s.Perm(count)[:[]int{0, 1, count * 9 / 10, count}[s.IntN(4)]] {
				if err := remove(v); err != nil {
					t.Fatal(err)
				}
			}
		}
		options := []assign.Option{s.options[0], assign.MatchMost(), s.options[2]}
		expectCertified(t, seed, solver.Problem(), must(assign.Solve(t.Context(), solver.Problem(), options...)), options)
	}
}

// Along a line the boxes of a tree fit closely, so a bound that is a little off hides an edge.
func TestRankingsOfPointsInSeveralLeaves(t *testing.T) {
	for seed := uint64(70); seed < uint64(70+10**seedFactor); seed++ {
		s := &scene{Rand: seeded(seed), dims: 1 + int(seed%4/3)}
		p := must(assign.NewPoints(assign.Metric(seed%2), s.dims, s.points(120), s.points(120+s.IntN(2)*s.IntN(200))))
		var totals [2][]float64
		for k, problem := range []assign.Problem[float64]{p, matrixOf(p)} {
			for found, err := range assign.Ranked(t.Context(), problem) {
				if totals[k] = append(totals[k], must(found, err).Total); len(totals[k]) == 60 {
					break
				}
			}
		}
		if !slices.EqualFunc(totals[0], totals[1], func(a, b float64) bool { return math.Abs(a-b) <= 1e-9*b }) {
			t.Fatalf("seed %d: %v, but the matrix gives %v", seed, totals[0], totals[1])
		}
	}
}

func TestRankingsAndRegretsOfPoints(t *testing.T) {
	for seed := range uint64(100) {
		s, p := newScene(seed, 40)
		var totals [2][]float64
		for k, problem := range []assign.Problem[float64]{p, matrixOf(p)} {
			options := []assign.Option{s.options[0], assign.MatchMost()}
			for found, err := range assign.Ranked(t.Context(), problem, options...) {
				if totals[k] = append(totals[k], must(found, err).Total); len(totals[k]) == 8 {
					break
				}
			}
			_, regrets, err := assign.Explain(t.Context(), problem, options...)
			var sum float64
			for _, regret := range must(regrets, err) {
				sum += regret.Loss
			}
			totals[k] = append(totals[k], sum)
		}
		if !slices.EqualFunc(totals[0], totals[1], func(a, b float64) bool { return math.Abs(a-b) <= 1e-7*(totals[1][0]+b)+1e-14 }) {
			t.Fatalf("seed %d: %v, but the matrix gives %v", seed, totals[0], totals[1])
		}
	}
}

func TestWhatPointsRefuse(t *testing.T) {
	plane := must(assign.NewPoints(assign.Euclidean, 2, []float64{0, 0}, []float64{3, 4}))
	solver := must(assign.NewSolver(t.Context(), plane))
	many := must(assign.NewFunc(5000, 5000, func(i, j int) int { return i + j }))
	for k, c := range []struct{ got, want error }{
		{failure(assign.NewPoints(assign.Earth, 2, []float64{90.5, 0}, nil)), assign.ErrPoint},
		{failure(assign.NewPoints(assign.Cosine, 2, nil, []float64{0, 0})), assign.ErrPoint},
		{failure(assign.NewPoints(assign.Squared, 1, []float64{math.NaN()}, nil)), assign.ErrPoint},
		{failure(assign.NewPoints(assign.Earth, 3, nil, nil)), assign.ErrShape},
		{failure(assign.NewPoints(assign.Squared, 2, []float64{1}, nil)), assign.ErrShape},
		{failure(assign.NewPoints(assign.Squared, 0, nil, nil)), assign.ErrShape},
		{failure(assign.NewPoints(9, 2, nil, nil)), assign.ErrOption},
		{failure(plane.Within(-1)), assign.ErrOption},
		{solver.SetRowAt(0, []float64{1}), assign.ErrPoint},
		{failure(solver.AddColAt([]float64{math.Inf(1), 0})), assign.ErrPoint},
		{solver.SetRow(0, []float64{1}), assign.ErrOption},
		{solver.SetCost(0, 0, 1), assign.ErrOption},
		{failure(new(assign.Solver[float64]).AddRowAt([]float64{1})), assign.ErrOption},
		{failure(assign.NewSolver(t.Context(), many)), assign.ErrOption},
		{failure(assign.Solve(t.Context(), many, assign.BestWorst())), assign.ErrOption},
		{failure(assign.Solve(t.Context(), must(assign.NewFunc(2, 2, func(int, int) float64 { return math.NaN() })))), assign.ErrNaN},
	} {
		if !errors.Is(c.got, c.want) {
			t.Errorf("case %d: %v, want %v", k, c.got, c.want)
		}
	}
	if rows, cols := solver.Dims(); solver.Total() != 5 || rows != 1 || cols != 1 {
		t.Errorf("the refusals have left %d × %d at %v", rows, cols, solver.Total())
	}
}

func failure[V any](_ V, err error) error { return err }

// The file has rows at 0°, 0.1° and 0.21° along the equator, of which the second was removed,
// columns at 0.01° and 0.2°, a reach of 500 km, and the nearest pair of row 0 forbidden.
func TestSavedPointsStillOpen(t *testing.T) {
	var s assign.Solver[float64]
	if err := s.UnmarshalBinary(must(os.ReadFile(savedPoints))); err != nil {
		t.Fatal(err)
	}
	if s.ColOf(0) != 1 || s.ColOf(2) != 0 || s.HasRow(1) || math.Abs(s.Total()-0.4*111.19508) > 1e-4 {
		t.Errorf("it holds %+v", s.Result())
	}
	if err := s.SetRowAt(0, []float64{0, 10}); !errors.Is(err, assign.ErrInfeasible) {
		t.Errorf("a move out of reach gives %v", err)
	}
}
