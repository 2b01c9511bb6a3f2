package assign_test

import (
	"errors"
	"maps"
	"slices"
	"testing"

	"example.com/rematch/assign"
	"example.com/rematch/internal/oracle"
)

// drawRules adds to a model the rules that Solve takes, or only those that a Solver does.
func (m *model[T]) drawRules(forSolver bool) {
	m.ruled = true
	one := func(in int) bool { return m.rng.IntN(in) == 0 }
	rarity := 1 + m.rng.IntN(3+len(m.RowRoom)/2)
	for side := range m.Minimum {
		rooms := *m.room(side)
		if m.Minimum[side] = nil; one(2) && (m.grouped[side] || !forSolver) {
			m.Minimum[side] = make([]int, len(rooms))
			for v, room := range rooms {
				if one(rarity) {
					m.Minimum[side][v] = m.rng.IntN(room + 1)
				}
			}
		}
		for rest, grouping := m.rng.Perm(len(rooms)), !forSolver && one(3); grouping && len(rest) > 0 && !one(6); {
			n := 1 + m.rng.IntN(min(len(rest), 6))
			m.Groups[side] = append(m.Groups[side], oracle.Group{Members: rest[:n], Capacity: m.rng.IntN(2*n + 2)})
			rest = rest[n:]
		}
	}
	m.Pins = nil
	for pinning := one(3); pinning && m.pick(0) >= 0 && m.pick(1) >= 0 && !one(3); {
		if pin := (oracle.Pair{Row: m.pick(0), Col: m.pick(1)}); !slices.Contains(m.Pins, pin) {
			m.Pins = append(m.Pins, pin)
		}
	}
	if !forSolver {
		m.Worst, m.Balance = one(4) && m.Mode != oracle.Any, one(3)
	}
}

func (m *model[T]) ruleOptions() []assign.Option {
	opts := []assign.Option{}
	for side, minimum := range m.Minimum {
		if minimum != nil {
			padded := append(slices.Clone(minimum), make([]int, len(*m.room(side))-len(minimum))...)
			opts = append(opts, [...]func([]int) assign.Option{assign.RowMinimums, assign.ColMinimums}[side](padded))
		}
		var groups []assign.Group
		for _, group := range m.Groups[side] {
			groups = append(groups, assign.Group(group))
		}
		opts = append(opts, [...]func([]assign.Group) assign.Option{assign.RowGroups, assign.ColGroups}[side](groups))
	}
	for _, pin := range m.Pins {
		opts = append(opts, assign.Pin(assign.Pair(pin)))
	}
	if m.Worst {
		opts = append(opts, assign.BestWorst())
	}
	if m.Balance {
		opts = append(opts, assign.Balance())
	}
	return opts
}

// ruleStep is a step that pins, unpins or sets a minimum, or nil.
func (m *model[T]) ruleStep(side, v, w int) func(*assign.Solver[T]) error {
	pair := [...]oracle.Pair{{Row: v, Col: w}, {Row: w, Col: v}}[side]
	holder := 0
	if m.grouped[0] {
		holder = 1
	}
	isHeld := slices.ContainsFunc(m.Pins, func(pin oracle.Pair) bool { return end(pin, holder) == end(pair, holder) })
	switch op := m.rng.IntN(9); {
	case op == 0 && w >= 0 && !isHeld:
		m.Pins = append(m.Pins, pair)
		return func(s *assign.Solver[T]) error { return s.Pin(pair.Row, pair.Col) }
	case op == 1 && len(m.Pins) > 0 && m.rng.IntN(2) == 0:
		pair, m.Pins = m.Pins[0], m.Pins[1:]
		return func(s *assign.Solver[T]) error { return s.Unpin(pair.Row, pair.Col) }
	case op <= 3 && m.grouped[side]:
		n := m.rng.IntN(3)
		m.Minimum[side] = append(m.Minimum[side], make([]int, len(*m.room(side))-len(m.Minimum[side]))...)
		m.Minimum[side][v] = n
		return func(s *assign.Solver[T]) error {
			return [...]func(int, int) error{s.SetRowMinimum, s.SetColMinimum}[side](v, n)
		}
	}
	return nil
}

func (m *model[T]) dropRulesOf(side, v int) {
	m.Pins = slices.DeleteFunc(m.Pins, func(pin oracle.Pair) bool { return end(pin, side) == v })
	if v < len(m.Minimum[side]) {
		m.Minimum[side][v] = 0
	}
}

func end(pair oracle.Pair, side int) int { return [...]int{pair.Row, pair.Col}[side] }

// expectCollision checks by a flow that no matching follows the rules, and that what the
// error says is wanted and offered is so.
func (m *model[T]) expectCollision(t tester, witness *assign.InfeasibleError) {
	t.Helper()
	free := m.Problem
	free.Costs, free.Mode, free.Balance = maps.Clone(m.Costs), oracle.Most, false
	for pair := range free.Costs {
		free.Costs[pair] = 0
	}
	if m.isFeasible(free.ByFlow()) {
		t.Fatalf("%v, but a flow finds a matching\n%+v", witness, m)
	}
	side, competing := 0, witness.Rows
	if witness.ColsCompete {
		side, competing = 1, witness.Cols
	}
	wanted, pinned := 0, m.Loads(m.Pins)[side]
	for _, v := range competing {
		need := pinned[v]
		if v < len(m.Minimum[side]) {
			need = max(need, m.Minimum[side][v])
		}
		if m.Mode == oracle.All && sum(*m.room(side)) <= sum(*m.room(1 - side)) {
			need = max(need, (*m.room(side))[v])
		}
		wanted += need
	}
	if witness.Wanted <= witness.Offered || witness.Wanted > wanted || witness.Offered < 0 {
		t.Fatalf("%+v is no witness: they need %d\n%+v", *witness, wanted, m)
	}
}

func (m *model[T]) isFeasible(pairs []oracle.Pair) bool {
	_, valid := m.Score(pairs)
	return valid && (m.Mode != oracle.All || len(pairs) == min(sum(m.RowRoom), sum(m.ColRoom)))
}

func sum(values []int) (total int) {
	for _, value := range values {
		total += value
	}
	return total
}

// modelForOracle is small enough for brute force, or else has the whole costs that the flow takes: spread different ones.
func modelForOracle[T assign.Cost](seed uint64, side int, bothGrouped bool, spread, limit uint64) *model[T] {
	if bothGrouped && side == bruteSide {
		side = 3
	}
	m := newModel[T](seeded(seed), side, bothGrouped)
	if side > bruteSide {
		m.draw, m.Limit = func() T { return T(m.rng.IntN(int(spread)) - 3) }, T(limit*uint64(m.Mode/oracle.Any))
		m.redraw()
	}
	return m
}

func solvesWithRules[T assign.Cost](side int) func(*testing.T, uint64) {
	return func(t *testing.T, seed uint64) {
		t.Helper()
		m := modelForOracle[T](seed, side, seed%3 == 0, seed%30+2, seed%7)
		m.drawRules(false)
		m.expectSolved(t, side > bruteSide)
	}
}

func (m *model[T]) expectSolved(t *testing.T, byFlow bool) {
	t.Helper()
	r, err := assign.Solve(t.Context(), m.problem(), m.options()...)
	if err != nil {
		m.expectInfeasible(t, err)
		return
	}
	m.expectOptimal(t, r)
	if byFlow && !m.Worst {
		got, _ := m.Score(pairsOf(r))
		if want, valid := m.Score(m.ByFlow()); !valid || got.Compare(want) != 0 {
			t.Fatalf("%+v, but a flow finds %+v\n%+v", got, want, m)
		}
	}
}

func TestRulesAgainstBruteForce(t *testing.T) {
	forSeeds(t, 3000, solvesWithRules[float64](bruteSide), solvesWithRules[int64](bruteSide), solvesWithRules[int](bruteSide))
}

func TestRulesAgainstAFlow(t *testing.T) {
	forSeeds(t, 600, solvesWithRules[float64](25), solvesWithRules[int64](25), solvesWithRules[int](12))
}

func followsWithRules[T assign.Cost](side, steps int) func(*testing.T, uint64) {
	return func(t *testing.T, seed uint64) {
		t.Helper()
		r := startRun[T](t, seeded(seed), side)
		r.drawRules(true)
		if s, err := assign.NewSolver(t.Context(), r.problem(), r.options()...); err == nil {
			r.solver, r.twin = s, s.Clone()
		} else {
			r.expectInfeasible(t, err)
			r.Rules = oracle.Rules{}
		}
		for range steps {
			if r.advance(); r.rng.IntN(40) == 0 {
				r.reopen()
			}
		}
	}
}

func TestRulesUnderChange(t *testing.T) {
	forSeeds(t, 300, followsWithRules[float64](4, 80), followsWithRules[int64](4, 80), followsWithRules[int](4, 80))
	forSeeds(t, 60, followsWithRules[float64](20, 60), followsWithRules[int64](20, 60), followsWithRules[int](9, 150))
}

// With the certificate of an optimum, Verify accepts exactly the matchings that are as good.
func TestVerifyAcceptsOnlyTheBestUnderRules(t *testing.T) {
	accepted, refused := 0, 0
	for seed := range uint64(3000) {
		m := newModel[int](seeded(seed), 3, seed < 2000)
		m.draw, m.Limit = func() int { return m.rng.IntN(3) }, int(m.Mode/oracle.Any)
		m.redraw()
		m.drawRules(false)
		if seed >= 1500 {
			m.drawEarlier()
		}
		r, err := assign.Solve(t.Context(), m.problem(), m.options()...)
		if err != nil {
			continue
		}
		best, _ := m.Score(pairsOf(r))
		for pairs := range m.Matchings() {
			claim := *r
			claim.Total, claim.ColsOf, claim.RowsOf = 0, make([][]int, len(m.RowRoom)), make([][]int, len(m.ColRoom))
			claim.ColOf, claim.RowOf = slices.Repeat([]int{assign.Unmatched}, len(m.RowRoom)), slices.Repeat([]int{assign.Unmatched}, len(m.ColRoom))
			for _, pair := range pairs {
				claim.Total += m.Costs[pair]
				claim.ColsOf[pair.Row], claim.RowsOf[pair.Col] = append(claim.ColsOf[pair.Row], pair.Col), append(claim.RowsOf[pair.Col], pair.Row)
				claim.ColOf[pair.Row], claim.RowOf[pair.Col] = claim.ColsOf[pair.Row][0], claim.RowsOf[pair.Col][0]
			}
			score, _ := m.Score(pairs)
			err := assign.Verify(m.problem(), &claim, m.options()...)
			if isBest := m.isFeasible(pairs) && score.Compare(best) == 0; isBest != (err == nil) {
				t.Fatalf("seed %d: %v is best: %v, and Verify says %v\n%+v\n%+v", seed, pairs, isBest, err, m, r)
			}
			if refused++; err == nil {
				accepted, refused = accepted+1, refused-1
			}
		}
	}
	if accepted < 1000 || refused < 1000 {
		t.Errorf("only %d accepted and %d refused", accepted, refused)
	}
}

func TestExplainAgainstBruteForce(t *testing.T) {
	for seed := range uint64(1500) {
		m := newModel[int](seeded(seed), 3, seed%2 == 0)
		m.drawRules(false)
		m.Groups, m.Worst, m.Balance = [2][]oracle.Group{}, false, false
		if m.grouped == [2]bool{true, true} {
			m.Pins = nil
		}
		r, regrets, err := assign.Explain(t.Context(), m.problem(), m.options()...)
		if err != nil {
			m.expectInfeasible(t, err)
			continue
		}
		m.expectOptimal(t, r)
		best := m.Ranking()[0]
		for k, pair := range pairsOf(r) {
			without := m.snapshot()
			delete(without.Costs, pair)
			next := without.Ranking()
			essential := len(next) == 0 || next[0].Missing != best.Missing
			if got := regrets[k]; got.Essential != essential || !essential && float64(got.Loss) != next[0].Behind(best) {
				t.Fatalf("seed %d: %+v; essential is %v, next %v\n%+v", seed, got, essential, next, m)
			}
		}
	}
}

func TestForbidLeavesTheCallersCostsAlone(t *testing.T) {
	dense := must(assign.FromRows([][]int{{1, 5}, {5, 1}}))
	for _, p := range []assign.Problem[int]{dense, must(assign.NewSparse(2, 2, slices.Collect(dense.Edges())))} {
		forbid := assign.Forbid(assign.Pair{Row: 0, Col: 0})
		r := must(assign.Solve(t.Context(), p, forbid))
		if r.Total != 10 || p.At(0, 0) != 1 || assign.Verify(p, r, forbid) != nil || assign.Verify(p, must(assign.Solve(t.Context(), p)), forbid) == nil {
			t.Errorf("%T: %+v", p, r)
		}
	}
}

func TestPinsCostFewSearches(t *testing.T) {
	const n = 300
	rng, data := seeded(1), make([]int, n*n)
	for k := range data {
		data[k] = rng.IntN(1_000_000)
	}
	s := must(assign.NewSolver(t.Context(), must(assign.NewDense(n, n, data))))
	for i := range 50 {
		for _, step := range []func(int, int) error{s.Pin, s.Unpin, s.Pin} {
			before := s.Scans()
			if check(t, step(i, i)); s.Scans()-before > 2*n {
				t.Fatalf("%d scans for one pin", s.Scans()-before)
			}
		}
	}
	if !s.IsPinned(7, 7) || s.IsPinned(7, 8) || len(s.Pins()) != 50 || s.Cost(7, 8) != data[7*n+8] {
		t.Errorf("pins %v", s.Pins())
	}
	if err := s.Pin(7, 200); !errors.Is(err, assign.ErrInfeasible) {
		t.Errorf("a second pin for a row: %v", err)
	}
	if err := s.Unpin(7, 8); !errors.Is(err, assign.ErrOption) {
		t.Errorf("unpinning a free pair: %v", err)
	}
}

func TestBadRulesAreRefused(t *testing.T) {
	p := must(assign.FromRows([][]int{{1, 2}, {3, 4}}))
	for name, c := range map[string]struct {
		opts []assign.Option
		want error
	}{
		"short minimums":   {[]assign.Option{assign.RowMinimums([]int{1})}, assign.ErrShape},
		"negative minimum": {[]assign.Option{assign.ColMinimums([]int{0, -1})}, assign.ErrOption},
		"overlap":          {[]assign.Option{assign.ColGroups([]assign.Group{{Members: []int{0}}, {Members: []int{0}}})}, assign.ErrOption},
		"unknown member":   {[]assign.Option{assign.RowGroups([]assign.Group{{Members: []int{2}}})}, assign.ErrIndex},
		"unknown pin":      {[]assign.Option{assign.Pin(assign.Pair{Col: 2})}, assign.ErrIndex},
		"unknown ban":      {[]assign.Option{assign.Forbid(assign.Pair{Row: -1})}, assign.ErrIndex},
		"worst of any":     {[]assign.Option{assign.BestWorst(), assign.MatchAny(0)}, assign.ErrOption},
		"pinned and not":   {[]assign.Option{assign.Pin(assign.Pair{}), assign.Forbid(assign.Pair{})}, assign.ErrInfeasible},
	} {
		if _, err := assign.Solve(t.Context(), p, c.opts...); !errors.Is(err, c.want) {
			t.Errorf("%s: %v", name, err)
		}
	}
	for _, option := range []assign.Option{assign.Balance(), assign.RowMinimums([]int{1, 0}), assign.ColGroups([]assign.Group{{Capacity: 1}})} {
		if _, err := assign.NewSolver(t.Context(), p, option); !errors.Is(err, assign.ErrOption) {
			t.Errorf("a Solver: %v", err)
		}
		var errs []error
		for _, err := range assign.Ranked(t.Context(), p, option) {
			errs = append(errs, err)
		}
		if len(errs) != 1 || !errors.Is(errs[0], assign.ErrOption) {
			t.Errorf("Ranked: %v", errs)
		}
	}
}
