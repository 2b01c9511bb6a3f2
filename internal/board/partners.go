package board

// Partners returns the names of a member's partners, in order of creation.
func (b *Board) Partners(side Side, name string) ([]string, error) {
	return b.current.partnersOf(side, name)
}

func (t *table[T]) partnersOf(side Side, name string) ([]string, error) {
	at, err := t.rosters[side].find(name)
	if err != nil {
		return nil, err
	}
	partnerOf := [2]func(int) int{t.solver.ColOf, t.solver.RowOf}
	others := t.rosters[side.Other()]
	var names []string
	if t.hasCapacities(side) { // then the others have one partner at most
		for _, other := range others.inOrder() {
			if partnerOf[side.Other()](other) == at {
				names = append(names, others.name(other))
			}
		}
	} else if partner := others.name(partnerOf[side](at)); partner != "" {
		names = append(names, partner)
	}
	return names, nil
}
