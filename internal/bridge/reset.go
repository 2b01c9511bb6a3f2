package bridge

import (
	"context"
	"slices"

	"example.com/rematch/internal/board"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/names"
)

// reset opens the solver r.Successor on other costs, from the settings and pairs of this one, which stays as it is.
func (s *solver) reset(ctx context.Context, r *request) (reply, error) {
	r.Flags.Flags = s.board.Flags()
	p, err := r.problem()
	if err != nil {
		return reply{}, err
	}
	old := s.board.Problem()
	var renamed [2][]string // the old members, under their new names if they stay
	for side, former := range r.Former {
		renamed[side] = slices.Clone(old.Side(side).Names)
		origins := positionsIn(renamed[side], former)
		for at, origin := range origins {
			if origin >= 0 {
				renamed[side][origin] = p.Side(side).Names[at]
			}
		}
		counts := old.Flags.Sides()[side]
		p.Flags.SetCounts(side, carryOver(counts.Capacity, origins), carryOver(counts.Minimum, origins))
	}
	p.Flags.From = [][2]string{}
	for _, pair := range s.board.Document().Pairs {
		p.Flags.From = append(p.Flags.From, [2]string{renamed[board.Rows][pair.RowIndex], renamed[board.Cols][pair.ColIndex]})
	}
	return start(ctx, r.Successor, p)
}

// positionsIn has -1 for a name that is not in the list.
func positionsIn(list, wanted []string) []int {
	index := names.NewIndex(list)
	positions := make([]int, len(wanted))
	for k, name := range wanted {
		at, found := index.Find(name)
		if !found {
			at = -1
		}
		positions[k] = at
	}
	return positions
}

// carryOver gives those who stay their counts, and newcomers the usual one.
func carryOver(old *job.Capacity, origins []int) *job.Capacity {
	if old == nil || old.Each == nil {
		return old
	}
	counts := &job.Capacity{All: old.All, Each: make([]int, len(origins))}
	for at, origin := range origins {
		counts.Each[at] = old.All
		if origin >= 0 {
			counts.Each[at] = old.Each[origin]
		}
	}
	return counts
}
