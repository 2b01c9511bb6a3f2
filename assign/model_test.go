package assign_test

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"

	"example.com/rematch/assign"
	"example.com/rematch/internal/engine/tuning"
	"example.com/rematch/internal/oracle"
)

// model is a problem kept the plain way, beside a Solver.
type model[T assign.Cost] struct {
	oracle.Problem[T]
	rng     *rand.Rand
	draw    func() T
	holes   float64 // the share of forbidden pairs
	sparse  bool
	ruled   bool
	grouped [2]bool
	vacant  [2]map[int]bool
	removed [2]map[int]bool // by the latest change
	tuning  tuning.Choices
}

// costKinds draw ties, spread, both signs, and magnitudes that strain the type.
func costKinds[T assign.Cost](rng *rand.Rand, side int) []func() T {
	kinds := []func() T{
		func() T { return T(rng.IntN(3)) },
		func() T { return T(rng.IntN(9) - 4) },
		func() T { return T(rng.IntN(10000)) / 7 },
	}
	if T(1)/2 == 0 {
		bound := assign.MaxCost[T](side, side) / 4
		return append(kinds, func() T { return T(rng.IntN(3)-1)*(bound-5) + T(rng.IntN(5)) })
	}
	scale := math.Pow(10, float64(rng.IntN(41)-20))
	return append(kinds,
		func() T { return T(rng.Float64() * scale) },
		func() T { return T(float64(rng.IntN(8)) / 10) },
		func() T { return T([]float64{0, 0, 0, 0, 0, 1e18, 1e18, -1, 0.3, -1e18}[rng.IntN(10)]) },
		func() T {
			if rng.IntN(6) == 0 {
				return T([]float64{1e18, 1e18, -1e18, 1e9, 1e200}[rng.IntN(5)] * (1 + rng.Float64()))
			}
			return T(rng.Float64())
		})
}

func seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 1)) }

func newModel[T assign.Cost](rng *rand.Rand, side int, bothGrouped bool) *model[T] {
	kinds := costKinds[T](rng, side+1)
	choice := func() tuning.Choice { return tuning.Choice(rng.IntN(3)) }
	m := &model[T]{
		rng: rng, draw: kinds[rng.IntN(len(kinds))], sparse: rng.IntN(3) == 0,
		holes:  []float64{0, 0, 0.3, 1 - 1.5/float64(side), 1 - 4/float64(side+3)}[rng.IntN(5)],
		vacant: [2]map[int]bool{{}, {}}, removed: [2]map[int]bool{{}, {}},
		tuning: tuning.Choices{Lists: choice(), Auction: choice(), BothEnds: choice(), Workers: choice()},
	}
	m.Maximize, m.Mode = rng.IntN(2) == 0, oracle.Mode(rng.IntN(3))
	if m.Mode == oracle.Any {
		m.Limit = m.draw()
	}
	if pick := rng.IntN(7); pick < 2 {
		m.grouped[pick] = true
	}
	if bothGrouped {
		m.grouped = [2]bool{true, true}
	}
	rows := rng.IntN(side + 1)
	m.fill(rows, []int{rows, rows, rng.IntN(side + 1)}[rng.IntN(3)])
	return m
}

func (m *model[T]) room(side int) *[]int { return [...]*[]int{&m.RowRoom, &m.ColRoom}[side] }

func (m *model[T]) fill(rows, cols int) {
	for side, count := range [...]int{rows, cols} {
		*m.room(side) = slices.Repeat([]int{1}, count)
		for v := range count {
			if m.grouped[side] {
				(*m.room(side))[v] = m.rng.IntN(4)
			}
		}
	}
	m.redraw()
}

func (m *model[T]) redraw() {
	m.Costs = map[oracle.Pair]T{}
	for row := range m.RowRoom {
		m.setLine(0, row, m.line(0))
	}
}

func (m *model[T]) cost() T {
	if m.rng.Float64() < m.holes {
		return assign.Forbidden[T]()
	}
	return m.draw()
}

func (m *model[T]) line(side int) []T {
	costs := make([]T, len(*m.room(1 - side)))
	for w := range costs {
		costs[w] = m.cost()
	}
	return costs
}

func (m *model[T]) set(pair oracle.Pair, cost T) {
	delete(m.Costs, pair)
	if cost != assign.Forbidden[T]() && !m.vacant[0][pair.Row] && !m.vacant[1][pair.Col] {
		m.Costs[pair] = cost
	}
}

func (m *model[T]) setLine(side, v int, costs []T) {
	for w, cost := range costs {
		m.set([...]oracle.Pair{{Row: v, Col: w}, {Row: w, Col: v}}[side], cost)
	}
}

func (m *model[T]) snapshot() model[T] {
	saved := *m
	saved.RowRoom, saved.ColRoom, saved.Costs = slices.Clone(m.RowRoom), slices.Clone(m.ColRoom), maps.Clone(m.Costs)
	saved.Rules = m.Clone()
	saved.vacant = [2]map[int]bool{maps.Clone(m.vacant[0]), maps.Clone(m.vacant[1])}
	return saved
}

func (m *model[T]) problem() assign.Problem[T] {
	rows, cols := len(m.RowRoom), len(m.ColRoom)
	if m.sparse {
		var edges []assign.Edge[T]
		for pair, cost := range m.Costs {
			edges = append(edges, assign.Edge[T]{Row: pair.Row, Col: pair.Col, Cost: cost})
		}
		return must(assign.NewSparse(rows, cols, edges))
	}
	data := slices.Repeat([]T{assign.Forbidden[T]()}, rows*cols)
	for pair, cost := range m.Costs {
		data[pair.Row*cols+pair.Col] = cost
	}
	return must(assign.NewDense(rows, cols, data))
}

func (m *model[T]) options() []assign.Option {
	opts := []assign.Option{assign.Tuned(m.tuning)}
	for option, wanted := range []bool{m.Maximize, m.Mode == oracle.Most, m.Mode == oracle.Any, m.grouped[0], m.grouped[1]} {
		if wanted {
			opts = append(opts, []assign.Option{
				assign.Maximize(), assign.MatchMost(), assign.MatchAny(m.Limit),
				assign.RowCapacities(m.RowRoom), assign.ColCapacities(m.ColRoom),
			}[option])
		}
	}
	if m.Earlier != nil {
		opts = append(opts, assign.From(publicPairs(m.Earlier)...))
	}
	if m.MoveCost != 0 {
		opts = append(opts, assign.MoveCost(m.MoveCost))
	}
	if m.ruled {
		opts = append(opts, m.ruleOptions()...)
	}
	return opts
}

// pick returns an index in use, or -1.
func (m *model[T]) pick(side int) int {
	for _, v := range m.rng.Perm(len(*m.room(side))) {
		if !m.vacant[side][v] {
			return v
		}
	}
	return -1
}

// step makes one random change to the model and returns the same for a Solver.
func (m *model[T]) step(maxSide int) func(*assign.Solver[T]) error {
	side := m.rng.IntN(2)
	v, w := m.pick(side), m.pick(1-side)
	if m.ruled && v >= 0 {
		if step := m.ruleStep(side, v, w); step != nil {
			return step
		}
	}
	switch op := m.rng.IntN(12); {
	case v < 0 || op < 1 && len(*m.room(side))-len(m.vacant[side]) < maxSide:
		return m.add(side)
	case op < 2:
		m.vacant[side][v], (*m.room(side))[v] = true, 0
		m.removed[side][v] = true
		m.dropRulesOf(side, v)
		m.setLine(side, v, m.line(side))
		return func(s *assign.Solver[T]) error { return [...]func(int) error{s.RemoveRow, s.RemoveCol}[side](v) }
	case op < 4 && m.grouped[side]:
		n := m.rng.IntN(4)
		(*m.room(side))[v] = n
		return func(s *assign.Solver[T]) error {
			return [...]func(int, int) error{s.SetRowCapacity, s.SetColCapacity}[side](v, n)
		}
	case op < 7 && w >= 0:
		pair, cost := [...]oracle.Pair{{Row: v, Col: w}, {Row: w, Col: v}}[side], m.cost()
		m.set(pair, cost)
		return func(s *assign.Solver[T]) error { return s.SetCost(pair.Row, pair.Col, cost) }
	}
	costs := m.line(side)
	m.setLine(side, v, costs)
	if m.rng.IntN(2) == 0 {
		return func(s *assign.Solver[T]) error { return [...]func(int, []T) error{s.SetRow, s.SetCol}[side](v, costs) }
	}
	to, edgeCosts := m.asEdges(side, costs)
	return func(s *assign.Solver[T]) error {
		return [...]func(int, []int, []T) error{s.SetRowEdges, s.SetColEdges}[side](v, to, edgeCosts)
	}
}

func (m *model[T]) asEdges(side int, costs []T) (to []int, edgeCosts []T) {
	for _, w := range m.rng.Perm(len(costs)) {
		if !m.vacant[1-side][w] && (costs[w] != assign.Forbidden[T]() || w%2 == 0) {
			to, edgeCosts = append(to, w), append(edgeCosts, costs[w])
		}
	}
	return to, edgeCosts
}

func (m *model[T]) add(side int) func(*assign.Solver[T]) error {
	v := len(*m.room(side))
	if len(m.vacant[side]) > 0 {
		v = slices.Min(slices.Collect(maps.Keys(m.vacant[side])))
		delete(m.vacant[side], v)
	} else {
		*m.room(side) = append(*m.room(side), 0)
	}
	(*m.room(side))[v] = 1
	costs, dense := m.line(side), m.rng.IntN(2) == 0
	m.setLine(side, v, costs)
	to, edgeCosts := m.asEdges(side, costs)
	return func(s *assign.Solver[T]) (err error) {
		var got int
		if dense {
			got, err = [...]func([]T) (int, error){s.AddRow, s.AddCol}[side](costs)
		} else {
			got, err = [...]func([]int, []T) (int, error){s.AddRowEdges, s.AddColEdges}[side](to, edgeCosts)
		}
		if err == nil && got != v {
			panic("an add did not take the lowest vacant index")
		}
		return err
	}
}

func must[V any](value V, err error) V {
	if err != nil {
		panic(err)
	}
	return value
}
