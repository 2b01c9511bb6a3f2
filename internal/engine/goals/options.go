package goals

import (
	"context"
	"slices"

	"example.com/rematch/internal/engine"
	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/tuning"
	"example.com/rematch/internal/kernel"
)

// options is the matchings that the goals so far leave to choose from: some pairs that
// are fixed, and any of the edges that keep each vertex and group within its bounds.
type options[T costs.Number] struct {
	edges      costs.Problem[T] // to be minimised
	fixed      []costs.Cell
	worstFixed T
	sides      [2]side
	tuning     tuning.Choices
}

// side has the bounds on the partners that the edges give, beyond the fixed ones.
type side struct {
	minimum, capacity, fixed []int
	groups                   []costs.Group
	groupOf                  []int // or costs.None
}

// optimum is the best for one goal, without the fixed pairs.
type optimum[T costs.Number] struct {
	pairs []costs.Cell
	duals costs.Potentials[T]
}

// price is what a pair adds to a goal, given its cost.
type price[T costs.Number] func(row, col int32, cost T) T

// proof is an optimum with what its duals speak about.
type proof[T costs.Number] struct {
	*optimum[T]
	ties    costs.Ties
	price   price[T]
	squares bool // the loads count too
}

func newOptions[T costs.Number](p costs.Problem[T], cfg engine.Config[T]) *options[T] {
	o := &options[T]{edges: p, worstFixed: kernel.MinusInf[T](), tuning: cfg.Tuning}
	needs, _ := cfg.Needs(p.Size(), cfg.Vacant)
	for id, size := range p.Size() {
		s := &o.sides[id]
		*s = side{minimum: needs[id], fixed: make([]int, size), groups: slices.Clone(cfg.Groups[id]), groupOf: slices.Repeat([]int{costs.None}, size)}
		for v := range size {
			s.capacity = append(s.capacity, cfg.CapacityOf(costs.Side(id), v))
		}
		for k, group := range s.groups {
			for _, v := range group.Members {
				s.groupOf[v] = k
			}
		}
	}
	pinned := costs.NewCells(cfg.Pins)
	if cfg.Maximize || len(cfg.Pins) > 0 {
		o.edges = costs.Derive(p, func(row, col int32, cost T) T {
			if pinned.Has(row, col) {
				return kernel.Inf[T]()
			}
			return costs.Signed(cost, cfg.Maximize)
		})
	}
	for _, pin := range cfg.Pins {
		o.fix(pin, costs.Signed(p.At(pin.Row, pin.Col), cfg.Maximize))
	}
	return o
}

func (o *options[T]) fix(pair costs.Cell, cost T) {
	o.fixed = append(o.fixed, pair)
	o.worstFixed = max(o.worstFixed, cost)
	for id, v := range [...]int32{pair.Row, pair.Col} {
		s := &o.sides[id]
		s.minimum[v] = max(s.minimum[v]-1, 0)
		s.capacity[v]--
		s.fixed[v]++
		if k := s.groupOf[v]; k != costs.None {
			s.groups[k].Minimum = max(s.groups[k].Minimum-1, 0)
			s.groups[k].Capacity--
		}
	}
}

// count minimises the sum of a small whole price for each edge, with the squared loads or
// without. It works in integers, as no rounding need then be watched.
func (o *options[T]) count(ctx context.Context, edges costs.Problem[T], price price[T], squares bool) (*optimum[T], error) {
	return minimise(ctx, o, costs.Derive(edges, func(row, col int32, cost T) int64 { return int64(price(row, col, cost)) }), 0, squares)
}

// minimise finds the least sum of cost - limit.
func minimise[T, U costs.Number](ctx context.Context, o *options[T], p costs.Problem[U], limit U, squares bool) (*optimum[T], error) {
	cfg := engine.Config[U]{Spec: costs.Spec[U]{Mode: costs.Any, Limit: limit}, Tuning: o.tuning, PlainLimit: true}
	for id := range o.sides {
		s := &o.sides[id]
		s.closeFullGroups()
		cfg.Minimum[id], cfg.Groups[id] = s.minimum, s.groups
		if !s.isPlain() || squares {
			cfg.Capacity[id] = s.capacity
		}
		if squares {
			cfg.Squares[id] = s.fixed
		}
	}
	if rows, cols := &o.sides[costs.Rows], &o.sides[costs.Cols]; limit == 0 && !squares && (rows.fills(cols) || cols.fills(rows)) {
		cfg.Mode = costs.All // which starts better
	}
	best := &optimum[T]{}
	return best, engine.Solve(ctx, p, cfg, func(e *engine.Engine[U]) {
		c := e.Certificate()
		for id := range c.Duals {
			best.duals.Duals[id], best.duals.GroupDuals[id] = converted[T](c.Duals[id]), converted[T](c.GroupDuals[id])
		}
		for row, col := range e.Pairs() {
			best.pairs = append(best.pairs, costs.Cell{Row: int32(row), Col: int32(col)})
		}
	})
}

func converted[T, U costs.Number](duals []U) []T {
	if duals == nil {
		return nil
	}
	all := make([]T, len(duals))
	for k, dual := range duals {
		all[k] = T(dual)
	}
	return all
}

// closeFullGroups keeps costs that cannot be used from weighing on the duals.
func (s *side) closeFullGroups() {
	for v, k := range s.groupOf {
		if k != costs.None && s.groups[k].Capacity == 0 {
			s.capacity[v] = 0
		}
	}
}

// isPlain reports whether the side can do without capacities.
func (s *side) isPlain() bool {
	return len(s.groups) == 0 && !slices.ContainsFunc(s.capacity, func(n int) bool { return n != 1 })
}

func (s *side) isFilled() bool { return len(s.groups) == 0 && slices.Equal(s.minimum, s.capacity) }

// fills reports whether mode all would ask just what the bounds of s do.
func (s *side) fills(other *side) bool {
	room := func(s *side) (sum int64) {
		for _, n := range s.capacity {
			sum += int64(n)
		}
		return sum
	}
	return s.isFilled() && (room(s) < room(other) || room(s) == room(other) && other.isFilled())
}

// narrow keeps the matchings that are as good as best. By complementary slackness,
// whatever is not tied with its duals is in all of them as it is in best.
func (o *options[T]) narrow(best proof[T]) {
	duals, ties, before := best.duals.Duals, best.ties, o.edges
	isTied := func(row, col int32, cost T) bool {
		return costs.IsTied(ties, cost, best.price(row, col, cost), duals[costs.Rows][row], duals[costs.Cols][col])
	}
	for id := range o.sides {
		s := &o.sides[id]
		loads, groupLoads := make([]int, len(s.capacity)), make([]int, len(s.groups))
		for _, pair := range best.pairs {
			v, _ := costs.Side(id).Cell(pair.Row, pair.Col)
			loads[v]++
			if s.groupOf[v] != costs.None {
				groupLoads[s.groupOf[v]]++
			}
		}
		for v, k := range s.groupOf {
			var level T
			if k != costs.None {
				level = best.duals.GroupDuals[id][k]
			}
			if best.squares {
				low, high := costs.BalancedLoads(loads[v]+s.fixed[v], duals[id][v]-level)
				s.minimum[v], s.capacity[v] = max(s.minimum[v], low-s.fixed[v]), min(s.capacity[v], high-s.fixed[v])
			} else if !costs.IsTied(ties, 0, 0, duals[id][v], -level) {
				s.minimum[v], s.capacity[v] = loads[v], loads[v]
			}
		}
		for k, dual := range best.duals.GroupDuals[id] {
			if !costs.IsTied(ties, 0, 0, dual, 0) {
				s.groups[k].Minimum, s.groups[k].Capacity = groupLoads[k], groupLoads[k]
			}
		}
	}
	for _, pair := range best.pairs {
		if cost := before.At(pair.Row, pair.Col); !isTied(pair.Row, pair.Col, cost) {
			o.fix(pair, cost)
		}
	}
	o.edges = costs.Derive(before, func(row, col int32, cost T) T {
		if !isTied(row, col, cost) {
			return kernel.Inf[T]()
		}
		return cost
	})
}

// allPairs returns those of an optimum and the fixed ones, by row and then column.
func (o *options[T]) allPairs(best *optimum[T]) []costs.Cell {
	return costs.NewCells(slices.Concat(best.pairs, o.fixed)).List()
}
