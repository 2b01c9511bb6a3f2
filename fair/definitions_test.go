package fair

import "slices"

type verdicts struct{ envyFree, efx, ef1, proportional bool }

func (r *Report) verdicts() verdicts { return verdicts{r.EnvyFree, r.EFX, r.EF1, r.Proportional} }

func without(bundle []int, item int) []int {
	return slices.DeleteFunc(slices.Clone(bundle), func(k int) bool { return k == item })
}

// enviesWithout compares exactly, with one item left out of whichever bundle has it.
func enviesWithout(v Valuation, agent int, own, theirs []int, item int) bool {
	return v.Value(agent, without(theirs, item)) > v.Value(agent, without(own, item))
}

// byDefinition judges an allocation with no tolerance and no shortcuts.
func byDefinition(v Valuation, bundles [][]int) verdicts {
	agents, items := v.Dims()
	chores := firstChore(v) != nil
	result := verdicts{true, true, true, true}
	for agent, own := range bundles {
		if v.Value(agent, own)*float64(agents) < v.Value(agent, indexes[int](items)) {
			result.proportional = false
		}
		for _, theirs := range bundles {
			if !enviesWithout(v, agent, own, theirs, NoItem) {
				continue
			}
			removable := theirs
			if chores {
				removable = slices.DeleteFunc(slices.Concat(own, theirs), func(item int) bool {
					value := v.Value(agent, []int{item})
					return value == 0 || value > 0 == slices.Contains(own, item)
				})
			}
			remains := func(item int) bool { return enviesWithout(v, agent, own, theirs, item) }
			result.envyFree = false
			result.efx = result.efx && !slices.ContainsFunc(removable, remains)
			result.ef1 = result.ef1 && slices.ContainsFunc(removable, func(item int) bool { return !remains(item) })
		}
	}
	return result
}
