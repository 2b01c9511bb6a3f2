package verify

import (
	"fmt"
	"math"

	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/kernel"
)

const vacantButAllowed = "the pair is allowed, but one of its indexes is given as vacant"

// gap adds up the departures from the certificate. No assignment can beat the
// one checked by more than their sum.
type gap struct {
	sum, largest float64
	blame        Error
}

func (g *gap) add(amount float64, row, col int, reason string) {
	g.sum += amount
	if amount > g.largest {
		g.largest, g.blame = amount, Error{Row: row, Col: col, Reason: reason}
	}
}

// minimised turns a cost or dual to the sense of minimising.
func (c *checker[T]) minimised(x T) T {
	if c.spec.Maximize {
		return -x
	}
	return x
}

func (c *checker[T]) checkDuals(goal *goal[T]) error {
	var g gap
	for id := range c.sides {
		if err := c.sides[id].checkSigns(goal, &g); err != nil {
			return err
		}
	}
	pull, err := c.checkSlacks(goal, &g)
	if err != nil {
		return err
	}
	if g.sum == 0 || goal.name == "" && g.sum <= c.tolerance(pull) {
		return nil
	}
	g.blame.Reason += fmt.Sprintf(" (off by %.3g), so the assignment is not shown to be optimal", g.largest)
	if goal.name != "" {
		g.blame.Reason += " in its aim of " + goal.name
	}
	return &g.blame
}

func (s *checkedSide[T]) checkSigns(goal *goal[T], g *gap) error {
	if duals := goal.Duals[s.id]; len(duals) != s.count {
		return wrong(fmt.Sprintf("there are %d duals for %d %ss", len(duals), s.count, s.id))
	}
	if duals := goal.GroupDuals[s.id]; len(duals) != len(s.groups) {
		return wrong(fmt.Sprintf("there are %d duals for %d groups of %ss", len(duals), len(s.groups), s.id))
	}
	// Within this, no slack overflows.
	largest := kernel.Inf[T]() / 64 * 27
	for k, b := range s.groups {
		dual := goal.groupDual(s.id, k)
		if inRange := dual > -largest && dual < largest; !inRange {
			return wrong(fmt.Sprintf("the dual %v of a group is out of range", goal.GroupDuals[s.id][k]))
		}
		g.add(b.departure(float64(dual), float64(dual)), -1, -1, fmt.Sprintf("the dual of group %d of the %ss does not suit its partners", k, s.id))
	}
	for v, given := range goal.Duals[s.id] {
		if inRange := given > -largest && given < largest; !inRange {
			return s.wrong(v, fmt.Sprintf("its dual %v is out of range", given))
		}
		b, dual := s.bounds[v], float64(goal.dual(s.id, v)-goal.groupDual(s.id, s.groupOf(v)))
		if max(b.low, b.fixed) == b.high {
			continue
		}
		switch at := s.wrong(v, ""); {
		case goal.squares:
			g.add(b.departure(dual+float64(2*b.load-1), dual+float64(2*b.load+1)), at.Row, at.Col, "its dual does not suit its number of partners")
		case dual <= 0:
			g.add(b.departure(dual, dual), at.Row, at.Col, "it has room for a partner, and its dual is not 0")
		case b.low+b.fixed == 0 && s.groupOf(v) == costs.None:
			g.add(dual*float64(b.high), at.Row, at.Col, "it may stay unmatched, and its dual has the wrong sign")
		default:
			g.add(b.departure(dual, dual), at.Row, at.Col, "it could do with fewer partners, and its dual has the wrong sign")
		}
	}
	return nil
}

// departure is the most that a rival could gain by another load, given what the last
// partner costs and what a next one would.
func (b bounds) departure(last, next float64) float64 {
	return float64(max(last, 0)*float64(b.load-max(b.low, b.fixed))) + float64(max(-next, 0)*float64(b.high-b.load))
}

// checkSlacks also returns the sum of each row's most negative cost, which is
// how far unchosen costs can pull the duals apart.
func (c *checker[T]) checkSlacks(goal *goal[T], g *gap) (pull float64, err error) {
	rows, cols := &c.sides[costs.Rows], &c.sides[costs.Cols]
	allFree, lineOf := c.isAllFree(), c.linesFor(goal)
	// Where both ends of a pair may have others, being chosen at most once is a bound with a dual of its own.
	mayExceed := rows.capacity != nil && cols.capacity != nil || c.spec.Worst || c.spec.Balance || len(rows.groups)+len(cols.groups) > 0 ||
		c.spec.HasEarlier() && !c.pinsCount
	for row := range rows.count {
		var deepest, cheapest T // the most negative slack and cost
		for w, cost := range lineOf(row).All {
			col := int(w)
			if ok, err := c.allowed(row, col, cost); err != nil {
				return 0, err
			} else if !ok {
				continue
			}
			chosen, cost := rows.has(row, col), c.minimised(cost)
			counts := false
			if allFree || c.pinsCount || c.isFree(row, col, cost) {
				var fault string
				counts, fault = c.counts(row, col, chosen)
				if fault != "" {
					return 0, &Error{Row: row, Col: col, Reason: fault}
				}
			}
			discounted := c.spec.Discounted(int32(row), w, cost)
			if discounted < cheapest && (counts || !allFree) { // a pair that a pin rules out still weighs on a solver's duals
				pull += float64(cheapest - discounted)
				cheapest = discounted
			}
			if !counts {
				continue
			}
			// Adding the duals first keeps the cost's digits when they are large and cancel.
			switch slack := goal.price(int32(row), w, cost) - (goal.dual(costs.Rows, row) + goal.dual(costs.Cols, col)); {
			case chosen && (slack > 0 || !mayExceed):
				g.add(math.Abs(float64(slack)), row, col, "the pair is chosen, but its duals do not add up to its cost")
			case !chosen && slack < deepest:
				g.add(float64(deepest-slack)*float64(min(rows.room(row), cols.count)), row, col, "the pair's cost beats the sum of its duals")
				deepest = slack
			}
		}
	}
	return pull, nil
}

// counts reports whether the duals speak about an allowed pair, or else why
// the pair spoils the result.
func (c *checker[T]) counts(row, col int, chosen bool) (counts bool, fault string) {
	rows, cols := &c.sides[costs.Rows], &c.sides[costs.Cols]
	switch inCover := rows.required[row]; {
	case rows.vacant[row] || cols.vacant[col]:
		return false, vacantButAllowed
	case !chosen && (rows.bounds[row].high == rows.bounds[row].fixed || cols.bounds[col].high == cols.bounds[col].fixed):
		return false, ""
	case !c.covered || inCover != cols.required[col]:
		return true, ""
	case inCover && chosen:
		return false, "the pair is chosen and lies within the cover, so more pairs may be possible"
	case !inCover && !chosen:
		return false, "the cover misses this pair, so more pairs may be possible"
	default:
		return false, ""
	}
}

// tolerance grants the rounding of a dual only up to the size that it needs to
// have, or huge duals that cancel could hide anything.
func (c *checker[T]) tolerance(pull float64) float64 {
	if !kernel.IsFloat[T]() {
		return 0
	}
	const rounding = 1.0 / (1 << 46)
	rows := &c.sides[costs.Rows]
	limit := math.Abs(float64(c.spec.Limit))
	needed, rounded := 4*(c.magnitude+c.discounts+pull+limit), limit
	for row := range rows.count {
		for _, col := range rows.partners(row) {
			rounded += min(needed, math.Abs(float64(c.claim.Duals[costs.Rows][row]))+math.Abs(float64(c.claim.Duals[costs.Cols][col])))
		}
	}
	for _, duals := range c.claim.GroupDuals { // the members' were measured from these
		for _, dual := range duals {
			rounded += float64(min(needed, math.Abs(float64(dual))) * float64(c.pairs+1))
		}
	}
	scale := c.magnitude + c.discounts
	if scale == 0 {
		scale = pull + limit
	}
	return costs.Precision*scale + rounding*rounded
}
