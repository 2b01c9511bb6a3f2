package verify

import (
	"fmt"
	"slices"

	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/kernel"
)

// goal is one sum to be least, with the duals that are to prove it. It is proved among
// the matchings that agree with the claim wherever an earlier goal's duals are not tied.
type goal[T costs.Number] struct {
	name    string                         // of what the duals show; empty for the total
	price   func(row, col int32, cost T) T // of a pair, from its cost in the sense of minimising
	sign    T                              // that turns the duals to that sense
	squares bool
	ties    costs.Ties
	*costs.Potentials[T]
}

func (g *goal[T]) dual(s costs.Side, v int) T { return g.sign * g.Duals[s][v] }

func (g *goal[T]) groupDual(s costs.Side, k int) T {
	if k == costs.None {
		return 0
	}
	return g.sign * g.GroupDuals[s][k]
}

func (c *checker[T]) totalGoal() goal[T] {
	g := goal[T]{price: c.spec.Price, sign: c.minimised(1), Potentials: &c.claim.Potentials}
	if c.spec.Balance {
		g.ties = costs.TiesOf(c.p)
	} else if c.hasMoves() {
		g.ties = costs.TiesForMoves(c.p)
	}
	return g
}

// hasMoves reports whether the claim lacks an earlier pair, so that it must prove that none could be spared.
func (c *checker[T]) hasMoves() bool {
	return slices.ContainsFunc(c.spec.Earlier.List(), func(pair costs.Cell) bool { return !c.sides[costs.Rows].has(int(pair.Row), int(pair.Col)) })
}

// checkGoals takes them in the order that costs.Spec states.
func (c *checker[T]) checkGoals() error {
	if c.bySize() {
		if err := c.check(goal[T]{name: "the most pairs", price: func(_, _ int32, _ T) T { return -1 }, sign: 1, Potentials: c.claim.Size}); err != nil {
			return err
		}
	}
	if c.spec.Worst {
		c.dearest = c.worst
		count := func(_, _ int32, cost T) T { return costs.CountWorst(cost, c.worst) }
		if err := c.check(goal[T]{name: "the best worst cost", price: count, sign: 1, Potentials: c.claim.Worst}); err != nil {
			return err
		}
	}
	if err := c.check(c.totalGoal()); err != nil {
		return err
	}
	if c.spec.Balance {
		free := func(_, _ int32, _ T) T { return 0 }
		if err := c.check(goal[T]{name: "the most even loads", price: free, sign: 1, squares: true, Potentials: c.claim.Balance}); err != nil {
			return err
		}
	}
	if !c.hasMoves() {
		return nil
	}
	return c.check(goal[T]{name: "the fewest moves", price: c.spec.CountKept, sign: 1, Potentials: c.claim.Moves})
}

// bySize reports whether duals, not a cover, are to show that no more pairs can be made.
func (c *checker[T]) bySize() bool { return c.spec.Mode == costs.Most && c.claim.Size != nil }

func (c *checker[T]) check(g goal[T]) error {
	if g.Potentials == nil {
		return wrong(fmt.Sprintf("there are no duals for %s", g.name))
	}
	c.holdFixedPairs()
	c.sides[costs.Rows].closeFullGroups()
	c.sides[costs.Cols].closeFullGroups()
	if err := c.checkDuals(&g); err != nil {
		return err
	}
	for id := range c.sides {
		s := &c.sides[id]
		for v := range s.count {
			b, dual, level := &s.bounds[v], g.dual(s.id, v), g.groupDual(s.id, s.groupOf(v))
			if g.squares {
				low, high := costs.BalancedLoads(b.load, dual-level)
				b.low, b.high = max(b.low, low), min(b.high, high)
			} else if !costs.IsTied(g.ties, 0, 0, dual, -level) {
				b.hold()
			}
		}
		for k := range s.groups {
			if !costs.IsTied(g.ties, 0, 0, g.groupDual(s.id, k), 0) {
				s.groups[k].hold()
			}
		}
	}
	c.proved = append(c.proved, g)
	return nil
}

// isFree reports whether the pins and the earlier goals leave a pair to be chosen or not.
func (c *checker[T]) isFree(row, col int, cost T) bool {
	if c.pins.Has(int32(row), int32(col)) || cost > c.dearest {
		return false
	}
	if c.covered && len(c.proved) > 0 && c.sides[costs.Rows].required[row] == c.sides[costs.Cols].required[col] {
		return false // all largest matchings agree on a pair that has both ends in the cover, or neither
	}
	for k := range c.proved {
		if g := &c.proved[k]; !costs.IsTied(g.ties, cost, g.price(int32(row), int32(col), cost), g.dual(costs.Rows, row), g.dual(costs.Cols, col)) {
			return false
		}
	}
	return true
}

// holdFixedPairs counts the chosen pairs that are not free.
func (c *checker[T]) holdFixedPairs() {
	if c.isAllFree() {
		return
	}
	for id := range c.sides {
		s := &c.sides[id]
		for k := range s.groups {
			s.groups[k].fixed = 0
		}
		for v := range s.count {
			s.bounds[v].fixed = 0
			for _, w := range s.partners(v) {
				if row, col := s.id.Cell(int32(v), int32(w)); !c.isFree(int(row), int(col), c.minimised(c.p.At(row, col))) {
					s.bounds[v].fixed++
				}
			}
			if k := s.groupOf(v); k != costs.None {
				s.groups[k].fixed += s.bounds[v].fixed
			}
		}
	}
}

func (c *checker[T]) isAllFree() bool {
	return len(c.proved)+len(c.pins.List()) == 0 && c.dearest == kernel.Inf[T]()
}
