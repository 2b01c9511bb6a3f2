package assign_test

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"example.com/rematch/assign"
	"example.com/rematch/internal/kernel"
	"example.com/rematch/internal/oracle"
)

var seedFactor = flag.Int("seeds", 1, "run this many times the usual number of seeded cases")

// tester is a *testing.T or a *rapid.T.
type tester interface {
	Helper()
	Fatalf(format string, args ...any)
	Context() context.Context
}

// bruteSide is the longest side that the oracle is asked about.
const bruteSide = 5

// forSeeds runs a property on each number type and kernel path in turn.
func forSeeds(t *testing.T, count int, floats, longs, ints func(*testing.T, uint64)) {
	t.Helper()
	paths := kernel.Paths()
	for seed := range count * *seedFactor {
		restore := paths[seed/4%len(paths)].Use()
		property := []func(*testing.T, uint64){floats, floats, longs, ints}[seed%4]
		passed := t.Run(fmt.Sprint("seed", seed), func(t *testing.T) { property(t, uint64(seed)) })
		if restore(); !passed {
			return
		}
	}
}

func pairsOf[T assign.Cost](r *assign.Result[T]) []oracle.Pair {
	var pairs []oracle.Pair
	for row, col := range r.Pairs() {
		pairs = append(pairs, oracle.Pair{Row: row, Col: col})
	}
	return pairs
}

func (m *model[T]) isSmall() bool { return max(len(m.RowRoom), len(m.ColRoom)) <= bruteSide }

// isModest reports whether the costs are small enough for the duals to show every tie.
func (m *model[T]) isModest() bool {
	return T(1)/2 == 0 || !slices.ContainsFunc(append(slices.Collect(maps.Values(m.Costs)), m.Limit), func(cost T) bool { return math.Abs(float64(cost)) > 1e6 })
}

// slack is the promised precision of a total.
func (m *model[T]) slack(pairs []oracle.Pair) float64 {
	magnitude := 0.0
	for _, pair := range pairs {
		magnitude += math.Abs(float64(m.Costs[pair])) + float64(m.MoveCost)
	}
	for _, pair := range m.Earlier {
		magnitude += min(float64(m.MoveCost)*1e9, math.Abs(float64(m.Costs[pair]))*1e-6) // its discount is rounded
	}
	if T(1)/2 == 0 {
		return 0
	}
	if magnitude == 0 {
		return 1e-15 * math.Abs(float64(m.Limit))
	}
	return 1e-9 * magnitude
}

func (m *model[T]) expectOptimal(t tester, r *assign.Result[T]) {
	t.Helper()
	if err := assign.Verify(m.problem(), r, m.options()...); err != nil {
		t.Fatalf("Verify: %v\n%+v\n%+v", err, m, r)
	}
	if !m.isSmall() || m.MoveCost != 0 && m.Earlier == nil { // see expectWorthTheMoves
		return
	}
	pairs := pairsOf(r)
	got, valid := m.Score(pairs)
	ranking := m.Ranking()
	if !valid || len(ranking) == 0 || got.CompareBeforeTotal(ranking[0]) != 0 || got.Behind(ranking[0]) > m.slack(pairs) ||
		m.isModest() && (got.Squares > ranking[0].Squares || got.Squares == ranking[0].Squares && got.Moves > ranking[0].Moves) {
		t.Fatalf("not optimal by brute force:\n%+v\n%+v", m, r)
	}
}

// expectInfeasible checks the witness by Hall's condition.
func (m *model[T]) expectInfeasible(t tester, err error) {
	t.Helper()
	witness, ok := errors.AsType[*assign.InfeasibleError](err)
	if ok && witness.Wanted > 0 {
		m.expectCollision(t, witness)
		return
	}
	if !ok || m.Mode != oracle.All || m.isSmall() && len(m.Ranking()) > 0 {
		t.Fatalf("unexpected error %v\n%+v", err, m)
	}
	side, competing, partners := 0, witness.Rows, witness.Cols
	if witness.ColsCompete {
		side, competing, partners = 1, partners, competing
	}
	demand, reachable := 0, map[int]int{}
	for _, v := range competing {
		demand += (*m.room(side))[v]
	}
	for pair := range m.Costs {
		if ends := [...]int{pair.Row, pair.Col}; slices.Contains(competing, ends[side]) {
			reachable[ends[1-side]]++
		}
	}
	for _, w := range partners {
		demand -= min(reachable[w], (*m.room(1 - side))[w])
		delete(reachable, w)
	}
	if demand <= 0 || len(reachable) > 0 {
		t.Fatalf("%v is no witness\n%+v", err, m)
	}
}

func solves[T assign.Cost](side int) func(*testing.T, uint64) {
	return func(t *testing.T, seed uint64) {
		t.Helper()
		bothGrouped := seed%5 == 0
		if side := side; bothGrouped && side == bruteSide {
			solves[T](3)(t, seed)
			return
		}
		m := newModel[T](seeded(seed), side, bothGrouped)
		r, err := assign.Solve(t.Context(), m.problem(), m.options()...)
		if err != nil {
			m.expectInfeasible(t, err)
			return
		}
		m.expectOptimal(t, r)
		defer kernel.Path{}.Use()()
		if again := must(assign.Solve(t.Context(), m.problem(), m.options()...)); !slices.Equal(pairsOf(again), pairsOf(r)) {
			t.Fatalf("the portable path chose other pairs\n%+v", m)
		}
	}
}

func TestSolveAgainstBruteForce(t *testing.T) {
	forSeeds(t, 1500, solves[float64](bruteSide), solves[int64](bruteSide), solves[int](bruteSide))
}

func TestSolveAgainstVerify(t *testing.T) {
	forSeeds(t, 300, solves[float64](90), solves[int64](90), solves[int](40))
}

// run is a Solver under test, with a clone that is spared the trials.
type run[T assign.Cost] struct {
	*model[T]
	t            tester
	solver, twin *assign.Solver[T]
	side         int
}

func startRun[T assign.Cost](t tester, rng *rand.Rand, side int) *run[T] {
	t.Helper()
	for m := newModel[T](rng, side, false); ; m.fill(len(m.RowRoom)/2, len(m.ColRoom)/2) {
		s, err := assign.NewSolver(t.Context(), m.problem(), m.options()...)
		if err == nil {
			return &run[T]{model: m, t: t, solver: s, twin: s.Clone(), side: side}
		}
		m.expectInfeasible(t, err)
	}
}

// nextChange draws a single step, a batch or a Reset, and applies it to the model.
func (r *run[T]) nextChange() (change func(*assign.Solver[T]) error, batchable bool) {
	switch kind := r.rng.IntN(24); {
	case kind == 0 && r.grouped == [2]bool{}:
		r.vacant, r.sparse = [2]map[int]bool{{}, {}}, r.rng.IntN(3) == 0
		r.fill(r.rng.IntN(r.side+1), r.rng.IntN(r.side+1))
	case kind < 3 && len(r.vacant[0])+len(r.vacant[1]) == 0:
		for _, row := range r.rng.Perm(len(r.RowRoom))[:(len(r.RowRoom)+1)/2] {
			r.setLine(0, row, r.line(0))
		}
	case kind < 8:
		steps := make([]func(*assign.Solver[T]) error, 2+r.rng.IntN(r.side))
		for k := range steps {
			steps[k] = r.step(r.side)
		}
		return func(s *assign.Solver[T]) error {
			return s.Batch(r.t.Context(), func() error {
				for _, step := range steps {
					_ = step(s) // the batch must notice a failure itself
				}
				return nil
			})
		}, true
	default:
		return r.step(r.side), true
	}
	p := r.problem()
	r.Pins = nil
	return func(s *assign.Solver[T]) error { return s.Reset(r.t.Context(), p) }, false
}

func (r *run[T]) advance() {
	saved, before := r.snapshot(), r.solver.Result()
	r.removed = [2]map[int]bool{{}, {}}
	change, batchable := r.nextChange()
	var outcome *assign.Outcome[T]
	var trialErr error
	isTried := batchable && r.rng.IntN(4) == 0
	if isTried {
		outcome, trialErr = r.solver.WhatIf(r.t.Context(), func() error { return change(r.solver) })
		r.expectUnchanged(before, &saved)
	}
	err, twinErr := change(r.solver), change(r.twin)
	after := r.solver.Result()
	if (err == nil) != (twinErr == nil) || !reflect.DeepEqual(after, r.twin.Result()) {
		r.t.Fatalf("a clone that made no trials differs\n%+v", r.model)
	}
	if isTried && (trialErr == nil) != (err == nil) {
		r.t.Fatalf("WhatIf gave the error %v, the change itself %v\n%+v", trialErr, err, r.model)
	}
	if err != nil {
		r.expectInfeasible(r.t, err)
		r.expectUnchanged(before, &saved)
		*r.model = saved
		return
	}
	r.expectOptimal(r.t, after)
	r.expectMoves(pairsOf(before), pairsOf(after))
	r.expectWorthTheMoves(pairsOf(before), pairsOf(after))
	if isTried && r.Mode != oracle.Any && r.MoveCost == 0 && math.Abs(float64(outcome.Total-after.Total)) > 2*r.slack(pairsOf(after)) {
		r.t.Fatalf("WhatIf gave %v, the change itself %v", outcome.Total, after.Total)
	}
}

func (r *run[T]) expectUnchanged(before *assign.Result[T], saved *model[T]) {
	edges := func(p assign.Problem[T]) []assign.Edge[T] { return slices.Collect(p.Edges()) }
	if !reflect.DeepEqual(before, r.solver.Result()) || !slices.Equal(edges(saved.problem()), edges(r.solver.Problem())) {
		r.t.Fatalf("a refused change or a trial left a trace\n%+v\n%+v\n%+v", saved, before, r.solver.Result())
	}
}

// expectMoves checks that Moves leads from before to after, and only for a reason.
func (r *run[T]) expectMoves(before, after []oracle.Pair) {
	moves := slices.Collect(r.solver.Moves())
	isGone := func(p oracle.Pair) bool { return r.removed[0][p.Row] || r.removed[1][p.Col] }
	replayed := slices.Clone(before)
	for _, move := range moves {
		lost := oracle.Pair{Row: move.Row, Col: move.From}
		replayed = slices.DeleteFunc(replayed, func(p oracle.Pair) bool { return p == lost })
		if move.From == move.To && !isGone(lost) {
			r.t.Fatalf("%+v is no move", move)
		}
	}
	if slices.ContainsFunc(replayed, isGone) {
		r.t.Fatalf("moves %v keep a pair of %v, which were removed", moves, r.removed)
	}
	for _, move := range moves {
		if move.To != assign.Unmatched {
			replayed = append(replayed, oracle.Pair{Row: move.Row, Col: move.To})
		}
	}
	slices.SortFunc(replayed, func(a, b oracle.Pair) int { return (a.Row-b.Row)*1000 + a.Col - b.Col })
	if !slices.Equal(replayed, after) {
		r.t.Fatalf("moves %v do not lead from %v to %v", moves, before, after)
	}
	old, valid := r.Score(before)
	if now, _ := r.Score(after); valid && !slices.ContainsFunc(before, isGone) && len(moves) > 0 && old.Compare(now) <= 0 {
		r.t.Fatalf("moves %v gain nothing\n%+v", moves, r.model)
	}
}

// reopen goes on with a Solver that was saved, or resumed without its duals.
func (r *run[T]) reopen() {
	before := r.solver.Result()
	if r.rng.IntN(2) == 0 {
		saved := must(r.solver.MarshalBinary())
		if err := r.solver.UnmarshalBinary(saved); err != nil {
			r.t.Fatalf("%v\n%+v", err, r.model)
		}
	} else {
		bare := *before
		bare.RowDuals = nil
		var err error
		if r.solver, err = assign.Resume(r.t.Context(), r.problem(), &bare, r.options()...); err != nil {
			r.t.Fatalf("%v\n%+v", err, r.model)
		}
	}
	r.twin = r.solver.Clone()
	if after := r.solver.Result(); !slices.Equal(pairsOf(before), pairsOf(after)) || before.Total != after.Total {
		r.t.Fatalf("reopening changed %+v to %+v", before, after)
	}
	r.expectOptimal(r.t, r.solver.Result())
}

func follows[T assign.Cost](side, steps int) func(*testing.T, uint64) {
	return func(t *testing.T, seed uint64) {
		t.Helper()
		r := startRun[T](t, seeded(seed), side)
		for range steps {
			if r.advance(); r.rng.IntN(40) == 0 {
				r.reopen()
			}
		}
	}
}

func TestChangesAgainstBruteForce(t *testing.T) {
	forSeeds(t, 400, follows[float64](4, 80), follows[int64](4, 80), follows[int](4, 80))
}

func TestChangesAgainstVerify(t *testing.T) {
	forSeeds(t, 80, follows[float64](50, 80), follows[int64](50, 80), follows[int](14, 300))
}

// shrinkable feeds the model from rapid, which can then cut a failing run down.
type shrinkable struct{ t *rapid.T }

func (s shrinkable) Uint64() uint64 {
	const spread = 0x9e3779b97f4a7c15 // rapid favours small numbers
	return (uint64(rapid.Uint16().Draw(s.t, "bits")) + 1) * spread
}

func TestChangesAsAStateMachine(t *testing.T) {
	if seed := flag.Lookup("rapid.seed"); seed.Value.String() == "0" {
		check(t, seed.Value.Set("1"))
	}
	rapid.Check(t, func(t *rapid.T) {
		r := startRun[float64](t, rand.New(shrinkable{t}), 4)
		t.Repeat(map[string]func(*rapid.T){
			"change": func(*rapid.T) { r.advance() },
			"reopen": func(*rapid.T) { r.reopen() },
		})
	})
}
