// Package rounds holds the methods that give out additive items in rounds, one to an agent at a
// time. In a picking sequence the agents take turns at their favourite item; in a matching they all
// get one at once. Either way, nobody prefers a later round's item to their own from an earlier
// round, and that is why the outcome is envy-free up to one item (EF1).
package rounds

import (
	"slices"

	"example.com/rematch/fair/internal/basic"
	"example.com/rematch/fair/internal/prefs"
)

// giveWorthless adds the items that are left, which nobody values, to a bundle that nobody envies,
// where they cannot spoil EFX; or else to the first.
func giveWorthless(values [][]float64, bundles [][]int, taken []bool) {
	if !slices.Contains(taken, false) {
		return
	}
	own := basic.OwnValues(values, bundles)
	keeper := max(0, slices.IndexFunc(bundles, func(bundle []int) bool {
		for agent, row := range values {
			if basic.Sum(row, bundle) > own[agent] {
				return false
			}
		}
		return true
	}))
	for item, given := range taken {
		if !given {
			bundles[keeper] = append(bundles[keeper], item)
		}
	}
}

// takeBetter lets agents exchange their picks for better items that nobody picked. EF1 rests
// on there being none, and a matching in floats can overlook an agent whose values are tiny.
func takeBetter(picks []int, lists []*prefs.List, taken []bool) {
	picked := make(map[int]bool, len(picks))
	for _, item := range picks {
		picked[item] = true
	}
	for changed := true; changed; {
		changed = false
		for agent, pick := range picks {
			list, value := lists[agent], 0.0
			if pick != basic.NoItem {
				value = list.Values[pick]
			}
			for _, item := range list.Top(len(picks), taken) {
				if list.Values[item] <= value {
					break
				}
				if !picked[int(item)] {
					picked[pick], picked[int(item)] = false, true
					picks[agent] = int(item)
					changed = true
					break
				}
			}
		}
	}
}
