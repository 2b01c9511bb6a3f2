package board

import (
	"cmp"
	"context"
	"slices"

	"example.com/rematch/assign"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/setting"
	"example.com/rematch/internal/solution"
)

// Start solves a problem and keeps it. It may turn whole costs into floats, with a notice.
func Start(ctx context.Context, p *job.Problem) (*Board, message.Notices, error) {
	for _, side := range p.Flags.Sides() {
		if side.Minimum != nil && side.Capacity == nil {
			return nil, nil, message.Errorf("%s takes %s only together with %s", message.Stream, side.MinimumSetting, side.CapacitySetting)
		}
	}
	if err := p.Flags.Validate(setting.Stream); err != nil {
		return nil, nil, err
	}
	notices := p.FitNumbers(ctx)
	b := new(Board)
	var err error
	switch {
	case p.Flags.From != nil || p.Flags.Seed != nil || p.Choices != nil:
		err = b.startAsSolved(ctx, p)
	case p.Ints != nil:
		b.current, err = solve(ctx, p, p.Ints, nil)
	default:
		b.current, err = solve(ctx, p, p.Floats, nil)
	}
	if err != nil {
		return nil, notices, err
	}
	b.census.edges = b.current.countEdges()
	return b, notices, nil
}

// startAsSolved takes the very pairs that a solve gives, where a lottery or an earlier result chooses among ties.
func (b *Board) startAsSolved(ctx context.Context, p *job.Problem) error {
	first := *p
	if first.Flags.From == nil {
		first.Flags.MoveCost = "" // there is nothing yet to move from
	}
	answer, err := solution.Solve(ctx, &first)
	if err != nil {
		return err
	}
	if p.Flags.From != nil {
		b.start = answer.Document
	}
	pairs := []Pair{}
	for _, pair := range answer.Document.Pairs {
		pairs = append(pairs, Pair{pair.RowIndex, pair.ColIndex})
	}
	p.Costs = first.Costs
	if p.Ints != nil {
		b.current, err = solve(ctx, p, p.Ints, pairs)
	} else {
		b.current, err = solve(ctx, p, p.Floats, pairs)
	}
	return err
}

// solve keeps the pairs, unless they are nil.
func solve[T job.Number](ctx context.Context, p *job.Problem, numbers *job.Numbers[T], pairs []Pair) (anyTable, error) {
	costs, err := numbers.Problem()
	if err != nil {
		return nil, p.NameError(err)
	}
	options, err := job.Options[T](p)
	if err != nil {
		return nil, err
	}
	var solver *assign.Solver[T]
	if pairs == nil {
		solver, err = assign.NewSolver(ctx, costs, options...)
	} else {
		solver, err = assign.Resume(ctx, costs, pairsOf[T](p, pairs), options...)
	}
	if err != nil {
		return nil, p.Diagnose(ctx, err)
	}
	_, dense := costs.(*assign.Dense[T])
	return newTable(solver, p, dense)
}

// CapacitySide returns the side that has capacities, or the rows if neither has, with its flags.
func CapacitySide(flags job.Flags) (Side, job.Side) {
	if flags.ColCapacity != nil {
		return Cols, flags.Sides()[Cols]
	}
	return Rows, flags.Sides()[Rows]
}

// lastingFlags returns what holds for the life of a board: the mode, the cost of a move, and the capacity and minimum of a newcomer.
func lastingFlags(p *job.Problem) job.Flags {
	flags := job.Flags{Maximize: p.Flags.Maximize, Match: p.Flags.Match, Limit: p.Flags.Limit, Goals: job.Goals{MoveCost: p.Flags.MoveCost}}
	if points := p.Points(); points != nil {
		flags.Space = points.Space
	}
	if side, given := CapacitySide(p.Flags); given.Capacity != nil {
		flags.SetCounts(int(side), &job.Capacity{All: given.Capacity.All}, &job.Capacity{All: cmp.Or(given.Minimum, new(job.Capacity)).All})
	}
	return flags
}

func (t *table[T]) hasCapacities(side Side) bool { return t.flags.Sides()[side].Capacity != nil }

// problem describes the table but for its costs, with the members in order of creation.
func (t *table[T]) problem() *job.Problem {
	p := t.problemOf([2][]int{t.rosters[Rows].indexes(), t.rosters[Cols].indexes()})
	if pins := t.solver.Pins(); pins != nil {
		rows, cols := t.rosters[Rows].positions(), t.rosters[Cols].positions()
		for _, pin := range pins {
			p.Flags.Pin = append(p.Flags.Pin, [2]int{rows[pin.Row], cols[pin.Col]})
		}
		job.SortPairs(p.Flags.Pin)
	}
	return p
}

// problemByIndex has the members at the Solver's indexes, as its errors need them. A vacant one has no name.
func (t *table[T]) problemByIndex() *job.Problem {
	var all [2][]int
	for side, r := range t.rosters {
		for at := range r.members {
			all[side] = append(all[side], at)
		}
	}
	return t.problemOf(all)
}

// problemOf returns the names and the counts of the members at some of the Solver's indexes.
func (t *table[T]) problemOf(indexes [2][]int) *job.Problem {
	p := &job.Problem{Flags: t.flags}
	for side, r := range t.rosters {
		members := p.Side(side)
		members.Names = make([]string, len(indexes[side]))
		for position, at := range indexes[side] {
			members.Names[position] = r.name(at)
		}
	}
	if side, usual := CapacitySide(t.flags); usual.Capacity != nil {
		minimum := countsOf(usual.Minimum.All, indexes[side], t.axes[side].minimum)
		if minimum.All == 0 && minimum.Each == nil {
			minimum = nil
		}
		p.Flags.SetCounts(int(side), countsOf(usual.Capacity.All, indexes[side], t.axes[side].capacity), minimum)
	}
	return p
}

// countsOf lists the counts only if some differ from the usual one.
func countsOf(usual int, indexes []int, countAt func(int) int) *job.Capacity {
	counts := &job.Capacity{All: usual}
	if slices.ContainsFunc(indexes, func(at int) bool { return countAt(at) != usual }) {
		for _, at := range indexes {
			counts.Each = append(counts.Each, countAt(at))
		}
	}
	return counts
}
