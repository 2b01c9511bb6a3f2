package board

import (
	"iter"
	"slices"
)

// Partners returns the names of a member's partners, in order of creation.
func (b *Board) Partners(side Side, name string) ([]string, error) {
	return b.current.partnersOf(side, name)
}

func (t *table[T]) partnersOf(side Side, name string) (names []string, err error) {
	at, err := t.rosters[side].find(name)
	if err != nil {
		return nil, err
	}
	others := t.rosters[side.Other()]
	partners := slices.Collect([...]func(int) iter.Seq[int]{t.solver.ColsOf, t.solver.RowsOf}[side](at))
	slices.SortFunc(partners, func(a, b int) int { return others.members[a].born - others.members[b].born })
	for _, partner := range partners {
		names = append(names, others.name(partner))
	}
	return names, nil
}
